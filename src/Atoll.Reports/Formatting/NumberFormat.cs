using System.Globalization;
using System.Text;

namespace Atoll.Reports.Formatting;

/// <summary>Numbers as people read them, and as pictures hold them.</summary>
internal static class NumberFormat
{
    /// <summary>
    /// Rounded to significant digits, with an exponent only when very large or small; a dash if not finite.
    /// </summary>
    public static string Short(double value, int digits = 4)
    {
        if (!double.IsFinite(value))
            return "–";
        if (value == 0)
            return "0";
        var magnitude = (int)Math.Floor(Math.Log10(Math.Abs(value)));
        if (magnitude is < -4 or > 8)
            return Scientific(value, digits);
        return Fixed(value, Math.Max(0, digits - 1 - magnitude));
    }

    public static string Scientific(double value, int digits) =>
        value == 0 ? "0" : value.ToString($"0.{new string('#', digits - 1)}e0", CultureInfo.InvariantCulture);

    /// <summary>Rounded to decimal places, without trailing zeros or a negative zero.</summary>
    public static string Fixed(double value, int decimals)
    {
        var text = value.ToString($"F{decimals}", CultureInfo.InvariantCulture);
        text = decimals > 0 ? text.TrimEnd('0').TrimEnd('.') : text;
        return text == "-0" ? "0" : text;
    }

    /// <summary>
    /// For a column whose decimal points line up: to the place of the last significant digit of a model value.
    /// </summary>
    public static string AlignedWith(double value, double model, int digits = 3)
    {
        if (model is not (>= 1e-4 and < 1e9) || !(Math.Abs(value) < 1e9))
            return model > 0 && Math.Abs(value) < 0.01 ? Scientific(value, digits) : Short(value, digits);
        var decimals = Math.Max(0, digits - 1 - (int)Math.Floor(Math.Log10(model) + 1e-9));
        return (Math.Round(value, decimals) + 0.0).ToString($"F{decimals}", CultureInfo.InvariantCulture);
    }

    public static string Count(long value) => value.ToString("N0", CultureInfo.InvariantCulture);

    /// <summary>The largest of 1, 2 and 5 times a power of ten that is at most <paramref name="value"/>.</summary>
    public static double RoundStep(double value)
    {
        var exponent = (int)Math.Floor(Math.Log10(value) + 1e-9);
        var lead = value / Math.Pow(10, exponent) + 1e-9;
        return double.Parse($"{(lead >= 5 ? 5 : lead >= 2 ? 2 : 1)}e{exponent}", CultureInfo.InvariantCulture);
    }

    /// <summary>A coordinate in a picture, to a tenth of a pixel. A page holds tens of thousands of these.</summary>
    public static StringBuilder Pixel(this StringBuilder text, double value)
    {
        var tenths = (int)Math.Round(Math.Clamp(value, -1e6, 1e6) * 10);
        if (tenths < 0)
            text.Append('-');
        tenths = Math.Abs(tenths);
        text.Append(tenths / 10);
        return tenths % 10 == 0 ? text : text.Append('.').Append((char)('0' + tenths % 10));
    }

    public static StringBuilder Pixel(this StringBuilder text, double x, double y) =>
        text.Pixel(x).Append(' ').Pixel(y);

    public static string Pixel(double value) => new StringBuilder().Pixel(value).ToString();
}
