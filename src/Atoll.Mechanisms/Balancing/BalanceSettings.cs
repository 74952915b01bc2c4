using Atoll.Evolution.Settings;
using Atoll.Mechanisms.Outlines;

namespace Atoll.Mechanisms.Balancing;

/// <summary>The job keys of slider-crank balancing, all in SI units but the crank's speed.</summary>
internal static class BalanceSettings
{
    public static readonly BalancedLinkSettings Crank = new(
        "crank", "constraints.crankMass", "constraints.minCrankInertia");

    public static readonly BalancedLinkSettings Rod = new("rod", "constraints.rodMass", "constraints.minRodInertia");

    public static readonly Setting Rpm = new(
        "crank.rpm", SettingKind.Number, null, "The crank's steady speed. With it, loads are also given in N and N·m.")
    { Positive = true };

    public static readonly Setting SliderMass = new("slider.mass", SettingKind.Number, null, "In kg.") { Minimum = 0 };

    public static readonly Setting Offset = new(
        "slider.offset", SettingKind.Number, 0.0, "How far the slider's line is above the crank's pivot, in m.");

    public static readonly Setting ForceWeight = new(
        "weights.force", SettingKind.Number, 0.5, "What the RMS shaking force counts in the objective.")
    { Minimum = 0 };

    public static readonly Setting MomentWeight = new(
        "weights.moment", SettingKind.Number, 0.5, "What the RMS shaking moment about the crank's pivot counts.")
    { Minimum = 0 };

    public static readonly Setting SymmetricLinks = new(
        "constraints.symmetricLinks", SettingKind.Flag, null,
        "Each link is symmetric about the line between its joints. The default is true only if there is a plate.");

    public static readonly Setting Intervals = new(
        "sampling.intervals", SettingKind.Whole, 360L,
        "How many equal steps of the crank's turn the RMS values are taken over.")
    { Minimum = 12, Maximum = 36_000 };

    public static readonly Setting RepeatEnd = new(
        "sampling.repeatEnd", SettingKind.Flag, false, "Count both 0° and 360°, as Chaudhary's figures do.");

    public static readonly Setting Route = new(
        "plate.route", SettingKind.Word, "match",
        "match balances point masses and then shapes each link to match; direct finds the best balance "
        + "that the plate allows.")
    { Choices = ["match", "direct"] };

    public static IReadOnlyList<Setting> All { get; } =
    [
        .. Crank.Link.All, Rpm, .. Rod.Link.All, SliderMass, Offset, ForceWeight, MomentWeight,
        Crank.MassRange, Rod.MassRange, Crank.MinInertia, Rod.MinInertia, SymmetricLinks, Intervals, RepeatEnd,
        .. Plate.Definitions, Route,
    ];
}

/// <summary>The keys of one link as it is now, and of the limits on what it may become.</summary>
internal sealed class BalancedLinkSettings(string name, string massKey, string inertiaKey)
{
    public string Name => name;

    public LinkSettings Link { get; } = new(name);

    public Setting MassRange { get; } = new(
        massKey, SettingKind.Range, null,
        $"The balanced {name}'s mass, in kg. The default is 0.5 to 5 times {name}.mass.")
    { Positive = true };

    public Setting MinInertia { get; } = new(
        inertiaKey, SettingKind.Number, null,
        $"The balanced {name}'s least inertia about its first joint, in kg·m². The default is half {name}.inertia.")
    { Minimum = 0 };

    public SettingValues WithDefaults(SettingValues values)
    {
        var original = Link.Read(values);
        return values
            .WithFallback(MassRange, new Interval(original.Mass / 2, 5 * original.Mass))
            .WithFallback(MinInertia, original.Inertia / 2);
    }
}
