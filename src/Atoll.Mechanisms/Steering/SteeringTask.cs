using Atoll.Evolution.Settings;
using Atoll.Numerics;

namespace Atoll.Mechanisms.Steering;

/// <summary>The vehicle, and the range through which its left wheel steers. Positive angles turn left.</summary>
internal sealed class SteeringTask
{
    public static readonly Setting TrackSetting = new(
        "vehicle.track", SettingKind.Number, null, "The distance between the two kingpins. Required.")
    {
        Minimum = 1e-9,
        Maximum = 1e9,
    };

    public static readonly Setting WheelbaseSetting = TrackSetting with
    {
        Key = "vehicle.wheelbase",
        Description = "The distance from the front axle to the rear axle. Required.",
    };

    public static readonly Setting ToSetting = new(
        "steering.to", SettingKind.Angle, 35.0, "The left wheel's angle at full left lock, where it is the inner wheel.")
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
    };

    public SteeringTask(SettingValues values)
    {
        (Track, Wheelbase) = (values.Number(TrackSetting), values.Number(WheelbaseSetting));
        To = values.Number(ToSetting);
        Values = values.WithFallback(FromSetting, 0 - Angles.ToDegrees(Ideal(Angles.ToRadians(To))));
        From = Values.Number(FromSetting);
        if (From == To)
        {
            throw new InputException(
                $"{FromSetting.Key} and {ToSetting.Key} are both 0, but the wheels must steer through some range.", ToSetting.Key);
        }

        Samples = (int)values.Whole(SamplesSetting);
        MinTransmission = values.Number(MinTransmissionSetting);
    }

    public static IReadOnlyList<Setting> Settings { get; } =
        [TrackSetting, WheelbaseSetting, FromSetting, ToSetting, SamplesSetting, MinTransmissionSetting];

    public SettingValues Values { get; }

    public double Track { get; }

    public double Wheelbase { get; }

    /// <summary>In degrees; likewise <see cref="To"/> and <see cref="MinTransmission"/>.</summary>
    public double From { get; }

    public double To { get; }

    public int Samples { get; }

    public double MinTransmission { get; }

    /// <summary>The right wheel's angle at which both front axles meet on the rear axle's line. In radians.</summary>
    public double Ideal(double left)
    {
        var (sin, cos) = Real.SinCos(left);
        return Real.Atan2(sin, cos + Track / Wheelbase * sin).Value;
    }
}
