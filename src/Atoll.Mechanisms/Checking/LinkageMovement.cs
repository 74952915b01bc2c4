using Atoll.Mechanisms.Drawings;

namespace Atoll.Mechanisms.Checking;

/// <summary>
/// All the poses that a drawing reaches from its drawn one over its travel. Inputs are measured from that pose.
/// Not thread-safe.
/// </summary>
internal sealed class LinkageMovement
{
    /// <summary>A six-bar can need several turns to come back to its pose, one for each way to assemble it.</summary>
    private const int MostTurns = 16;

    /// <summary>How far an actuator is followed beyond its travel, in sizes of the drawing.</summary>
    private const double FurthestStroke = 10;

    private readonly LinkageSolver solver;
    private readonly Continuation ahead, behind;
    private readonly LinkageState[] states;
    private readonly double[] inputs;

    private LinkageMovement(Drawing drawing, LinkageSolver solver, LinkageState start, bool beyondTravel)
    {
        (Drawing, this.solver) = (drawing, solver);
        (ahead, behind) = (new(solver, start, 1), new(solver, start, -1));
        if (drawing.Travel is { } travel)
        {
            var margin = !beyondTravel ? 0 : drawing.HasCrank ? 360 : FurthestStroke * drawing.Size();
            ahead.Reach(travel.Upper + margin);
            behind.Reach(travel.Lower - margin);
        }
        else if ((Period = TurnUntilClosed(start)) is null)
        {
            behind.Reach(-360 * MostTurns);
        }

        states = [.. Enumerable.Reverse(behind.States), .. ahead.States.Skip(1)];
        inputs = Array.ConvertAll(states, state => state.Input);
        Reached = new(inputs[0], inputs[^1]);
        Covered = Period is { } period ? new(0, period) : Clip(drawing.Travel ?? Reached);
        ChangePoints = [.. ahead.ChangePoints, .. behind.ChangePoints];
        Samples =
        [
            Within(Covered.Lower),
            .. Array.FindAll(states, state => state.Input > Covered.Lower && state.Input < Covered.Upper),
            Within(Covered.Upper),
        ];
    }

    public Drawing Drawing { get; }

    public IReadOnlyList<GroupEquations> Groups => solver.Groups;

    /// <summary>In degrees, after how much of a full travel the drawn pose comes back; null if it does not.</summary>
    public double? Period { get; }

    /// <summary>As far as the linkage was followed either way.</summary>
    public Travel Reached { get; }

    /// <summary>The part of the travel that the linkage reaches, which is what is judged and shown.</summary>
    public Travel Covered { get; }

    /// <summary>Poses through all of <see cref="Covered"/>, rising, and closer where they change faster.</summary>
    public LinkageState[] Samples { get; }

    /// <summary>The dead point beyond which the input cannot rise, if one was met.</summary>
    public LinkageState? LockAhead => ahead.Locked ? ahead.Last : null;

    public LinkageState? LockBehind => behind.Locked ? behind.Last : null;

    public IReadOnlyList<ChangePoint> ChangePoints { get; }

    /// <summary>The change points and the locks, each with the group that is at its dead point there.</summary>
    public IEnumerable<(double Input, int Group)> DeadPoints => ChangePoints
        .Select(point => (point.Input, point.Group))
        .Concat(new[] { LockAhead, LockBehind }.OfType<LinkageState>().Select(end => (end.Input, end.WeakestGroup)));

    public bool CompletesTravel => Drawing.Travel is { } travel
        ? travel.Lower >= Reached.Lower && travel.Upper <= Reached.Upper
        : !ahead.Locked && !behind.Locked;

    /// <summary>Null if the drawn pose is a dead point, from which no one motion follows.</summary>
    /// <param name="beyondTravel">Also look for the dead points that lie outside the travel.</param>
    public static LinkageMovement? Follow(Drawing drawing, bool beyondTravel = false) =>
        new LinkageSolver(drawing) is var solver && solver.Start() is { Regularity: >= LinkageSolver.DeadPoint } start
            ? new(drawing, solver, start, beyondTravel)
            : null;

    /// <summary>
    /// Null if the linkage does not get there. A crank's angle counts on whichever turn it is reached.
    /// </summary>
    public LinkageState? At(double input)
    {
        if (Period is { } period)
            input -= period * Math.Floor(input / period);
        else if (Drawing.HasCrank && (input < Reached.Lower || input > Reached.Upper))
            input -= 360 * Math.Floor((input - Reached.Lower) / 360);
        return input >= Reached.Lower && input <= Reached.Upper ? Within(input) : null;
    }

    /// <summary>The pose at an input that the linkage reaches, or else the nearest that it does.</summary>
    public LinkageState Within(double input)
    {
        if (Period is { } period && (input < 0 || input > period))
            input -= period * Math.Floor(input / period);
        input = Math.Clamp(input, Reached.Lower, Reached.Upper);
        var index = Array.BinarySearch(inputs, input);
        if (index >= 0)
            return states[index];
        foreach (var point in ChangePoints)
        {
            if (point.Covers(input))
                return point.Before.Extrapolate(input);
        }

        // The step between these two was safe from either end.
        LinkageState below = states[~index - 1], above = states[~index];
        var near = input - below.Input < above.Input - input ? below : above;
        return solver.Solve(near, input) ?? near;
    }

    /// <summary>The greatest value of a quantity over <see cref="Covered"/>, and the input there.</summary>
    /// <param name="floor">A value below this need not be exact.</param>
    public (double At, double Value) Greatest(Func<LinkageState, double> quantity, double floor = double.MinValue)
    {
        double[] at = new double[Samples.Length], values = new double[Samples.Length];
        for (var index = 0; index < at.Length; index++)
            (at[index], values[index]) = (Samples[index].Input, quantity(Samples[index]));
        return Sweep.Greatest(input => quantity(Within(input)), at, values, floor);
    }

    private double? TurnUntilClosed(LinkageState start)
    {
        for (var period = 360; period <= 360 * MostTurns && ahead.Reach(period); period += 360)
        {
            // A pose beside a change point is stepped over. The branches nearly meet there, but their rates differ.
            var closed = ahead.Last.Input == period
                ? LinkageState.Gap(ahead.Last.Positions, start.Positions) < 1e-8
                : ahead.ChangePoints[^1].Before.Extrapolate(period) is var passed
                    && LinkageState.Gap(passed.Positions, start.Positions) < 1e-5
                    && LinkageState.Gap(passed.Velocities, start.Velocities) < 1e-3;
            if (closed)
                return period;
        }

        return null;
    }

    /// <summary>A linkage that locks on the way to its travel is shown as far as it goes.</summary>
    private Travel Clip(Travel travel)
    {
        var clipped = new Travel(
            Math.Clamp(travel.From, Reached.Lower, Reached.Upper), Math.Clamp(travel.To, Reached.Lower, Reached.Upper));
        return clipped.From == clipped.To ? Reached : clipped;
    }
}
