using Atoll.Evolution.Settings;

namespace Atoll.Jobs.Tables;

/// <summary>
/// Writes the lists of columns that a refusal offers. A list replaces the header, so it repeats the units.
/// </summary>
internal static class ColumnHints
{
    public static string MeaningOf(string name) => name switch
    {
        "crank" => "the crank's angle",
        "angle" => "the body's angle",
        "output" => "the output's angle",
        _ => $"it is {name}",
    };

    /// <param name="changes">A null name skips its column.</param>
    public static InputChoice Renaming(
        IReadOnlyList<ColumnHeading> headings, string label, params (int Index, string? Name)[] changes)
    {
        var names = headings.Select(heading => heading.Column?.Name).ToArray();
        foreach (var (index, name) in changes)
            names[index] = name;

        // Of two that are alike, as labels may be, the first is kept.
        HashSet<string> seen = [];
        var list = names.Zip(headings, (name, heading) => name is null || !seen.Add(name) ? TableOptions.Skip
            : heading.KnownUnit is { } unit ? $"{name} ({unit})"
            : name);
        return new(label, TableOptions.ColumnsKey, string.Join(",", list)) { IsGuess = true };
    }

    /// <summary>For columns that are there twice: the first of each, or the last.</summary>
    public static InputChoice[] KeepingOne(List<ColumnHeading> headings)
    {
        var earlier = headings.Index()
            .Where(each => each.Index < headings.FindLastIndex(other => other.Column == each.Item.Column));
        return
        [
            Renaming(headings, "the first"),
            Renaming(headings, "the last", [.. earlier.Select(each => (each.Index, (string?)null))]),
        ];
    }

    /// <summary>
    /// For rows that are wider than their header. R leaves the column of row numbers without a heading.
    /// </summary>
    public static InputChoice Widened(TableLayout layout)
    {
        var missing = layout.Body.Max(row => row.Cells.Count) - layout.Headings.Count;
        var blanks = Enumerable.Repeat(ColumnHeading.Of(""), missing);
        return missing == 1 && layout.Headings[0].Column is not null && BareColumns.IsIndex(layout.Body, 0)
            ? Renaming([.. blanks, .. layout.Headings], "skip the row numbers")
            : Renaming([.. layout.Headings, .. blanks], "skip the rest");
    }

    /// <summary>For points in space that a planar mechanism is to follow.</summary>
    public static InputChoice[] Projections(TableLayout layout)
    {
        var (x, y, z) = (layout.IndexOf("x"), layout.IndexOf("y"), layout.IndexOf("z"));
        if (x < 0 || y < 0 || z < 0)
            return [];
        return
        [
            Renaming(layout.Headings, "drop z", (z, null)),
            Renaming(layout.Headings, "drop y", (y, null), (z, "y")),
            Renaming(layout.Headings, "drop x", (x, null), (y, "x"), (z, "y")),
        ];
    }
}
