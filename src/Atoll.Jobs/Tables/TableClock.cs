using System.Text.RegularExpressions;

namespace Atoll.Jobs.Tables;

/// <summary>
/// The column of times or counts that trackers write. It prescribes nothing, but shows how rows follow.
/// </summary>
internal static partial class TableClock
{
    /// <summary>One for each row of the body, if a column is headed as a time and has one for each.</summary>
    public static List<double>? TimesOf(TableLayout layout) =>
        ColumnOf(layout, TimeWord()) is { } column && layout.Body.Select(row => Read(row[column])).OfType<double>()
            .ToList() is var times && times.Count == layout.Body.Count
            ? times
            : null;

    /// <summary>A time, a count, or else a first column that is not read and has no heading.</summary>
    public static int? CounterOf(TableLayout layout) => ColumnOf(layout, TimeWord()) ?? ColumnOf(layout, CountWord())
        ?? (layout.Headings[0].Column is null or { IsNumber: false } && layout.WordOf(0) == "" ? 0 : null);

    /// <summary>A number, or a timecode such as <c>0:00:01:15</c>. Only the order of these means anything.</summary>
    public static double? Read(GridCell cell)
    {
        var parts = cell.Text.Split(':', 5).Select(part => new GridCell(part).Value).ToList();
        return cell.Value ?? (parts.Count > 1 ? parts.Aggregate((total, part) => 1e4 * total + part) : null);
    }

    private static int? ColumnOf(TableLayout layout, Regex word) =>
        layout.Spare.Where(column => word.IsMatch(layout.WordOf(column))).Cast<int?>().FirstOrDefault();

    [GeneratedRegex("^(?:t|time|timestamp|timecode|times|timems|seconds|frame|frames|framenumber|zeit|temps)$")]
    private static partial Regex TimeWord();

    [GeneratedRegex("^(?:n|i|no|nr|num|number|idx|index|step|sample|point|node|vertex)$")]
    private static partial Regex CountWord();
}
