using Atoll.Evolution.Settings;
using Atoll.Mechanisms.Model;
using Atoll.Numerics;

namespace Atoll.Mechanisms.Motors;

/// <summary>The constraints of a motor-driven crank-rocker.</summary>
internal sealed class SwingLimits(SettingValues values)
{
    /// <summary>
    /// Below this transmission angle, in radians, the equation of motion is too near its singularity.
    /// </summary>
    public const double SingularAngle = 0.1;

    /// <summary>By how many radians the sum of the rocker's two extreme directions may miss half a turn.</summary>
    public const double SymmetryTolerance = 1e-6;

    /// <summary>In degrees, and never below <see cref="SingularAngle"/>.</summary>
    public double MinTransmission { get; } =
        Math.Max(Angles.ToDegrees(SingularAngle), values.OptionalNumber(LinkageSettings.MinTransmission) ?? 0);

    /// <summary>The settings that limit the four lengths, as for any crank-rocker.</summary>
    public SettingValues OnLengths => values.With(LinkageSettings.MinTransmission, MinTransmission);

    public double TurnTime { get; } = values.Number(MotorSettings.TurnTime);

    public bool SymmetricSwing { get; } = values.Flag(MotorSettings.SymmetricSwing);

    public bool CouplerLongest { get; } = values.Flag(MotorSettings.CouplerLongest);
}
