using System.Runtime.CompilerServices;
using Atoll.Evolution.Problems;
using Atoll.Mechanisms.Drawings;
using Atoll.Mechanisms.Kinematics;
using Atoll.Numerics;

namespace Atoll.Mechanisms.Layouts;

/// <summary>
/// What a search must keep in the pose of the genes: the link ratio, and the job's lengths and directions.
/// </summary>
internal sealed class LengthConstraints
{
    /// <summary>Keeps a link from vanishing when the job lifts the ratio.</summary>
    private const double LeastRatio = 1e-4;

    /// <summary>
    /// As a share of the shortest link that the ratio allows, how near two pins of one body may be, or a lever's pivot
    /// and its runner. The ratio alone would let a search build on a lever arm of next to nothing.
    /// </summary>
    private const double LeastArm = 0.2;

    private readonly LayoutGenes genes;
    private readonly JointPair[][] spans, arms;
    private readonly PairLimit[] lengths, directions, fixedLengths, fixedDirections;
    private readonly EqualLengths[] equal;
    private readonly double scale;

    public LengthConstraints(LayoutTask task, LayoutProgram program, LayoutGenes genes)
    {
        (this.genes, scale, Ratio) = (genes, task.Scale, 1 / task.MaxLinkRatio ?? LeastRatio);
        var drawing = task.Structure;
        spans =
        [
            .. drawing.Links.Prepend(drawing.Ground)
                .Select(body => Array.FindAll(body.Joints, drawing.IsPin))
                .Where(pins => pins.Length > 1)
                .Select(pins => pins.SelectMany(
                    (pin, place) => pins[..place].Select(other => new JointPair(other, pin))).ToArray()),
        ];
        arms =
        [
            .. spans.Where(pairs => pairs.Length > 1),
            .. program.Steps.Where(step => step.Kind == StepKind.Lever)
                .Select(step => new JointPair[] { new(step.First, step.Second) }),
        ];
        PairLimit[] start = task.Targets.Timing.WorldStart is { } world
            ? [new("", drawing.Input.Joints, new(world, world))]
            : [];
        var pivots = Array.FindAll(genes.Placed, drawing.Ground.Carries);

        // Angles in the world leave the size free but not the turn, so no gene alone can fix it.
        PairLimit[] unit = !task.HasScale && task.HasWorldAngles && pivots.Length > 1
            ? [new("", new(pivots[0], pivots[1]), new(scale, scale))]
            : [];
        lengths = [.. unit, .. task.Limits.Lengths, .. drawing.HasCrank ? [] : start];
        directions =
        [
            .. task.Limits.Directions.Where(limit => limit.Range.Width < 360)
                .Where(limit => !genes.Slots.Any(slot => slot.Gene >= 0 && slot.Slot.Along == limit.Joints)),
            .. drawing.HasCrank ? start : [],
        ];
        fixedLengths = Array.FindAll(lengths, limit => limit.Range.IsFixed);
        fixedDirections = Array.FindAll(directions, limit => limit.Range.IsFixed);
        equal = [.. task.Limits.EqualLengths];
    }

    /// <summary>The shortest link over the longest must be at least this.</summary>
    public double Ratio { get; }

    public bool HasEqualities => equal.Length + fixedLengths.Length + fixedDirections.Length > 0;

    [MethodImpl(Hot.Loop)]
    public void Require<T, TTerms>(ReadOnlySpan<Point<T>> drawn, Scratch scratch, ref TTerms terms)
        where T : struct, IReal<T>
        where TTerms : struct, ITerms<T>
    {
        var links = scratch.Take<T>(spans.Length);
        T longest = 0, next = 0;
        for (var link = 0; link < spans.Length; link++)
        {
            T squared = 0;
            foreach (var (from, to) in spans[link])
                squared = T.Max((drawn[to] - drawn[from]).SquaredLength(), squared);
            links[link] = T.Sqrt(squared);
            (longest, next) = (T.Max(links[link], longest), T.Max(T.Min(links[link], longest), next));
        }

        // Two links are often the longest at once, and one constraint for both would have a corner there.
        var inverse = 1 / T.Max(longest + next, Elementary.Tiny);
        for (var term = 0; term < 2 * links.Length; term++)
            terms.AtMostZero((Ratio * (term % 2 == 0 ? longest : next) - links[term / 2]) * inverse);
        foreach (var pairs in arms)
        {
            T squared = double.MaxValue;
            foreach (var (from, to) in pairs)
                squared = T.Min((drawn[to] - drawn[from]).SquaredLength(), squared);
            terms.AtMostZero((LeastArm * Ratio * longest - T.Sqrt(squared)) * inverse);
        }

        if (lengths.Length + directions.Length + equal.Length > 0)
            RequireLimits(drawn, ref terms);
    }

    /// <summary>
    /// Moves joints so that what the job fixes holds, as far as one pass can. Evolution could never meet an equality.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public void Repair(Span<Lanes> candidates)
    {
        foreach (var limit in fixedDirections)
            Move(candidates, limit.Joints,
                Length(candidates, limit.Joints) * Directions.Of<Lanes>(Angles.ToRadians(limit.Range.Lower)));
        foreach (var limit in fixedLengths)
            Move(candidates, limit.Joints, (Lanes)limit.Range.Lower * Directions.Unit(Span(candidates, limit.Joints)));
        foreach (var (one, other) in equal)
            Move(candidates, other, Length(candidates, one) * Directions.Unit(Span(candidates, other)));
    }

    /// <summary>
    /// What scales a shape so that it has the first length that the job bounds; null if there is none.
    /// </summary>
    public Lanes? ScaleFor(ReadOnlySpan<Point<Lanes>> drawn, in Lanes chance) =>
        lengths is [var (_, (from, to), range), ..]
        ? Lanes.MultiplyAdd(chance, range.Width, range.Lower) / Distance(drawn[from], drawn[to])
        : null;

    /// <summary>
    /// What turns a shape so that it has the first direction that the job bounds; null if there is none.
    /// </summary>
    public Point<Lanes>? TurnFor(ReadOnlySpan<Point<Lanes>> drawn) => directions is [var (_, (from, to), range), ..]
        ? Directions.Of<Lanes>(Angles.ToRadians(range.Middle)) * Directions.Unit(drawn[to] - drawn[from]).Conjugate()
        : null;

    [MethodImpl(Hot.Loop)]
    private void RequireLimits<T, TTerms>(ReadOnlySpan<Point<T>> drawn, ref TTerms terms)
        where T : struct, IReal<T>
        where TTerms : struct, ITerms<T>
    {
        foreach (var (_, (from, to), range) in lengths)
            Keep(1 / scale * (Distance(drawn[from], drawn[to]) - range.Middle), range.Width / 2 / scale, ref terms);
        foreach (var (_, (from, to), range) in directions)
        {
            var seen = (drawn[to] - drawn[from]) * Directions.Of<T>(-Angles.ToRadians(range.Middle));
            Keep(seen.Angle(), Angles.ToRadians(range.Width / 2), ref terms);
        }

        foreach (var (one, other) in equal)
            terms.Zero(
                1 / scale * (Distance(drawn[one.From], drawn[one.To]) - Distance(drawn[other.From], drawn[other.To])));
    }

    [MethodImpl(Hot.Loop)]
    public static T Distance<T>(in Point<T> one, in Point<T> other) where T : struct, IReal<T> =>
        T.Sqrt((other - one).SquaredLength());

    [MethodImpl(Hot.Loop)]
    private static void Keep<T, TTerms>(in T offset, double most, ref TTerms terms)
        where T : struct, IReal<T>
        where TTerms : struct, ITerms<T>
    {
        if (most == 0)
            terms.Zero(offset);
        else
            terms.AtMostZero(T.Abs(offset) - most);
    }

    private Point<Lanes> Span(Span<Lanes> candidates, JointPair pair) =>
        (genes.GeneOf(pair.From), genes.GeneOf(pair.To)) is ( >= 0 and var from, >= 0 and var to)
            ? new(candidates[to] - candidates[from], candidates[to + 1] - candidates[from + 1])
            : new(1, 0);

    private Lanes Length(Span<Lanes> candidates, JointPair pair) => Lanes.Sqrt(Span(candidates, pair).SquaredLength());

    /// <summary>The second joint is moved, within its bounds.</summary>
    private void Move(Span<Lanes> candidates, JointPair pair, in Point<Lanes> span)
    {
        var (from, to) = (genes.GeneOf(pair.From), genes.GeneOf(pair.To));
        for (var axis = 0; axis < 2 && from >= 0 && to >= 0; axis++)
        {
            var (range, wanted) = (genes.Box[to + axis], candidates[from + axis] + (axis == 0 ? span.X : span.Y));
            candidates[to + axis] = Lanes.Min(Lanes.Max(wanted, range.Lower), range.Upper);
        }
    }
}
