using System.Numerics;

namespace Atoll.Mechanisms.Checking;

/// <summary>
/// Follows a linkage one way from its drawn pose. Each step is short beside the way to the nearest dead point, so the
/// steps shrink on the approach to one and can neither cross a gap, however narrow, nor land on another branch.
/// </summary>
/// <param name="direction">+1 or -1.</param>
internal sealed class Continuation(LinkageSolver solver, LinkageState start, int direction)
{
    /// <summary>
    /// A pose this regular still has exact rates, by which to carry the motion through a change point.
    /// </summary>
    private const double Trustworthy = 1e-3;

    private const int MostHalvings = 30;

    /// <summary>In the order in which they were reached.</summary>
    public List<LinkageState> States { get; } = [start];

    /// <summary>The dead points that the linkage can move through, since two branches cross there.</summary>
    public List<ChangePoint> ChangePoints { get; } = [];

    /// <summary>The input can go no further than the last state.</summary>
    public bool Locked { get; private set; }

    public LinkageState Last => States[^1];

    /// <returns>False if it locks first. Beside a change point, it may stop a little beyond.</returns>
    public bool Reach(double input)
    {
        while (!Locked && direction * (input - Last.Input) > 0)
        {
            if (Last.Regularity >= LinkageSolver.DeadPoint && StepTowards(input) is { } next)
                States.Add(next);
            else
                Locked = !PassChangePoint();
        }

        return direction * (input - Last.Input) <= 0;
    }

    private LinkageState? StepTowards(double input)
    {
        var step = Math.Min(Last.SafeStep, Math.Abs(input - Last.Input));
        for (var halving = 0; halving < MostHalvings; halving++, step /= 2)
        {
            var to = step == Math.Abs(input - Last.Input) ? input : Last.Input + direction * step;
            if (to == Last.Input)
                return null;

            // The step must look safe from its far end as well.
            if (solver.Solve(Last, to) is { } next && step <= 2 * next.SafeStep && next.Signs.SequenceEqual(Last.Signs))
                return next;
        }

        return null;
    }

    /// <summary>
    /// Where a linkage locks, its joints' speeds grow without bound. At a change point they stay as they were, and the
    /// motion goes smoothly on, as momentum would carry it.
    /// </summary>
    private bool PassChangePoint()
    {
        var index = Math.Max(0, States.FindLastIndex(state => state.Regularity >= Trustworthy));
        var (before, dead) = (States[index], Last);
        var speed = LinkageState.Gap(before.Velocities, new Complex[before.Velocities.Length]);
        if (before == dead
            || !(LinkageState.Gap(before.Extrapolate(dead.Input).Velocities, dead.Velocities) < 0.1 * speed))
            return false;

        var expected = before.Predict(2 * dead.Input - before.Input);
        var moved = LinkageState.Gap(expected.Positions, before.Positions);
        if (solver.Solve(before, expected.Input) is not { Regularity: > LinkageSolver.DeadPoint } after
            || LinkageState.Gap(expected.Positions, after.Positions) > 0.05 * moved)
        {
            return false;
        }

        States.RemoveRange(index + 1, States.Count - index - 1);
        States.Add(after);
        ChangePoints.Add(new(dead.Input, dead.WeakestGroup, before));
        return true;
    }
}

/// <param name="Before">The last pose solved before it. The next is as far beyond.</param>
internal sealed record ChangePoint(double Input, int Group, LinkageState Before)
{
    public bool Covers(double input) => Math.Abs(input - Input) < Math.Abs(Before.Input - Input);
}
