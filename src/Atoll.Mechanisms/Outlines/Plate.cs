using Atoll.Evolution.Settings;

namespace Atoll.Mechanisms.Outlines;

/// <summary>
/// The stock that links are cut from, and how closely a cut link must match what is wanted. SI units.
/// </summary>
internal sealed class Plate(SettingValues values)
{
    public static readonly Setting DensitySetting = new(
        "plate.density", SettingKind.Number, null, "Of the plate that links are cut from, in kg/m³.")
    { Positive = true };

    public static readonly Setting ThicknessSetting = new(
        "plate.thickness", SettingKind.Number, null, "Of the plate, in m.")
    { Positive = true };

    public static readonly Setting MinWidthSetting = new(
        "plate.minWidth", SettingKind.Number, null,
        "The least width between and around the joints, in m. The default is a fortieth of the shortest link.")
    { Positive = true };

    public static readonly Setting StationsSetting = new(
        "plate.stations", SettingKind.Whole, 9L,
        "How many half-widths, evenly spaced from joint to joint, shape each side.")
    { Minimum = 2, Maximum = 33 };

    public static readonly Setting MassToleranceSetting = new(
        "plate.massTolerance", SettingKind.Number, 0.001, "How far the mass may be off, as a share of it.")
    { Positive = true, Maximum = 1 };

    public static readonly Setting CentreToleranceSetting = new(
        "plate.centreTolerance", SettingKind.Number, null,
        "How far the centre of mass may be off in x and in y, in m. The default is a thousandth of the shortest link.")
    { Positive = true };

    public static readonly Setting InertiaToleranceSetting = new(
        "plate.inertiaTolerance", SettingKind.Number, 0.01,
        "How far the inertia may be off, as a share of it; null accepts the closest that is found.")
    { Positive = true, CanBeLifted = true };

    public static IReadOnlyList<Setting> Definitions { get; } =
    [
        DensitySetting, ThicknessSetting, MinWidthSetting, StationsSetting,
        MassToleranceSetting, CentreToleranceSetting, InertiaToleranceSetting,
    ];

    public double Density { get; } = values.Number(DensitySetting);

    public double Thickness { get; } = values.Number(ThicknessSetting);

    public double MinWidth { get; } = values.Number(MinWidthSetting);

    public int Stations { get; } = (int)values.Whole(StationsSetting);

    public double MassTolerance { get; } = values.Number(MassToleranceSetting);

    public double CentreTolerance { get; } = values.Number(CentreToleranceSetting);

    public double? InertiaTolerance { get; } = values.OptionalNumber(InertiaToleranceSetting);

    public double MassPerArea => Density * Thickness;

    public static SettingValues WithDefaults(SettingValues values, double shortestLink) => values
        .WithFallback(MinWidthSetting, shortestLink / 40)
        .WithFallback(CentreToleranceSetting, shortestLink / 1000);

    /// <summary>A bar of the least width with round ends about the joints, which every outline must contain.</summary>
    public MassProperties Bar(double length)
    {
        double radius = MinWidth / 2, middle = MinWidth * length, ends = Math.PI * radius * radius;
        var polar = middle * (length * length + MinWidth * MinWidth) / 12
            + ends * (radius * radius / 2 + length * length / 4) + 4 * length * radius * radius * radius / 3;
        return new(MassPerArea * (middle + ends), length / 2, 0, MassPerArea * polar);
    }

    /// <summary>
    /// No link of this mass and centre, of any outline at all, has less inertia: that of the bar, with the rest of
    /// the metal as one disc. Infinite if the bar alone is too heavy.
    /// </summary>
    public double LeastInertia(double length, MassProperties wanted)
    {
        var bar = Bar(length);
        var rest = wanted.Mass - bar.Mass;
        var apart = (wanted.CentreX - bar.CentreX) * (wanted.CentreX - bar.CentreX) + wanted.CentreY * wanted.CentreY;
        return rest > 0
            ? bar.Inertia + rest * rest / (Math.Tau * MassPerArea) + bar.Mass * wanted.Mass / rest * apart
            : double.PositiveInfinity;
    }
}
