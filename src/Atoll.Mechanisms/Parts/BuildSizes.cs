using Atoll.Evolution.Settings;
using Atoll.Mechanisms.Drawings;

namespace Atoll.Mechanisms.Parts;

/// <summary>How a linkage is to be made of flat parts and pins. All are lengths in the job's unit.</summary>
/// <param name="Pin">A diameter; likewise <paramref name="Shaft"/>, which is the pin of the crank's pivot.</param>
/// <param name="Fit">By how much a hole is wider than its pin.</param>
/// <param name="Kerf">The width of the cut.</param>
/// <param name="Gap">Between two layers.</param>
/// <param name="Sheet">The width of the sheet; null leaves it free.</param>
internal sealed record BuildSizes(
    double LinkWidth, double Pin, double Shaft, double Thickness, double Fit, double Kerf, double Gap, double? Sheet)
{
    public const string Key = "build";

    public static readonly Setting LinkWidthSetting =
        Length("linkWidth", "The width of a link. With this, links get layers, and parts are exported.");

    public static readonly Setting PinSetting = Length("pin", "A pin's diameter; a third of linkWidth by default.");

    public static readonly Setting ThicknessSetting =
        Length("thickness", "Of a part; a quarter of linkWidth by default.");

    private static readonly Setting ShaftSetting =
        Length("shaft", "The diameter of the crank's shaft; pin by default.");

    private static readonly Setting FitSetting =
        Allowance("fit", "By how much a hole is wider than its pin; 0 by default.");

    private static readonly Setting KerfSetting =
        Allowance("kerf", "The width of the cut, for which the DXF and the SVG allow; 0 by default.");

    private static readonly Setting GapSetting =
        Allowance("gap", "The thickness of the washers between layers; 0 by default.");

    private static readonly Setting SheetSetting =
        Length("sheet", "The width of the sheet on which parts are laid out.");

    public static IReadOnlyList<Setting> Settings { get; } =
    [
        LinkWidthSetting, PinSetting, ThicknessSetting, ShaftSetting, FitSetting, KerfSetting, GapSetting, SheetSetting,
    ];

    public double HalfWidth => LinkWidth / 2;

    /// <summary>What is left between parts that pass each other, where there is a choice.</summary>
    public double RunningRoom => LinkWidth / 20;

    /// <summary>Null if the job gives none.</summary>
    /// <exception cref="InputException">The sizes contradict each other.</exception>
    public static BuildSizes? Of(SettingValues values)
    {
        if (Settings.FirstOrDefault(setting => values[setting] is not null) is not { } given)
            return null;
        var width = values.OptionalNumber(LinkWidthSetting) ?? throw new InputException(
            $"{LinkWidthSetting.Key} is missing. Give it as in build: {{linkWidth: 12, pin: 4, thickness: 3}}.",
            given.Key);
        var pin = values.OptionalNumber(PinSetting) ?? width / 3;
        var sizes = new BuildSizes(
            width, pin, values.OptionalNumber(ShaftSetting) ?? pin, values.OptionalNumber(ThicknessSetting)
                ?? width / 4,
            values.OptionalNumber(FitSetting) ?? 0, values.OptionalNumber(KerfSetting) ?? 0,
            values.OptionalNumber(GapSetting) ?? 0, values.OptionalNumber(SheetSetting));
        foreach (var (setting, diameter) in new[] { (PinSetting, sizes.Pin), (ShaftSetting, sizes.Shaft) })
        {
            var fit = sizes.Fit > 0 ? $", or {diameter + sizes.Fit:G6} with {FitSetting.Key}" : "";
            if (diameter + sizes.Fit >= width)
                throw new InputException(
                    $"{setting.Key} is {diameter:G6}{fit}, but its hole must be narrower than the link, and "
                    + $"{LinkWidthSetting.Key} is {width:G6}.", setting.Key);
            if (sizes.Kerf >= diameter)
                throw new InputException(
                    $"{KerfSetting.Key} is {sizes.Kerf:G6}, but a cut must be narrower than {setting.Key}, "
                        + $"{diameter:G6}.",
                    KerfSetting.Key);
        }

        return sizes;
    }

    /// <summary>The outer diameter that suits a spacer on a pin of this diameter.</summary>
    public double SpacerFor(double diameter) => Math.Min(LinkWidth, 1.5 * diameter + Fit);

    /// <summary>The diameter of a joint's pin.</summary>
    public double PinAt(Drawing drawing, int joint) => drawing.IsShaft(joint) ? Shaft : Pin;

    private static Setting Length(string name, string description) =>
        new($"{Key}.{name}", SettingKind.Number, null, description) { Positive = true, Maximum = 1e30 };

    private static Setting Allowance(string name, string description) =>
        Length(name, description) with { Positive = false, Minimum = 0 };
}
