using Atoll.Mechanisms.Checking;
using Atoll.Mechanisms.Model;
using static Atoll.Numerics.Angles;

namespace Atoll.Mechanisms.Motors;

/// <summary>The checks and figures of one motor-driven crank-rocker.</summary>
/// <param name="duration">How many seconds the figures cover.</param>
internal sealed class SwingAssessment(
    CrankRocker linkage, LinkageChecker checker, MotorDrive drive, SwingLimits limits, double duration)
{
    private readonly Trajectory? start = linkage.CanBeDriven(checker) ? new(linkage, drive, duration, Math.Tau) : null;
    private readonly Lazy<Trajectory> whole = new(() => new(linkage, drive, duration));

    private double? FirstTurn => field ??= start?.TimeOf(Math.Tau);

    public IEnumerable<Check> Checks()
    {
        foreach (var check in linkage.Lengths.Checks(checker, limits.OnLengths))
            yield return check;

        if (limits.CouplerLongest)
        {
            var other = Math.Max(linkage.Ground, linkage.Rocker);
            yield return new(
                "couplerLongest", other - linkage.Coupler <= Assessment.Slack,
                $"The coupler is {linkage.Coupler:G6} m long, and the longer of ground and rocker {other:G6} m.")
            { Value = linkage.Coupler, Limit = other };
        }

        if (limits.SymmetricSwing)
        {
            double lean = ToDegrees(Math.Abs(linkage.Asymmetry) / 2), allowed = ToDegrees(
                SwingLimits.SymmetryTolerance / 2);
            yield return new(
                "symmetricSwing", Math.Abs(linkage.Asymmetry) <= SwingLimits.SymmetryTolerance + Assessment.Slack,
                $"The rocker swings from {ToDegrees(linkage.LowestRockerAngle):F2}° "
                + $"to {ToDegrees(linkage.HighestRockerAngle):F2}°. "
                + $"The middle is {lean:0.######}° from the vertical; the limit is {allowed:0.######}°.")
            { Value = lean, Limit = allowed };
        }

        yield return new("turnTime", FirstTurn <= limits.TurnTime + Assessment.Slack, DescribeStart())
        {
            Value = FirstTurn,
            Limit = limits.TurnTime,
        };
    }

    public IEnumerable<Figure> Figures()
    {
        yield return new("swing", "Rocker swing", ToDegrees(linkage.Swing), Quantity.Angle);
        yield return new("minTransmission", "Least transmission angle", checker.LeastTransmission, Quantity.Angle);
        if (start is null)
            yield break;

        var trajectory = whole.Value;
        var end = trajectory.End;
        if (FirstTurn is { } time)
            yield return new("turnTime", "First turn", time, Quantity.Plain, "s");
        var peak = trajectory.Peak(instant => Math.Abs(instant.Current), 0, end.Time);
        yield return new("peakCurrent", "Peak current", Math.Abs(peak.Current), Quantity.Plain, "A");

        var lastTurn = Math.Tau * Math.Floor(end.Angle / Math.Tau);
        if (trajectory.TimeOf(lastTurn - Math.Tau) is { } from && trajectory.TimeOf(lastTurn) is { } to)
        {
            var mean = Math.Tau / (to - from);
            var range = trajectory.Peak(instant => instant.Speed, from, to).Speed
                - trajectory.Peak(instant => -instant.Speed, from, to).Speed;
            yield return new("meanSpeed", "Mean speed, last turn", mean, Quantity.Plain, "rad/s");
            yield return new(
                "speedFluctuation", "Speed fluctuation, last turn", 100 * range / mean, Quantity.Plain, "%");
        }

        yield return new("energySupplied", $"Energy supplied in {end.Time:G4} s", end.Supplied, Quantity.Plain, "J");
        yield return new("energyLost", "Energy lost as heat", end.Lost, Quantity.Plain, "J");
        var stored = trajectory.Stored(end) - trajectory.Stored(default);
        yield return new("energyStored", "Gain in stored energy", stored, Quantity.Plain, "J");
    }

    public IEnumerable<string> Warnings()
    {
        foreach (var warning in linkage.Lengths.Warnings(checker))
            yield return warning;
        if (start is not null && whole.Value.End.Time is var end && end < duration)
            yield return $"The simulation reached its limit on steps after {end:G4} s of the "
                + $"{duration:G4} s asked for.";
    }

    private string DescribeStart()
    {
        if (start is null)
        {
            return "The motor was not simulated: that needs a crank that turns fully, with a transmission angle of at "
                + $"least {ToDegrees(SwingLimits.SingularAngle):F1}°.";
        }

        if (FirstTurn is { } time)
            return $"From rest, the motor completes the first turn in {time:G4} s; "
                + $"the limit is {limits.TurnTime:G4} s.";
        if (start.End.Time < limits.TurnTime)
        {
            return $"The motor could be simulated for only {start.End.Time:G4} s, in which it did not complete a turn. "
                + "Check the size and units of its constants.";
        }

        var furthest = start.Peak(instant => instant.Angle, 0, start.End.Time).Angle;
        return $"The motor stalls or is too slow: in {start.End.Time:G4} s from rest it carries the crank no further "
            + $"than {ToDegrees(furthest):F2}°, but must complete a turn within {limits.TurnTime:G4} s.";
    }
}
