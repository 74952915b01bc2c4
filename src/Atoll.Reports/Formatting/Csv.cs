using System.Globalization;

namespace Atoll.Reports.Formatting;

/// <summary>Cells of a comma-separated file that a spreadsheet will open.</summary>
internal static class Csv
{
    /// <summary>Text that a spreadsheet would take for a formula gets a leading apostrophe.</summary>
    public static string Cell(string? text)
    {
        var cell = Markup.Printable(text);
        if (cell.AsSpan().TrimStart() is ['=' or '+' or '-' or '@' or '＝' or '＋' or '－' or '＠', ..])
            cell = "'" + cell;

        // Where the list separator is a semicolon, a spreadsheet splits on it whatever the quotes say.
        for (var at = cell.LastIndexOf(';'); at >= 0; at = cell.AsSpan(0, at).LastIndexOf(';'))
        {
            if (cell.AsSpan(at + 1).TrimStart(" \"") is ['=' or '+' or '-' or '@', ..])
                cell = cell.Insert(at + 1, "'");
        }

        return cell.AsSpan().ContainsAny(",;\"") ? $"\"{cell.Replace("\"", "\"\"")}\"" : cell;
    }

    /// <summary>At full precision; empty if there is no finite value.</summary>
    public static string Cell(double? number) =>
        number is { } value && double.IsFinite(value) ? (value + 0.0).ToString(CultureInfo.InvariantCulture) : "";
}
