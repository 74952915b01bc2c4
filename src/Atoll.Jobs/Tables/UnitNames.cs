namespace Atoll.Jobs.Tables;

/// <summary>
/// The spellings of units. A table's lengths are never converted: their unit is a label that goes with the numbers.
/// </summary>
internal static class UnitNames
{
    public const string Degrees = "deg";
    public const string Radians = "rad";

    /// <summary>The usual symbol, or null if the text is no unit of length that we know.</summary>
    public static string? Length(string text) => Normalise(text).Replace("meter", "metre") switch
    {
        "um" or "\u00B5m" or "\u03BCm" or "micron" or "microns" or "micrometre" or "micrometres" => "um",
        "mm" or "millimetre" or "millimetres" or "\u043C\u043C" => "mm",
        "cm" or "centimetre" or "centimetres" => "cm",
        "dm" => "dm",
        "m" or "metre" or "metres" => "m",
        "in" or "inch" or "inches" or "\"" => "in",
        "ft" or "foot" or "feet" => "ft",
        "px" or "pixel" or "pixels" => "px",
        "pt" => "pt",
        _ => null,
    };

    /// <summary>The size of a unit as <see cref="Length"/> spells it. A pixel is that of CSS.</summary>
    public static double Millimetres(string unit) => unit switch
    {
        "um" => 1e-3,
        "mm" => 1,
        "cm" => 10,
        "dm" => 100,
        "m" => 1000,
        "in" => 25.4,
        "ft" => 304.8,
        "px" => 25.4 / 96,
        "pt" => 25.4 / 72,
        _ => throw new ArgumentOutOfRangeException(nameof(unit)),
    };

    /// <summary><see cref="Degrees"/>, <see cref="Radians"/> or null.</summary>
    public static string? Angle(string text) => Normalise(text) switch
    {
        "deg" or "degs" or "degree" or "degrees" or "°" or "\u00BA" or "\u02DA" => Degrees,
        "rad" or "rads" or "radian" or "radians" => Radians,
        _ => null,
    };

    private static string Normalise(string text) => text.Trim().TrimEnd('.').ToLowerInvariant();
}
