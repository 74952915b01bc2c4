using System.Runtime.CompilerServices;
using Atoll.Mechanisms.Kinematics;
using Atoll.Numerics;

namespace Atoll.Mechanisms.Layouts;

/// <summary>
/// Draws eight random shapes of a layout that are likely to get through a given travel: dyad by dyad, each drawn again
/// until it transmits well and its lengths fit those before it.
/// </summary>
internal sealed class ShapeDraw
{
    private const int Attempts = 10;
    private const int Poses = LayoutKinematics<Lanes>.Batch;

    private readonly LayoutProblem problem;
    private readonly LayoutStep[] steps;

    /// <summary>By step, the ground joints that it is the first to need.</summary>
    private readonly int[][] pivots;

    public ShapeDraw(LayoutProblem problem)
    {
        (this.problem, steps) = (problem, problem.Program.Steps);
        var unused = problem.Task.Structure.Ground.Joints.ToHashSet();
        pivots = Array.ConvertAll(steps, step => step.Needs.Where(unused.Remove).ToArray());
    }

    /// <summary>Leaves the linkage prepared. Its input's link is about <paramref name="unit"/> long.</summary>
    /// <param name="from">The input at one end of the travel; likewise <paramref name="to"/>.</param>
    [MethodImpl(Hot.Loop)]
    public void Draw(in LayoutKinematics<Lanes> linkage, in Lanes unit, in Lanes from, in Lanes to, in Lanes side,
        RandomStream random)
    {
        for (var pose = 0; pose < Poses; pose++)
            linkage.Inputs[pose] = Lanes.MultiplyAdd(
                to - from, (double)pose / (problem.Task.TurnsFully ? Poses : Poses - 1), from);
        var best = Scratch.OfThread.Take<Point<Lanes>>(linkage.Drawn.Length);
        Span<Lanes> range = [unit, unit], trial = [unit, unit], chosen = [unit, unit];
        for (int first = 0, end = 1; first < steps.Length; first = end++)
        {
            while (end < steps.Length && steps[end - 1].Kind == StepKind.Carry)
                end++;
            Lanes least = double.MaxValue;
            for (var attempt = 0; attempt < Attempts && Lanes.AnyLess(0, least); attempt++)
            {
                range.CopyTo(trial);
                for (var step = first; step < end; step++)
                    Place(linkage, step, unit, trial, random);
                var fault = Try(linkage, first, end, side, trial);
                var better = (attempt == 0 ? Mask.First(Lanes.Count) : (fault < least) & (0 < least));
                least = Lanes.Select(better, fault, least);
                (chosen[0], chosen[1]) =
                    (Lanes.Select(better, trial[0], chosen[0]), Lanes.Select(better, trial[1], chosen[1]));
                Keep(better, linkage.Drawn, best);
            }

            best.CopyTo(linkage.Drawn);
            chosen.CopyTo(range);
            Try(linkage, first, end, side, range);
        }
    }

    [MethodImpl(Hot.Loop)]
    private static void Keep(Mask better, ReadOnlySpan<Point<Lanes>> drawn, Span<Point<Lanes>> best)
    {
        for (var joint = 0; joint < drawn.Length; joint++)
            best[joint] = new(Lanes.Select(better, drawn[joint].X, best[joint].X), Lanes
                .Select(better, drawn[joint].Y, best[joint].Y));
    }

    /// <summary>By how much the last of some steps breaks the limits; at most 0 if it keeps them.</summary>
    /// <param name="range">The shortest and the longest link so far.</param>
    [MethodImpl(Hot.Loop)]
    private Lanes Try(in LayoutKinematics<Lanes> linkage, int first, int end, in Lanes side, ReadOnlySpan<Lanes> range)
    {
        foreach (var pivot in pivots[end - 1])
            linkage.Fix(pivot);
        linkage.Prepare(first, end, side);
        linkage.Run(first, end, Poses);
        var fault = problem.Lengths.Ratio - range[0] / range[1];
        foreach (var cosine in steps[end - 1].IsDyad ? linkage.Cosines(end - 1) : [])
            fault = Lanes.Max(Lanes.Abs(cosine) - (problem.CosineLimit - 0.01), fault);
        return fault;
    }

    [MethodImpl(Hot.Loop)]
    private void Place(
        in LayoutKinematics<Lanes> linkage, int index, in Lanes unit, Span<Lanes> range, RandomStream random)
    {
        var step = steps[index];
        var drawn = linkage.Drawn;
        foreach (var pivot in pivots[index])
            PlacePivot(drawn, index, pivot, unit, range, random);
        var from = drawn[step.First];
        switch (step.Kind)
        {
            case StepKind.Crank:
                drawn[step.Joint] = from + unit * AnyDirection(random);
                break;
            case StepKind.Carry:
                drawn[step.Joint] = from + (drawn[step.Second] - from)
                    * (new Point<Lanes>(0.5, 0) + 1.6 * random.Next() * AnyDirection(random));
                break;
            case StepKind.Pin:
                drawn[step.Joint] = from + (drawn[step.Second] - from) * Apex(random);
                Widen(range, drawn[step.Joint] - from);
                Widen(range, drawn[step.Joint] - drawn[step.Stretches ? step.First : step.Second]);
                break;
            case StepKind.Slider:
                PlaceSlider(drawn, step, unit, range, random);
                break;
            default:
                PlaceLever(drawn, step, random);
                break;
        }
    }

    /// <summary>
    /// The first pivot is at the origin, and each other lies about it or about the joint that it works with.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    private void PlacePivot(
        Span<Point<Lanes>> drawn, int index, int pivot, in Lanes unit, Span<Lanes> range, RandomStream random)
    {
        var (step, origin) = (steps[index], pivots[0][0]);
        var partner = step.First == pivot ? step.Second : step.First;
        var near = step.OnCrank >= 0 || Array.IndexOf(pivots[index], partner) >= 0 ? origin : partner;

        // A crank that turns fully is mostly the shortest link. Otherwise the ground may be as short as any.
        var (chance, shorter) = (random.Next(), random.Next());
        var exponent = problem.Task.TurnsFully
            ? Lanes.IfLess(shorter, 0.15, 1.8 * chance - 2, 0.4 + 1.8 * chance)
            : 4 * chance - 1.9;
        if (step.Kind == StepKind.Slider)
            exponent = 2 * chance - 1;
        drawn[pivot] = pivot == origin ? default : drawn[near] + unit * Lanes.Exp(exponent) * AnyDirection(random);
        if (pivot != origin && problem.Task.Structure.IsPin(pivot) && step.OnCrank >= 0)
            Widen(range, drawn[pivot]);
    }

    /// <summary>The corner of a triangle on the side from 0 to 1, with an angle there of 35° to 145°.</summary>
    [MethodImpl(Hot.Loop)]
    private static Point<Lanes> Apex(RandomStream random)
    {
        var corner = Lanes.MultiplyAdd(random.Next(), 1.92, 0.61);
        var first = Lanes.MultiplyAdd(random.Next(), 0.84, 0.08) * (Math.PI - corner);
        var length = Directions.Of(first + corner).Y / Directions.Of(corner).Y;
        return length * Directions.Of(Lanes.IfLess(random.Next(), 0.5, -first, first));
    }

    [MethodImpl(Hot.Loop)]
    private static void PlaceSlider(
        Span<Point<Lanes>> drawn, LayoutStep step, in Lanes unit, Span<Lanes> range, RandomStream random)
    {
        var along = Directions.Unit(drawn[step.Third] - drawn[step.Second]);
        var reach = Lanes.IfLess(random.Next(), 0.5, -unit, unit) * Lanes.Exp(2.5 * random.Next() - 0.3);
        drawn[step.Joint] = drawn[step.Second] + (along.Dot(drawn[step.First] - drawn[step.Second]) + reach) * along;
        Widen(range, drawn[step.Joint] - drawn[step.First]);
    }

    [MethodImpl(Hot.Loop)]
    private static void PlaceLever(Span<Point<Lanes>> drawn, LayoutStep step, RandomStream random)
    {
        var (runner, offset) = (drawn[step.Second], step.Joint != step.First && step.Third != step.First);
        var along = (runner - drawn[step.First]) * Directions.Of(offset ? 1.6 * random.Next() - 0.8 : 0);
        along = step.Third == step.First ? (Lanes)(-1) * along : along;
        (drawn[step.Joint], drawn[step.Third]) = (runner - along, runner + along);
    }

    [MethodImpl(Hot.Loop)]
    private static Point<Lanes> AnyDirection(RandomStream random) => Directions.Of(Math.Tau * random.Next());

    [MethodImpl(Hot.Loop)]
    private static void Widen(Span<Lanes> range, in Point<Lanes> link)
    {
        var length = Lanes.Sqrt(link.SquaredLength());
        (range[0], range[1]) = (Lanes.Min(length, range[0]), Lanes.Max(length, range[1]));
    }
}
