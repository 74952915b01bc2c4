using System.Globalization;

namespace Atoll.Jobs.Documents;

/// <summary>Numbers as people type them, with a decimal point, on a machine of any locale.</summary>
internal static class NumberText
{
    /// <summary>Null unless the text is one finite number.</summary>
    public static double? Parse(string text) =>
        double.TryParse(ToAscii(text), NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            && double.IsFinite(number)
            ? number
            : null;

    /// <summary>Also takes <c>2e7</c> and <c>20_000_000</c>.</summary>
    public static long? ParseWhole(string text)
    {
        text = ToAscii(text).Replace("_", "", StringComparison.Ordinal);
        if (long.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out var whole))
            return whole;
        return Parse(text) is { } number && double.IsInteger(number) && Math.Abs(number) < 9e18 ? (long)number : null;
    }

    /// <summary>
    /// Word processors put a minus sign or a dash for a hyphen, and Asian keyboards type full-width digits.
    /// </summary>
    public static string ToAscii(string text) => System.Text.Ascii.IsValid(text)
        ? text
        : string.Concat(text.Select(letter => letter switch
        {
            '\u2212' or (>= '\u2010' and <= '\u2014') => '-',
            >= '\uFF01' and <= '\uFF5E' => (char)(letter - 0xFEE0),
            _ => char.IsWhiteSpace(letter) ? ' ' : letter,
        }));
}
