using Atoll.Evolution.Settings;
using Atoll.Mechanisms.Checking;
using Atoll.Mechanisms.Model;
using Atoll.Numerics;

namespace Atoll.Mechanisms.Steering;

/// <summary>The vehicle, and the range through which its left wheel steers. Positive angles turn left.</summary>
internal sealed class SteeringTask
{
    private const double DefaultLock = 35;

    public static readonly Setting TrackSetting = new(
        "vehicle.track", SettingKind.Number, null, "The distance between the two kingpins. Required.")
    {
        Minimum = 1e-9,
        Maximum = 1e9,
    };

    public static readonly Setting WheelbaseSetting = TrackSetting with
    {
        Key = "vehicle.wheelbase",
        Description = "The distance from the front axle to the rear axle. Required unless there are targets.",
    };

    public static readonly Setting ToSetting = new(
        "steering.to", SettingKind.Angle, null,
        $"The left wheel's angle at full left lock, where it is the inner wheel. The default is {DefaultLock}°.")
    {
        Minimum = 0,
        Maximum = 89,
    };

    public static readonly Setting FromSetting = new(
        "steering.from", SettingKind.Angle, null,
        "The left wheel's angle at full right lock. The default gives the same turning circle as the left lock.")
    {
        Minimum = -89,
        Maximum = 0,
    };

    public static readonly Setting SamplesSetting = new(
        "steering.samples", SettingKind.Whole, 201L, "At how many evenly spaced angles the steering is scored.")
    {
        Minimum = 21,
        Maximum = 10_001,
    };

    public static readonly Setting MinTransmissionSetting = new(
        "constraints.minTransmission", SettingKind.Angle, 30.0,
        "The least acute angle between a rod and the link at either of its ends; 0 lifts the limit.")
    {
        Minimum = 0,
        Maximum = 89,
        CanBeLifted = true,
    };

    public SteeringTask(Specification specification)
    {
        var (values, targets) = (specification.Values, specification.Targets);
        CheckTargets(targets);
        Track = values.Number(TrackSetting);
        MinTransmission = values.OptionalNumber(MinTransmissionSetting) ?? 0;
        var lefts = targets.Select(target => target.Crank ?? 0).Append(0).ToList();
        var ratio = targets.Count == 0 ? Track / values.Number(WheelbaseSetting) : 0;
        values = values.WithFallback(ToSetting, targets.Count == 0 ? DefaultLock : lefts.Max());
        To = values.Number(ToSetting);
        Values = values.WithFallback(
            FromSetting, targets.Count == 0 ? Math.Max(-89, 0 - Ideal(To, ratio)) : lefts.Min());
        From = Values.Number(FromSetting);
        if (From == To)
        {
            throw new InputException(
                $"{FromSetting.Key} and {ToSetting.Key} are both 0, but the wheels must steer through some range.",
                ToSetting.Key);
        }

        if (lefts.FindIndex(left => left < From || left > To) is >= 0 and var row)
            throw new InputException(
                $"crank is {lefts[row]}, but the left wheel steers only from {From} to {To}.", "targets", row);

        Samples = Sweep.Evenly(From, To, (int)values.Whole(SamplesSetting));
        var total = targets.Sum(target => target.Weight);
        Goals = targets.Count == 0
            ? [.. Samples.Select(left => new SteeringGoal(left, Ideal(left, ratio), 1.0 / Samples.Count))]
            : [.. targets.Select(
                target => new SteeringGoal(target.Crank ?? 0, target.Output ?? 0, target.Weight / total))];
        HasTargets = targets.Count > 0;
    }

    public static IReadOnlyList<Setting> Settings { get; } =
        [TrackSetting, WheelbaseSetting, FromSetting, ToSetting, SamplesSetting, MinTransmissionSetting];

    public SettingValues Values { get; }

    public double Track { get; }

    /// <summary>In degrees; likewise <see cref="To"/> and <see cref="MinTransmission"/>.</summary>
    public double From { get; }

    public double To { get; }

    public double MinTransmission { get; }

    /// <summary>The left wheel's angles at which the limits are held, rising, in degrees.</summary>
    public IReadOnlyList<double> Samples { get; }

    /// <summary>The job's targets, or without any, Ackermann's condition at each sample.</summary>
    public IReadOnlyList<SteeringGoal> Goals { get; }

    public bool HasTargets { get; }

    /// <summary>The right wheel's angle at which both front axles meet on the rear axle's line. In degrees.</summary>
    /// <param name="ratio">Track over wheelbase.</param>
    private static double Ideal(double left, double ratio)
    {
        var (sin, cos) = Real.SinCos(Angles.ToRadians(left));
        return Angles.ToDegrees(Real.Atan2(sin, cos + ratio * sin).Value);
    }

    private static void CheckTargets(IReadOnlyList<Target> targets)
    {
        for (var row = 0; row < targets.Count; row++)
        {
            var fault = targets[row] switch
            {
                not { X: null, Y: null, Coupler: null, Dwell: false, Crank: not null, Output: not null } =>
                    "A steering target has a crank, which is the left wheel's angle, and an output, which is the right "
                    + "wheel's. It may have a weight, but nothing else.",
                { Crank: < -89 or > 89 } target =>
                    $"crank is {target.Crank}, but a wheel steers at most 89° either way.",
                { Weight: < 0 } target => $"weight is {target.Weight}, but must be 0 or more.",
                _ => null,
            };
            if (fault is not null)
                throw new InputException(fault, "targets", row);
        }

        if (targets.Count > 0 && !targets.Any(target => target.Weight > 0 && target.Crank != 0))
            throw new InputException(
                "No target that counts turns the wheels. Give one whose crank and weight are not 0.", "targets");
    }
}

/// <summary>
/// The right wheel's wanted angle at one angle of the left, in degrees. The shares of all add up to 1.
/// </summary>
internal readonly record struct SteeringGoal(double Left, double Right, double Share);
