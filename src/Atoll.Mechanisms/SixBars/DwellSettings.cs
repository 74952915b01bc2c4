using Atoll.Evolution.Settings;
using Atoll.Mechanisms.Model;

namespace Atoll.Mechanisms.SixBars;

/// <summary>
/// The job keys of the Stephenson and spherical linkages, beside those that they share with the four-bar.
/// </summary>
internal static class DwellSettings
{
    /// <summary>In degrees. Without a floor, the best dwell is an output that never moves.</summary>
    public const double DefaultSwing = 15;

    public static readonly Setting MinSwing = new(
        "constraints.minSwing", SettingKind.Angle, null,
        $"The least angle through which the output must swing; 0 lifts it. The default is {DefaultSwing}°, "
        + "or 0 if the targets prescribe different output angles.")
    {
        Minimum = 0,
        Maximum = 360,
    };

    public static readonly Setting ShortestCrank = new(
        "constraints.shortestCrank", SettingKind.Flag, true,
        "The crank is the four-bar's shortest link, which makes it a crank-rocker. False also allows a double crank.");

    public static readonly Setting Route = new(
        "method.route", SettingKind.Word, "together",
        "Fit all six links together, or first the four-bar to the path and then, with that frozen, the output dyad.")
    {
        Choices = ["together", "four-bar-first"],
    };

    public static IReadOnlyList<Setting> OfFourBar { get; } =
    [
        LinkageSettings.CrankDirection, LinkageSettings.MinTransmission, ShortestCrank, LinkageSettings.OutputAngles,
        LinkageSettings.LengthWeight,
    ];

    public static IReadOnlyList<Setting> OfSixBar { get; } = [.. OfFourBar, MinSwing, Route];
}
