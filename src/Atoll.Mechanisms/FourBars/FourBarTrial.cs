using Atoll.Mechanisms.Kinematics;
using Atoll.Mechanisms.Model;
using Atoll.Numerics;

namespace Atoll.Mechanisms.FourBars;

/// <summary>One design taken through its targets in one direction, by plain code.</summary>
internal sealed class FourBarTrial
{
    private readonly FourBarTask task;
    private readonly Design design;

    /// <param name="direction">+1 for an anticlockwise crank, -1 for a clockwise one.</param>
    public FourBarTrial(FourBarEncoding encoding, Design design, int direction)
    {
        (task, this.design, Direction) = (encoding.Task, design, direction);
        Linkage = PlainFourBar.Of(design);
        var cranks = new double[task.Targets.Count];
        List<Miss> misses = [];
        for (var row = 0; row < cranks.Length; row++)
        {
            cranks[row] = task.Timing.TurnOf(row) is { } turn
                ? encoding.StartOf(design.Values) + direction * Angles.ToDegrees(turn)
                : design.Values[task.CrankVariable(row)];

            // Beside world angles, a free one is known only up to whole turns.
            if (task.Timing.World && row > 0)
                cranks[row] += direction * 360 * Math.Ceiling(direction * (cranks[row - 1] - cranks[row]) / 360);
            if (Linkage.At(Angles.ToRadians(cranks[row])) is not { } pose)
                continue;
            misses.Add(Measure(task.Targets[row], cranks[row], pose));
            Objective += task.Targets[row].Weight * Error(misses[^1]);
        }

        Cranks = cranks;
        (Misses, Objective) = misses.Count == cranks.Length ? (misses, Objective) : ([], double.NaN);
    }

    public PlainFourBar Linkage { get; }

    public int Direction { get; }

    /// <summary>The crank at each target, in degrees from the ground link.</summary>
    public IReadOnlyList<double> Cranks { get; }

    public IReadOnlyList<Miss> Misses { get; }

    public double Objective { get; }

    /// <summary>Where a target's coupler angle points in the world, in degrees.</summary>
    public double? WantedCoupler(Target target) => target.Coupler + (task.CouplerStart is { } at ? design.Values[at] : 0);

    public double? WantedOutput(Target target) => target.Output + (task.OutputStart is { } at ? design.Values[at] : 0);

    public Check CheckOrder() => CrankOrder.Check(task.Timing, Cranks, Direction);

    private static double? Difference(double radians, double? wantedDegrees) =>
        wantedDegrees is { } wanted ? Math.IEEERemainder(Angles.ToDegrees(radians) - wanted, 360) : null;

    private Miss Measure(Target target, double crank, PlainPose pose) => new(
        crank,
        target is { X: null, Y: null }
            ? null
            : double.Hypot(pose.Point.Real - target.X ?? 0, pose.Point.Imaginary - target.Y ?? 0),
        Difference(pose.Coupler, WantedCoupler(target)),
        Difference(pose.Rocker, WantedOutput(target)),
        null);

    private double Error(Miss miss)
    {
        var distance = miss.Distance ?? 0;
        double coupler = Angles.ToRadians(miss.Coupler ?? 0), output = Angles.ToRadians(miss.Output ?? 0);
        return task.Values.Number(LinkageSettings.LengthWeight) * distance * distance + coupler * coupler + output * output;
    }
}
