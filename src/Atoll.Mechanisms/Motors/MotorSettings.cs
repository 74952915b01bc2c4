using Atoll.Evolution.Settings;
using Atoll.Mechanisms.Model;

namespace Atoll.Mechanisms.Motors;

/// <summary>The job keys of the motor-driven crank-rocker, all in SI units.</summary>
internal static class MotorSettings
{
    public static readonly Setting Voltage = AboveZero("motor.voltage", null, "The supply, in V, switched on at rest.");

    public static readonly Setting Resistance = AboveZero("motor.resistance", null, "Of the armature, in ohms.");

    public static readonly Setting Inductance = NotNegative("motor.inductance", "Of the armature, in H.");

    public static readonly Setting TorqueConstant = AboveZero("motor.torqueConstant", null, "In N·m/A.");

    public static readonly Setting BackEmfConstant = AboveZero(
        "motor.backEmfConstant", null, "In V·s/rad. The default is the torque constant.");

    public static readonly Setting Inertia = NotNegative(
        "motor.inertia", "Of the rotor and gears, at the motor's shaft, in kg·m².");

    public static readonly Setting Friction = NotNegative(
        "motor.friction", "Viscous friction at the motor's shaft, in N·m·s/rad.");

    public static readonly Setting GearRatio = AboveZero(
        "motor.gearRatio", 1, "Turns of the motor for one of the crank.");

    public static readonly Setting Stiffness = NotNegative(
        "load.stiffness", "Of the spring on the rocker, in N·m/rad.");

    public static readonly Setting RestAngle = new(
        "load.restAngle", SettingKind.Angle, 90.0, "The rocker's direction when the spring is slack.");

    public static readonly Setting Damping = NotNegative("load.damping", "Of the damper on the rocker, in N·m·s/rad.");

    public static readonly Setting MassPerLength = AboveZero(
        "links.massPerLength", null, "Of the slender bars that the links are made of, in kg/m.");

    public static readonly Setting TurnTime = AboveZero(
        "constraints.turnTime", 2, "The motor must carry the crank through its first turn within this many seconds.");

    public static readonly Setting SymmetricSwing = new(
        "constraints.symmetricSwing", SettingKind.Flag, true,
        "The rocker swings equally to both sides of the vertical.");

    public static readonly Setting CouplerLongest = new(
        "constraints.couplerLongest", SettingKind.Flag, false, "No link is longer than the coupler.");

    public static readonly Setting Duration = AboveZero(
        "simulation.duration", null,
        "How many seconds the result's curves and figures cover. The default is the turn time.");

    public static IReadOnlyList<Setting> All { get; } =
    [
        Voltage, Resistance, Inductance, TorqueConstant, BackEmfConstant, Inertia, Friction, GearRatio,
        Stiffness, RestAngle, Damping, MassPerLength,
        LinkageSettings.MinTransmission, LinkageSettings.MaxLinkRatio, TurnTime, SymmetricSwing, CouplerLongest,
        Duration,
    ];

    private static Setting AboveZero(string key, double? fallback, string description) =>
        new(key, SettingKind.Number, fallback, description) { Positive = true };

    private static Setting NotNegative(string key, string description) =>
        new(key, SettingKind.Number, 0.0, description) { Minimum = 0 };
}
