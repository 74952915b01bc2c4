using System.Runtime.CompilerServices;
using Atoll.Evolution.Problems;
using Atoll.Mechanisms.Drawings;
using Atoll.Mechanisms.Kinematics;
using Atoll.Numerics;

namespace Atoll.Mechanisms.Layouts;

/// <summary>
/// Informed starts: a random timing and a random shape that gets through it, with the place, turn and size of the whole
/// and the traced point solved for in closed form.
/// </summary>
internal sealed class LayoutGuess
{
    private readonly LayoutProblem problem;
    private readonly LayoutTask task;
    private readonly ShapeDraw shapes;

    /// <summary>A batch of the targets that give a whole point, or else of those that give any of it.</summary>
    private readonly int[] keys;
    private readonly bool wholePoints, mayTurn, mayScale;
    private readonly double scale;

    /// <summary>The step that carries the traced point, if nothing else depends on where that is.</summary>
    private readonly LayoutStep? tracer;

    public LayoutGuess(LayoutProblem problem)
    {
        (this.problem, task, shapes, scale) = (problem, problem.Task, new(problem), problem.Task.Scale);
        List<int> Rows(Func<LayoutTarget, bool> gives) =>
            [.. Enumerable.Range(0, problem.Targets.Length).Where(index => gives(problem.Targets[index]))];
        var rows = Rows(target => target.XWeight > 0 && target.YWeight > 0);
        wholePoints = rows.Count >= 3 && task.Extent?.Size > 0;
        rows = wholePoints ? rows : Rows(target => target.XWeight + target.YWeight > 0);
        var count = Math.Min(rows.Count, LayoutKinematics<Lanes>.Batch);
        keys = [.. Enumerable.Range(0, count).Select(key => rows[key * (rows.Count - 1) / Math.Max(1, count - 1)])];
        tracer = problem.Program.Steps[^1] is { Kind: StepKind.Carry } last && last.Joint == task.Structure.Point
            ? last
            : null;
        (mayTurn, mayScale) = (!task.HasWorldAngles, task.Structure.HasCrank || task.Targets.Timing.TimedSpan == 0);
    }

    /// <param name="place">False only moves the shape to the targets, at a random size.</param>
    [MethodImpl(Hot.Loop)]
    public void Draw(Span<Lanes> genes, Box box, RandomStream random, bool place)
    {
        var (scratch, layout) = (Scratch.OfThread, problem.Genes);
        var used = scratch.Used;
        box.Draw(genes, random);
        problem.Timing.Draw(genes[layout.FirstOrdered..], random);
        Lanes from = problem.InputAt<Lanes>(0, genes), to = problem.InputAt<Lanes>(problem.Targets.Length - 1, genes);
        var unit = task.Structure.HasCrank ? 1 : Lanes.Abs(to - from) * (0.8 + 3 * random.Next());
        var linkage = new LayoutKinematics<Lanes>(problem.Program, scratch);
        linkage.Drawn.Clear();
        shapes.Draw(
            linkage, unit, task.TurnsFully ? 0 : from, task.TurnsFully ? Math.Tau : to, genes[layout.Side], random);
        for (var key = 0; key < keys.Length; key++)
            linkage.Inputs[key] = problem.InputAt<Lanes>(keys[key], genes);
        linkage.Run(0, problem.Program.Steps.Length, keys.Length);

        var (frame, shift) = place && wholePoints
            ? Fit(linkage, genes[layout.Side])
            : Guess(linkage, unit, box, random);
        foreach (ref var joint in linkage.Drawn)
            joint = shift + frame * joint;
        layout.Measure(linkage.Drawn, genes);
        genes[layout.CouplerStart] = genes[layout.OutputStart] = 0;
        foreach (ref var stroke in task.Structure.HasCrank ? [] : genes[layout.FirstOrdered..])
            stroke *= Lanes.Sqrt(frame.SquaredLength());

        // A fit without a solution leaves NaN, which the maximum replaces.
        for (var gene = 0; gene < genes.Length; gene++)
            genes[gene] = Lanes.Min(Lanes.Max(genes[gene], box[gene].Lower), box[gene].Upper);
        scratch.Used = used;
    }

    /// <summary>What turns and scales the shape, and what then moves it. It also places the traced point.</summary>
    [MethodImpl(Hot.Loop)]
    private (Point<Lanes> Frame, Point<Lanes> Shift) Fit(in LayoutKinematics<Lanes> linkage, in Lanes side)
    {
        var (fit, point) = (default(PlacementFit), task.Structure.Point ?? 0);
        for (var key = 0; key < keys.Length; key++)
        {
            var target = problem.Targets[keys[key]];
            var origin = tracer is null
                ? linkage.Places(point)[key]
                : OriginOf(linkage.Places(tracer.First)[key], linkage.Places(Math.Max(0, tracer.Third))[key], side);
            var link = linkage.Places(tracer?.Second ?? point)[key] - origin;
            fit.Add(origin, link, new(target.X, target.Y), target.XWeight * target.XWeight);
        }

        var frame = Allowed(tracer is null ? fit.FrameWithoutArm() : fit.Frame(), linkage.Drawn);
        if (tracer is null)
            return (frame, fit.PivotWithoutArm(frame));
        var (shift, arm) = fit.Place(frame);
        var from = OriginOf(linkage.Drawn[tracer.First], linkage.Drawn[Math.Max(0, tracer.Third)], side);
        linkage.Drawn[point] =
            from + 1 / frame.SquaredLength() * (arm * frame.Conjugate()) * (linkage.Drawn[tracer.Second] - from);
        return (frame, shift);
    }

    [MethodImpl(Hot.Loop)]
    private Point<Lanes> OriginOf(in Point<Lanes> first, in Point<Lanes> other, in Lanes side) =>
        tracer!.Third < 0 ? first : Point<Lanes>.IfNegative(side, other, first);

    /// <summary>The part of a turn and a scale that the targets leave free.</summary>
    [MethodImpl(Hot.Loop)]
    private Point<Lanes> Allowed(in Point<Lanes> frame, ReadOnlySpan<Point<Lanes>> drawn)
    {
        var turn = problem.Lengths.TurnFor(drawn) ?? (mayTurn ? Directions.Unit(frame) : new(1, 0));
        return (mayScale ? Lanes.Sqrt(frame.SquaredLength()) : 1) * turn;
    }

    /// <summary>For targets that give too few points to fit to. Whatever the box fixes of the frame is met.</summary>
    [MethodImpl(Hot.Loop)]
    private (Point<Lanes> Frame, Point<Lanes> Shift) Guess(
        in LayoutKinematics<Lanes> linkage, in Lanes unit, Box box, RandomStream random)
    {
        var (layout, drawing) = (problem.Genes, task.Structure);
        var drawn = linkage.Drawn;
        var size = problem.Lengths.ScaleFor(drawn, random.Next())
            ?? scale / unit * Lanes.Exp(2.5 * random.Next() - 1.8);
        var frame = Allowed(size * Directions.Of(Math.Tau * random.Next()), drawn);
        foreach (var (slot, gene, _, _) in layout.Slots)
        {
            var back = Directions.Unit(drawn[slot.Along.To] - drawn[slot.Along.From]).Conjugate();
            if (gene >= 0 && box[gene].Width == 0)
                frame = (mayScale ? size : 1) * Directions.Of<Lanes>(box[gene].Lower) * back;
        }

        int anchor = -1, point = drawing.Point ?? 0;
        foreach (var joint in layout.Placed)
        {
            var gene = layout.GeneOf(joint);
            if (box[gene + 1].Width > 0 || !drawing.Ground.Carries(joint))
                continue;
            if (anchor < 0)
            {
                anchor = joint;
                continue;
            }

            // A second pivot that is held on a level with the first gives the turn, and if it is fixed, the size.
            var span = drawn[joint] - drawn[anchor];
            var length = box[gene].Width > 0
                ? size * Lanes.Sqrt(span.SquaredLength())
                : box[gene].Lower - box[layout.GeneOf(anchor)].Lower;
            var rise = box[gene + 1].Lower - box[layout.GeneOf(anchor) + 1].Lower;
            frame = 1 / span.SquaredLength() * (new Point<Lanes>(length, rise) * span.Conjugate());
        }

        if (anchor >= 0)
        {
            var (x, y) = (box[layout.GeneOf(anchor)], box[layout.GeneOf(anchor) + 1]);
            return (frame, new Point<Lanes>(x.Lower + x.Width / 2, y.Lower) - frame * drawn[anchor]);
        }

        if (keys.Length == 0)
            return (frame, default);
        var target = problem.Targets[keys[0]];
        return (frame, new Point<Lanes>(target.X, target.Y) - frame * linkage.Places(point)[0]);
    }
}
