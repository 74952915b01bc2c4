using Atoll.Mechanisms.Model;
using Atoll.Numerics;

namespace Atoll.Mechanisms.Checking;

/// <summary>How far a design is from each of its targets, and the weighted sum of the squares.</summary>
internal sealed class TargetFit
{
    /// <param name="read">The pose at a reading of the input; null where the linkage does not get.</param>
    public TargetFit(TargetSchedule schedule, Func<double, PoseReading?> read)
    {
        List<Miss> misses = [];
        for (var row = 0; row < schedule.Targets.Count && read(schedule.Inputs[row]) is { } pose; row++)
        {
            var (miss, weight) = (Measure(schedule, row, pose), schedule.Targets[row].Weight);
            misses.Add(miss);
            PathError += weight * schedule.LengthWeight * Square(miss.Distance);
            MotionError +=
                weight * (Square(miss.Velocity) + Square(Radians(miss.Output)) + Square(Radians(miss.Coupler)));
        }

        (Misses, Objective) = misses.Count == schedule.Targets.Count
            ? (misses, PathError + MotionError)
            : ([], double.NaN);
    }

    /// <summary>None unless the linkage reaches every target's input.</summary>
    public IReadOnlyList<Miss> Misses { get; }

    /// <summary>The objective's part from distances.</summary>
    public double PathError { get; }

    /// <summary>The objective's part from dwells and angles.</summary>
    public double MotionError { get; }

    /// <summary>NaN unless the linkage reaches every target's input.</summary>
    public double Objective { get; }

    private static Miss Measure(TargetSchedule schedule, int row, PoseReading pose)
    {
        var (target, point) = (schedule.Targets[row], pose.Point);
        return new(
            schedule.Inputs[row],
            target is { X: null, Y: null }
                ? null
                : double.Hypot(double.Hypot(point.X - target.X ?? 0, point.Y - target.Y ?? 0), point.Z - target.Z ?? 0),
            Turn(pose.Coupler - schedule.WantedCoupler(row)),
            Turn(pose.Output - schedule.WantedOutput(row)),
            target.Dwell ? schedule.Direction * pose.Velocity : null);
    }

    private static double Square(double? value) => value * value ?? 0;

    private static double Radians(double? degrees) => Angles.ToRadians(degrees ?? 0);

    private static double? Turn(double? degrees) => degrees is { } angle ? Math.IEEERemainder(angle, 360) : null;
}
