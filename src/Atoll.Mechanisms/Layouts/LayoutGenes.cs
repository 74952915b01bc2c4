using System.Numerics;
using System.Runtime.CompilerServices;
using Atoll.Evolution.Problems;
using Atoll.Evolution.Settings;
using Atoll.Mechanisms.Drawings;
using Atoll.Mechanisms.Kinematics;
using Atoll.Mechanisms.Spaces;
using Atoll.Numerics;

namespace Atoll.Mechanisms.Layouts;

/// <summary>
/// The genes of a layout are its joints' places in one pose, so every candidate can be assembled there, and branches
/// come free. A slot that only its own two joints mark has one gene instead, its direction. After those come the
/// starts of the angle columns, the link that carries the point, the input's direction and the ordered genes.
/// </summary>
internal sealed class LayoutGenes
{
    private readonly LayoutTask task;
    private readonly double scale, reach;

    /// <summary>The ground joints, if the space has points for them.</summary>
    private readonly int[] snapped;

    /// <exception cref="InputException">Slots depend on each other in a way that the genes cannot state.</exception>
    public LayoutGenes(LayoutTask task, LayoutProgram program, LayoutTiming timing)
    {
        (this.task, scale, reach) = (task, task.Scale, task.Reach);
        var drawing = task.Structure;
        bool IsMarker(int joint) =>
            !task.TakesRoom && drawing.Slots.Count(slot => slot.Along.Includes(joint)) == 1
            && !drawing.IsPin(joint) && joint != drawing.Point && !drawing.Input.Joints.Includes(joint);

        var slots = program.Steps.Where(step => step.Kind >= StepKind.Slider)
            .Select(step => step.Kind == StepKind.Slider
                ? new Slot(step.Joint, new(step.Second, step.Third))
                : new Slot(step.Second, new(step.Joint, step.Third)))
            .ToList();
        if (slots.Find(slot => slots.Exists(other => other != slot && other.Joint == slot.Joint)) is { } twice)
            throw new InputException($"{drawing.Chain(twice.Joint)} is in two slots, which a search cannot vary.",
                $"{DrawingFaults.Key}.slots");
        Placed =
            [.. Enumerable.Range(0, drawing.Joints.Count).Where(joint => program.IsUsed[joint] && !IsMarker(joint))];
        snapped = task.Geometry?.PivotPoints.Length > 0 ? Array.FindAll(Placed, drawing.Ground.Carries) : [];
        List<Gene> genes = [.. Placed.SelectMany(joint => new[] { Coordinate(joint, false), Coordinate(joint, true) })];
        FixGauge(genes);
        Slots = [.. slots.Select(slot => GeneOf(slot, IsMarker(slot.Along.From), IsMarker(slot.Along.To), genes))];

        (CouplerStart, OutputStart, Side, Direction, FirstOrdered) =
            (genes.Count, genes.Count + 1, genes.Count + 2, genes.Count + 3, genes.Count + 4);
        var (targets, anyAngle) = (task.Targets, Gene.Angle(new(-180, 180)));

        // A function generator that runs the other way is only the mirror image of one that runs as its columns do.
        var mirrors = targets.OutputFollowsCrank && task.Extent is null && !task.IsDrawn && !task.HasWorldAngles
            && task.Space is null && targets.Rows.All(row => row.Coupler is null);
        var direction = targets.Timing.Direction ?? (mirrors ? targets.Timing.ColumnSense : 0);
        Box = new(
        [
            .. genes,
            targets.RelativeCoupler ? anyAngle : default,
            targets.RelativeOutput ? anyAngle : default,
            program.Steps.Any(step => step is { Kind: StepKind.Carry, Third: >= 0 })
                ? Gene.EitherSign
                : Gene.FixedSign(1),
            direction == 0 ? Gene.EitherSign : Gene.FixedSign(direction),
            .. timing.Genes,
        ]);
    }

    public Box Box { get; }

    /// <summary>The joints that have genes: joint k of these has gene 2k for its x, and the next for its y.</summary>
    public int[] Placed { get; }

    public SlotGenes[] Slots { get; }

    /// <summary>
    /// In radians, by how much the column's start differs from what the pose of the genes would make it.
    /// </summary>
    public int CouplerStart { get; }

    public int OutputStart { get; }

    public int Side { get; }

    public int Direction { get; }

    public int FirstOrdered { get; }

    /// <summary>Where a joint's x is among the genes, or below 0 if it has none.</summary>
    public int GeneOf(int joint) => 2 * Array.IndexOf(Placed, joint);

    /// <summary>The pose of the genes, with every joint of a slot on its line.</summary>
    [MethodImpl(Hot.Loop)]
    public void Draw<T>(ReadOnlySpan<T> genes, Span<Point<T>> drawn) where T : struct, IReal<T>
    {
        for (var index = 0; index < Placed.Length; index++)
            drawn[Placed[index]] = new(genes[2 * index], genes[2 * index + 1]);
        foreach (var pivot in snapped)
            drawn[pivot] = task.Geometry!.Snap(drawn[pivot]);
        foreach (var slot in Slots)
            DrawSlot(slot, genes, drawn);
    }

    /// <summary>
    /// The box, with the genes held of each pivot that these joints put on one of the space's points.
    /// </summary>
    public IReadOnlyList<Gene> GenesAround(Complex[] joints)
    {
        if (snapped.Length == 0)
            return Box.Genes;
        Gene[] genes = [.. Box.Genes];
        foreach (var pivot in snapped)
        {
            var place = task.Geometry!.Snap<Real>(new(joints[pivot].Real, joints[pivot].Imaginary));
            var (x, y) = (place.X.Value, place.Y.Value);
            if (task.Geometry.PivotPoints.Contains(new(x, y)))
                (genes[GeneOf(pivot)], genes[GeneOf(pivot) + 1]) = (new(x, x), new(y, y));
        }

        return genes;
    }

    /// <summary>The inverse of <see cref="Draw"/>.</summary>
    [MethodImpl(Hot.Loop)]
    public void Measure(ReadOnlySpan<Point<Lanes>> drawn, Span<Lanes> genes)
    {
        for (var index = 0; index < Placed.Length; index++)
            (genes[2 * index], genes[2 * index + 1]) = (drawn[Placed[index]].X, drawn[Placed[index]].Y);
        foreach (var (slot, gene, _, _) in Slots)
        {
            if (gene < 0)
                continue;
            var middle = Box[gene].Lower + Box[gene].Width / 2;
            genes[gene] = middle + Angles.Wrap((drawn[slot.Along.To] - drawn[slot.Along.From]).Angle() - middle);
        }
    }

    [MethodImpl(Hot.Loop)]
    private void DrawSlot<T>(SlotGenes own, ReadOnlySpan<T> genes, Span<Point<T>> drawn) where T : struct, IReal<T>
    {
        var (joint, (from, to)) = own.Slot;
        if (own.Gene >= 0)
        {
            var along = (T)scale * Directions.Of(genes[own.Gene]);
            (drawn[from], drawn[to]) = (drawn[joint] - along, drawn[joint] + along);
        }
        else if (own.Marker >= 0)
        {
            var pin = drawn[own.Marker == from ? to : from];
            drawn[own.Marker] = pin + (T)own.MarkerShare * (drawn[joint] - pin);
        }
        else
        {
            var along = Directions.Unit(drawn[to] - drawn[from]);
            drawn[joint] = drawn[from] + along.Dot(drawn[joint] - drawn[from]) * along;
        }
    }

    private SlotGenes GeneOf(Slot slot, bool fromMarks, bool toMarks, List<Gene> genes)
    {
        if (fromMarks && toMarks)
        {
            var limit = task.Limits.Directions.FirstOrDefault(each => each.Joints == slot.Along);
            genes.Add(Gene.Angle(limit?.Range ?? new(-180, 180)));
            return new(slot, genes.Count - 1, -1, 0);
        }

        var (marker, pin) = fromMarks ? (slot.Along.From, slot.Along.To) : (slot.Along.To, slot.Along.From);
        var share = (task.Structure.Span(new(pin, marker)) / task.Structure.Span(new(pin, slot.Joint))).Real;
        return new(slot, -1, fromMarks || toMarks ? marker : -1, share);
    }

    private Gene Coordinate(int joint, bool isY)
    {
        var origin = isY ? task.Origin.Y : task.Origin.X;
        var limit = task.Limits.Places.Find(each => each.Joint == joint && each.IsY == isY);
        var (lower, upper) = limit?.Range is var (from, to) ? (from - origin, to - origin) : (-reach, reach);
        SpaceShape?[] boxes =
        [
            task.Structure.Ground.Carries(joint) ? task.Geometry?.PivotBounds : null,
            joint != task.Structure.Point ? task.Geometry?.WithinBounds : null,
        ];
        foreach (var box in boxes.OfType<SpaceShape>())
        {
            var (least, most) = isY ? (box.Lower.Imaginary, box.Upper.Imaginary) : (box.Lower.Real, box.Upper.Real);
            if (least <= upper && most >= lower)
                (lower, upper) = (Math.Max(lower, least), Math.Min(upper, most));
        }

        return new(lower, upper);
    }

    /// <summary>
    /// Where the targets leave the place, the turn or the size of the whole linkage free, one choice is as good as any.
    /// </summary>
    private void FixGauge(List<Gene> genes)
    {
        var pivots = Array.FindAll(Placed, task.Structure.Ground.Carries);
        if (task.Extent is not null || task.Limits.Places.Count > 0 || task.Space is not null)
            return;
        var first = task.Structure.HasCrank ? task.Structure.Input.Joints.From : pivots[0];
        Hold(first, 0);
        var second = pivots.FirstOrDefault(pivot => pivot != first, -1);
        if (second < 0 || task.HasWorldAngles || task.Limits.Directions.Count > 0)
            return;
        if (!task.HasScale)
            Hold(second, scale);
        else if (!task.IsDrawn)
            (genes[GeneOf(second)], genes[GeneOf(second) + 1]) = (new(0, reach), default);

        // A drawing's pivot stays where it is drawn, and any other lies on the x axis.
        void Hold(int pivot, double along)
        {
            var drawn = task.Structure.PositionOf(pivot);
            var (x, y) = task.IsDrawn ? (drawn.Real - task.Origin.X, drawn.Imaginary - task.Origin.Y) : (along, 0);
            (genes[GeneOf(pivot)], genes[GeneOf(pivot) + 1]) = (new(x, x), new(y, y));
        }
    }
}

/// <summary>How the genes put a joint on its slot.</summary>
/// <param name="Gene">That of the slot's direction, if both joints of its line only mark it; otherwise -1.</param>
/// <param name="Marker">The one that only marks it, if one does; with none, the joint is moved onto the line.</param>
/// <param name="MarkerShare">Where that one lies on the way from the line's other joint to the sliding one.</param>
internal sealed record SlotGenes(Slot Slot, int Gene, int Marker, double MarkerShare);
