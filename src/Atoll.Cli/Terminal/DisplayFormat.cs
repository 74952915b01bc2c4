using System.Globalization;
using Atoll.Mechanisms.Model;

namespace Atoll.Cli.Terminal;

/// <summary>Numbers for reading. Files hold them in full.</summary>
internal static class DisplayFormat
{
    /// <summary>To six significant figures.</summary>
    public static string Number(double value) => !double.IsFinite(value) ? "undefined"
        : value == 0 ? "0"
        : value.ToString(Math.Abs(value) is >= 1e6 and < 1e15 ? "0.##" : "g6", CultureInfo.InvariantCulture);

    public static string Amount(double value, Quantity kind, string? lengthUnit, string? unit = null) => kind switch
    {
        _ when !double.IsFinite(value) => Number(value),
        Quantity.Angle or Quantity.Arc => $"{Number(value)}°",
        Quantity.Length or Quantity.Position => $"{Number(value)} {lengthUnit}".TrimEnd(),
        Quantity.Mass => $"{Number(value)} kg",
        Quantity.Force => $"{Number(value)} N",
        Quantity.Torque => $"{Number(value)} N·{lengthUnit ?? "length"}",
        _ => $"{Number(value)} {unit}".TrimEnd(),
    };

    public static string Count(long count) => count switch
    {
        < 1_000_000 => $"{count:N0}",
        < 1_000_000_000 => $"{count / 1e6:0.0#} million",
        _ => $"{count / 1e9:0.0#} billion",
    };

    public static string Duration(double seconds) => seconds switch
    {
        < 100 => $"{seconds:0.0} s",
        < 3600 => $"{(int)seconds / 60} min {(int)seconds % 60} s",
        _ => $"{(long)seconds / 3600} h {(long)seconds / 60 % 60} min",
    };
}
