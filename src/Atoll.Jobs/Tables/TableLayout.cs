using Atoll.Evolution.Settings;

namespace Atoll.Jobs.Tables;

/// <summary>Which rows of a grid are targets, and what each column holds.</summary>
/// <param name="Titles">The rows above the targets that are neither a header nor its units.</param>
/// <param name="Header">Null if there is none.</param>
internal sealed record TableLayout(
    IReadOnlyList<GridRow> Titles, GridRow? Header, IReadOnlyList<ColumnHeading> Headings, IReadOnlyList<GridRow> Body)
{
    public const string NameThem = "with --columns (in a job, table.columns)";

    public static TableLayout Of(CellGrid grid, TableOptions options)
    {
        var rows = grid.Rows;
        var at = FindHeader(rows);
        var first = at >= 0 ? at + 1 : FindBody(rows);
        if (first < 0)
            throw grid.Location.Refuse(
                "no targets were found. A table needs a row of numbers for each target, such as x and y.");
        var header = at >= 0 ? rows[at] : CommentedHeader(grid, rows[first]);
        var titles = rows[..(at >= 0 ? at : first)];
        if (titles.Find(row => row.Numbers >= 2 && row.Numbers == row.Filled) is { } stray)
            throw stray.Location.Refuse(
                $"these numbers come before the header in {stray.Location.LineNoun} {rows[at].Location.Line}, "
                + "but must follow it.");

        var headings = options.Columns ?? (header is null ? null : ReadHeader(header));
        if (headings is not null && first < rows.Count && IsUnits(rows[first]))
        {
            var units = rows[first++];
            headings = [.. headings.Select((heading, column) =>
                heading with { Unit = heading.Unit ?? UnitIn(units[column]) })];
        }

        var body = rows[first..];
        if (body.Count == 0)
            throw header!.Location.Refuse("there is a header, but no row of targets follows it.");
        if (options.Columns is null && headings is not null)
        {
            List<double> Numbers(int column) => [.. body.Select(row => ValueOf(row[column])).OfType<double>()];
            headings = DoubtfulColumns.Settle([.. headings], Numbers, options, header!.Location);
        }

        if (headings is null && titles is [.., var last] && last.Filled >= 2 && last.Cells.Count == body[0].Cells.Count)
            throw UnknownHeader(last);
        return new(titles, header, headings ?? Infer(body, options.OnSphere), body);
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
        var faulty = rows.FindIndex(0, first, row =>
            row.Numbers > 0 && (row.Cells.Count == rows[first].Cells.Count || row.Cells[0].LooksNumeric));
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
            if (ColumnHeading.IsHeader(cells) && (cells.Count == first.Cells.Count || names == cells.Count))
                return comment with { Cells = cells };
        }

        return null;
    }

    private static List<ColumnHeading> ReadHeader(GridRow header)
    {
        var headings = header.Cells.Select(cell => ColumnHeading.Of(cell.Text)).ToList();
        var absent = TargetColumn.Names.Except(headings.Select(heading => heading.Column?.Name)).OfType<string>()
            .ToList();
        for (var index = 0; index < headings.Count; index++)
        {
            var heading = headings[index];
            if (heading.Column is { } column && headings.FindIndex(each => each.Column == column) < index)
            {
                headings[index] = column.Kind == ColumnKind.Text
                    ? heading with { Column = null }
                    : throw header.Location.Refuse(
                        $"two columns give {column.Name}, but only one may. Choose {NameThem}, such as x,y,-,-.");
            }

            if (heading is { Column: null, Word.Length: > 3 } && MessageText.Nearest(heading.Word, absent) is { } meant
                && meant[0] == heading.Word[0] && meant != "label" && Math.Abs(meant.Length - heading.Word.Length) <= 1)
            {
                throw header.Location.Refuse(
                    $"unknown column {MessageText.Quote(heading.Text)}. Did you mean '{meant}'? If not, "
                    + $"skip it with a - {NameThem}.");
            }
        }

        return headings;
    }

    private static bool IsUnits(GridRow row) => row.Numbers == 0
        && row.Cells.Any(
            cell => UnitIn(cell) is { } unit && (UnitNames.Length(unit) ?? UnitNames.Angle(unit)) is not null);

    private static string? UnitIn(GridCell cell) =>
        cell.Text.Trim('(', ')', '[', ']', ' ') is { Length: > 0 } unit and not "-" ? unit : null;

    private static Exception UnknownHeader(GridRow row) => row.Location.Refuse(
        $"the columns are headed {MessageText.List(row.Cells.Select(cell => MessageText.Quote(cell.Text)))}, "
        + $"but at least two must be among {MessageText.List(TargetColumn.Names[..^1])}. "
        + $"Rename them, or name them {NameThem}, such as x,y"
        + (row.Filled == 4 ? ",-,- for a path or x,y,x2,y2 for two points of a body." : "."));

    /// <summary>Without a header only points are taken, perhaps with a label, an index or a constant z.</summary>
    private static ColumnHeading[] Infer(List<GridRow> body, bool onSphere)
    {
        // A row that is wider than most is refused later, with its line.
        var width = body.CountBy(row => row.Cells.Count).MaxBy(count => count.Value).Key;
        var filled = Enumerable.Range(0, width).Where(column => body.Exists(row => !row[column].IsEmpty)).ToList();
        var numeric = filled.FindAll(
            column => 2 * body.Count(row => row[column].LooksNumeric) >= body.Count(row => !row[column].IsEmpty));
        var counts = numeric.Count > (onSphere ? 3 : 2) && IsIndex(body, numeric[0]);
        var level = numeric.Count > 2 && body.DistinctBy(row => ValueOf(row[numeric[^1]])).Count() == 1;
        var coordinates = counts ? numeric[1..] : numeric;
        if (!(coordinates.Count == 2 && !level) && !(coordinates.Count == 3 && (level || onSphere)))
        {
            var examples = numeric.Count switch
            {
                < 2 => "x,y, and the separator with --delimiter",
                3 => "x,y,crank or x,y,z or -,x,y",
                _ => "x,y,crank,coupler or x,y,cos,sin or x,y,x2,y2; decimal commas need semicolons or "
                    + "tabs between the cells",
            };
            throw body[0].Location.Refuse(
                $"there is no header to say what the {MessageText.Count(numeric.Count, "column")} "
                + $"of numbers should be. Add one, or name the columns {NameThem}, such as {examples}.");
        }

        var label = filled.Except(numeric).DefaultIfEmpty(-1).First();
        return [.. Enumerable.Range(0, width).Select(column => ColumnHeading.Of(
            coordinates.IndexOf(column) is >= 0 and var axis
                ? TargetColumn.Names[axis]
                : column == label ? "label" : ""))];
    }

    private static bool IsIndex(List<GridRow> body, int column) => ValueOf(body[0][column]) is (0 or 1) and { } start
        && body.Select((row, index) => ValueOf(row[column]) == start + index).All(holds => holds);

    private static double? ValueOf(GridCell cell) =>
        cell.Number ?? (WrittenNumber.Of(cell.Text) is { } numeral ? numeral.Read(numeral.Mark ?? '.') : null);
}
