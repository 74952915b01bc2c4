using Atoll.Evolution.Settings;
using Atoll.Numerics;

namespace Atoll.Mechanisms.Motors;

/// <summary>
/// The motor as the crank feels it through the gears, and the load on the rocker. SI units and radians.
/// </summary>
internal sealed record MotorDrive
{
    public MotorDrive(SettingValues values)
    {
        var ratio = values.Number(MotorSettings.GearRatio);
        Voltage = values.Number(MotorSettings.Voltage);
        Resistance = values.Number(MotorSettings.Resistance);
        Inductance = values.Number(MotorSettings.Inductance);
        TorquePerAmpere = ratio * values.Number(MotorSettings.TorqueConstant);
        VoltsPerSpeed = ratio * values.Number(MotorSettings.BackEmfConstant);
        Inertia = ratio * ratio * values.Number(MotorSettings.Inertia);
        Friction = ratio * ratio * values.Number(MotorSettings.Friction);
        Stiffness = values.Number(MotorSettings.Stiffness);
        RestAngle = Angles.ToRadians(values.Number(MotorSettings.RestAngle));
        Damping = values.Number(MotorSettings.Damping);
        MassPerLength = values.Number(MotorSettings.MassPerLength);
    }

    public double Voltage { get; init; }

    public double Resistance { get; }

    public double Inductance { get; }

    public double TorquePerAmpere { get; }

    public double VoltsPerSpeed { get; }

    public double Inertia { get; }

    public double Friction { get; }

    public double Stiffness { get; }

    public double RestAngle { get; }

    public double Damping { get; }

    public double MassPerLength { get; }

    public double StallCurrent => Voltage / Resistance;

    /// <summary>The crank's speed with nothing on it but the motor's own friction.</summary>
    public double FreeSpeed => Voltage / (VoltsPerSpeed + Resistance * Friction / TorquePerAmpere);
}
