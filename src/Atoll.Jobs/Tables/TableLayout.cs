using Atoll.Evolution.Settings;
using Atoll.Jobs.Diagnostics;

namespace Atoll.Jobs.Tables;

/// <summary>Which rows of a grid are targets, and what each column holds.</summary>
/// <param name="Titles">The rows above the targets that are neither a header nor its units.</param>
/// <param name="Header">Null if there is none.</param>
internal sealed record TableLayout(
    IReadOnlyList<GridRow> Titles, GridRow? Header, IReadOnlyList<ColumnHeading> Headings, IReadOnlyList<GridRow> Body)
{
    /// <summary>The columns that prescribe nothing for this curve.</summary>
    public IEnumerable<int> Spare => Enumerable.Range(0, Headings.Count).Where(column =>
        Headings[column] is { Column: null or { Kind: ColumnKind.Text } }
            && Headings[column] != ColumnHeading.OfOtherCurve);

    /// <summary>As the file is written, with all its curves and with its headings as they come.</summary>
    /// <param name="rows">The grid's, or a part of them that has a header of its own.</param>
    public static TableLayout Of(CellGrid grid, List<GridRow> rows, TableOptions options)
    {
        // Over columns that have no names, pandas writes their numbers, and nothing over its index.
        if (rows is [{ Cells: [{ IsEmpty: true }, _, _, ..] cells }, var next, ..] && next[0].Text == "0"
            && cells.Index().Skip(1).All(each => each.Item.Text == $"{each.Index - 1}"))
            rows = rows[1..];
        var at = FindHeader(rows);
        var first = at >= 0 ? at + 1 : FindBody(rows);
        if (first < 0)
            throw grid.Location.Refuse(
                "no targets were found. A table needs a row of numbers for each target, such as x and y.");
        if (at < 0 && NamedHeader(rows, first) is { } named)
            (at, first) = (named, named + 1);
        var header = at >= 0 ? rows[at] : CommentedHeader(grid, rows[first]);
        var titles = rows[..(at >= 0 ? at : first)];
        if (titles.Find(row => row.Numbers >= 2 && row.Numbers == row.Filled) is { } stray)
            throw stray.Location.Refuse(
                $"these numbers come before the header in {stray.Location.LineNoun} {rows[at].Location.Line}, "
                + "but must follow it.");

        var headings = options.Columns ?? header?.Cells.Select(cell => ColumnHeading.Of(cell.Text)).ToList();
        if (headings is not null && first < rows.Count && IsUnits(rows[first]))
        {
            var units = rows[first++];
            headings = [.. headings.Select((heading, column) =>
                heading with { Unit = heading.Unit ?? UnitIn(units[column]) })];
        }

        var body = rows[first..];
        if (body.Count == 0)
            throw (header?.Location ?? grid.Location).Refuse(
                $"there is a header, but no {(grid.HiddenRows.Count > 0 ? "visible " : "")}row of targets follows it.");
        if (headings is null && titles is [.., { Numbers: 0, Filled: >= 2 } last]
            && last.Cells.Count == body[0].Cells.Count)
            throw UnknownHeader(last, body);
        return new(titles, header, headings ?? BareColumns.Infer(body, options), body);
    }

    /// <summary>Of one curve, with every heading either read, plainly no part of the task, or refused.</summary>
    public TableLayout Settled(TableOptions options)
    {
        if (options.Columns is not null || Header is not { Location: var place })
            return this;
        if (IndexOf("x") < 0 && !ColumnHeading.IsHeader(Header.Cells))
            throw UnknownHeader(Header, [.. Body]);
        return this with { Headings = DoubtfulColumns.Settle(Checked([.. Headings], place), Numbers, options, place) };
    }

    public List<double> Numbers(int column) => [.. Body.Select(row => row[column].Value).OfType<double>()];

    /// <summary>Of the file's own heading, even if the user has named the columns.</summary>
    public string WordOf(int column) => Header is null ? "" : ColumnHeading.Of(Header[column].Text).Word;

    /// <summary>-1 if no column holds that.</summary>
    public int IndexOf(string name) =>
        Headings.Index().FirstOrDefault(each => each.Item.Column?.Name == name, (-1, null!)).Index;

    /// <summary>One such as <c>toe_x, toe_y</c>, right above the numbers or their units.</summary>
    private static int? NamedHeader(List<GridRow> rows, int first)
    {
        var above = first > 1 && IsUnits(rows[first - 1]) ? first - 2 : first - 1;
        return above >= 0 && ColumnPairs.AreIn(rows[above].Cells) ? above : null;
    }

    /// <summary>A title may mention x and y too, so the last such row before any numbers is the header.</summary>
    private static int FindHeader(List<GridRow> rows)
    {
        var at = rows.FindIndex(
            0, Math.Min(rows.Count, 1000), row => row.Numbers < 2 && ColumnHeading.IsHeader(row.Cells));
        for (var next = at + 1; at >= 0 && next < rows.Count && rows[next].Numbers == 0; next++)
            at = ColumnHeading.IsHeader(rows[next].Cells) ? next : at;
        return at;
    }

    /// <summary>A row as wide as the targets with a number in it is a target, however faulty, and no title.</summary>
    private static int FindBody(List<GridRow> rows)
    {
        var first = rows.FindIndex(row => row.Numbers >= 2 && 2 * row.Numbers >= row.Filled);
        if (first < 0)
            return rows.FindIndex(row => row.Numbers > 0);

        // Between spaces, a title such as "Curve 1" looks like such a row, but there is a "Curve 2" below it.
        var titles = rows.Skip(first)
            .Where(row => row[0] is { IsEmpty: false, LooksNumeric: false } && row.Numbers == 1)
            .Select(row => row[0].Text).ToHashSet();
        var faulty = rows.FindIndex(0, first, row => row.Numbers > 0 && !titles.Contains(row[0].Text)
            && (row.Cells[0].LooksNumeric
                || (row.Cells.Count == rows[first].Cells.Count && 3 * row.Numbers >= rows[first].Numbers)));
        return faulty >= 0 ? faulty : first;
    }

    /// <summary>The # is either the comment's mark or the heading of an index.</summary>
    private static GridRow? CommentedHeader(CellGrid grid, GridRow first)
    {
        foreach (var comment in grid.Comments.Where(row => row.Location.Line < first.Location.Line).Reverse())
        {
            var cells = comment.Cells.Select(cell => new GridCell(cell.Text.TrimStart('#', ' '))).ToList();
            if (cells.Count == first.Cells.Count + 1 && cells[0].IsEmpty)
                cells.RemoveAt(0);
            var names = cells.Count(cell => cell.IsEmpty || ColumnHeading.Of(cell.Text).Column is not null);
            var fits = cells.Count == first.Cells.Count;
            if (ColumnHeading.IsHeader(cells) ? fits || names == cells.Count : fits && ColumnPairs.AreIn(cells))
                return comment with { Cells = cells };
        }

        return null;
    }

    private static List<ColumnHeading> Checked(List<ColumnHeading> headings, InputLocation header)
    {
        var absent = TargetColumn.Names.Except(headings.Select(heading => heading.Column?.Name)).OfType<string>()
            .ToList();
        for (var index = 0; index < headings.Count; index++)
        {
            var heading = headings[index];
            if (heading.Column is { } column && headings.FindIndex(each => each.Column == column) < index)
            {
                headings[index] = column.Kind == ColumnKind.Text
                    ? heading with { Column = null }
                    : throw header.Ask(
                        $"two columns give {column.Name}, but only one may.", ColumnHints.KeepingOne(headings));
            }

            if (heading is { Column: null, Word.Length: > 3 } && MessageText.Nearest(heading.Word, absent) is { } meant
                && meant[0] == heading.Word[0] && meant != "label" && Math.Abs(meant.Length - heading.Word.Length) <= 1)
            {
                throw header.Ask(
                    $"unknown column {MessageText.Quote(heading.Text)}. Did you mean '{meant}'?",
                    [
                        ColumnHints.Renaming(headings, $"read it as {meant}", (index, meant)),
                        ColumnHints.Renaming(headings, "skip it", (index, null)),
                    ]);
            }
        }

        return headings;
    }

    public static bool IsUnits(GridRow row) => row.Numbers == 0
        && row.Cells.Any(
            cell => UnitIn(cell) is { } unit && (UnitNames.Length(unit) ?? UnitNames.Angle(unit)) is not null);

    private static string? UnitIn(GridCell cell) =>
        cell.Text.Trim('(', ')', '[', ']', ' ') is { Length: > 0 } unit and not "-" ? unit : null;

    private static Exception UnknownHeader(GridRow row, List<GridRow> body) => row.Location.Ask(
        $"the columns are headed {MessageText.List(row.Cells.Select(cell => MessageText.Quote(cell.Text)))}, "
        + $"but at least two must be among {MessageText.List(TargetColumn.Names[..^1])}.",
        BareColumns.Guesses(body, [.. row.Cells.Select(cell => ColumnHeading.Of(cell.Text))]));
}
