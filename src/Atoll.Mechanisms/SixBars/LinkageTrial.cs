using Atoll.Mechanisms.FourBars;
using Atoll.Mechanisms.Kinematics;
using Atoll.Mechanisms.Model;
using Atoll.Numerics;

namespace Atoll.Mechanisms.SixBars;

/// <summary>One design taken through its targets in one direction, by plain code.</summary>
internal sealed class LinkageTrial
{
    /// <param name="direction">+1 for an anticlockwise crank, -1 for a clockwise one.</param>
    public LinkageTrial(LinkageTask task, Design design, int direction)
    {
        (Task, Direction, Values) = (task, direction, task.BySlot(design));
        Linkage = task.Surface.CreatePlain(Values, task.SixBar);
        var cranks = new double[task.Targets.Count];
        List<Miss> misses = [];
        for (var row = 0; row < cranks.Length; row++)
        {
            cranks[row] = task.Timing.TurnOf(row) is { } turn
                ? Values[Slot.CrankStart] + direction * Angles.ToDegrees(turn)
                : task.FreeCrank(design, row);

            // Beside world angles, a free one is known only up to whole turns.
            if (task.Timing.World && row > 0)
                cranks[row] += direction * 360 * Math.Ceiling(direction * (cranks[row - 1] - cranks[row]) / 360);
            if (Linkage.At(cranks[row]) is not { Assembled: true } pose)
                continue;
            var (miss, weight) = (Measure(task.Targets[row], cranks[row], pose), task.Targets[row].Weight);
            misses.Add(miss);
            PathError += weight * task.Values.Number(LinkageSettings.LengthWeight) * Square(miss.Distance);
            MotionError +=
                weight * (Square(miss.Velocity) + Square(Math.PI / 180) * (Square(miss.Output) + Square(miss.Coupler)));
        }

        Cranks = cranks;
        (Misses, Objective) = misses.Count == cranks.Length ? (misses, PathError + MotionError) : ([], double.NaN);
    }

    public LinkageTask Task { get; }

    public int Direction { get; }

    /// <summary>The design, in the order of <see cref="Slot"/>.</summary>
    public double[] Values { get; }

    public PlainLinkage Linkage { get; }

    /// <summary>The crank at each target, in degrees from the ground link.</summary>
    public IReadOnlyList<double> Cranks { get; }

    public IReadOnlyList<Miss> Misses { get; }

    /// <summary>The objective's part from distances.</summary>
    public double PathError { get; }

    /// <summary>The objective's part from dwells and angles.</summary>
    public double MotionError { get; }

    public double Objective { get; }

    public Check CheckOrder() => CrankOrder.Check(Task.Timing, Cranks, Direction);

    private static double Square(double? value) => value * value ?? 0;

    private static double? Difference(double radians, double? wantedDegrees) =>
        wantedDegrees is { } wanted ? Math.IEEERemainder(Angles.ToDegrees(radians) - wanted, 360) : null;

    private Miss Measure(Target target, double crank, LinkagePose pose) => new(
        crank,
        target is { X: null, Y: null }
            ? null
            : Math.Sqrt(Square(pose.P.X - target.X) + Square(pose.P.Y - target.Y)
                + Task.Surface.Curvature * Square(pose.P.Z - target.Z)),
        Difference(pose.Coupler, target.Coupler + Values[Slot.CouplerStart]),
        Difference(pose.Output, target.Output + Values[Slot.OutputStart]),
        target.Dwell ? Direction * pose.Velocity : null);
}
