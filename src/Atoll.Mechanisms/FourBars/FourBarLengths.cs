using Atoll.Evolution.Settings;
using Atoll.Mechanisms.Checking;
using Atoll.Mechanisms.Model;

namespace Atoll.Mechanisms.FourBars;

/// <summary>A four-bar's lengths, and Grashof's rule on them.</summary>
internal readonly record struct FourBarLengths(double Ground, double Crank, double Coupler, double Rocker)
{
    public double Shortest => Math.Min(Math.Min(Ground, Crank), Math.Min(Coupler, Rocker));

    public double Longest => Math.Max(Math.Max(Ground, Crank), Math.Max(Coupler, Rocker));

    /// <summary>By how much the two middle links together exceed the other two; zero at a change point.</summary>
    public double GrashofMargin => Ground + Crank + Coupler + Rocker - 2 * (Shortest + Longest);

    public string GrashofClass =>
        Shortest <= 0 ? "no linkage"
        : Math.Abs(GrashofMargin) <= 1e-14 * Longest ? "change-point linkage"
        : GrashofMargin < 0 ? "triple-rocker"
        : Shortest == Crank ? "crank-rocker"
        : Shortest == Ground ? "double-crank"
        : Shortest == Coupler ? "double-rocker"
        : "rocker-crank";

    public bool IsCrankRocker => GrashofClass == "crank-rocker";

    /// <summary>
    /// What a crank-rocker must pass: assembly, branch, Grashof class, transmission angle and link ratio.
    /// </summary>
    public Check[] Checks(LinkageChecker checker, SettingValues values) =>
    [
        checker.Assembly(),
        checker.Branch(),
        new("grashof", IsCrankRocker, Shortest <= 0
            ? "Every link must be longer than 0."
            : $"It is a {GrashofClass}{(IsCrankRocker ? "" : ", not a crank-rocker")}; "
                + $"its Grashof margin is {GrashofMargin:G4}.")
        {
            Value = GrashofMargin,
            Limit = 0,
        },
        checker.Transmission(values.OptionalNumber(LinkageSettings.MinTransmission) ?? 0),
        LinkRatioCheck.Of([Ground, Crank, Coupler, Rocker], values.OptionalNumber(LinkageSettings.MaxLinkRatio)),
    ];

    public IEnumerable<string> Warnings(LinkageChecker checker) => IsCrankRocker && GrashofMargin < 0.03 * Longest
        ? checker.Warnings().Append(
            $"The linkage is close to a change point: length errors that add up to {GrashofMargin:G3} "
            + "would keep the crank from turning fully.")
        : checker.Warnings();
}
