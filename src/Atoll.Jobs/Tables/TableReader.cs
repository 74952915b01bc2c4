using Atoll.Evolution.Settings;
using Atoll.Jobs.Curves;
using Atoll.Jobs.Diagnostics;
using Atoll.Jobs.Documents;
using Atoll.Jobs.Files;
using Atoll.Mechanisms.Model;
using Atoll.Numerics;

namespace Atoll.Jobs.Tables;

/// <summary>
/// Reads targets from a table as people save it. It says what it read, and refuses what it would have to guess.
/// </summary>
internal sealed class TableReader
{
    private readonly CellGrid grid;
    private readonly TableOptions options;
    private readonly TableLayout layout;
    private readonly char mark;
    private readonly SortedSet<string> angleUnits = [];
    private readonly BodyDirections directions = new();
    private string? lengthUnit;

    private TableReader(CellGrid grid, TableLayout layout, TableOptions options)
    {
        (this.grid, this.layout, this.options) = (grid, layout, options);
        if (layout.Body.Count > InputLimits.Targets)
            throw grid.Location.Refuse(
                $"there are {layout.Body.Count:N0} rows, but at most {InputLimits.Targets:N0} are allowed.");
        mark = options.DecimalMark ?? DecimalMark.Of(
            from row in layout.Body
            from used in Used
            where used.Item.Column!.IsNumber && row[used.Index].Number is null
            select (row.Location, row[used.Index].Text),
            grid.Delimiter);
    }

    private (int Index, ColumnHeading Item)[] Used =>
        field ??= [.. layout.Headings.Index().Where(each => each.Item.Column is not null)];

    public static TargetTable Read(CellGrid grid, TableOptions options)
    {
        var (layout, notes) = TableCurves.Choose(grid, options);
        return new TableReader(grid, layout.Settled(options), options).Read(notes);
    }

    /// <param name="chosen">What is to be said of the choice of the curve.</param>
    private TargetTable Read(IEnumerable<string> chosen)
    {
        var written = layout.Body.Select(row => new TargetRow(row.Location, ReadRow(row))).ToList();
        var (rows, order) = TravelOrder.Arrange(written, options.Order, TableClock.TimesOf(layout), grid.Location);
        List<string> notes = [Describe(written), .. chosen, .. Omissions(), .. order];
        if (rows is [var first, _, .., var last] && Closes(first.Target, last.Target))
        {
            rows.RemoveAt(rows.Count - 1);
            notes.Add(
                $"The last row ({last.Location.LineNoun} {last.Location.Line}) repeats the first to close the curve, "
                + "so it counts once.");
        }

        var cranks = rows.Select(row => row.Target.Crank).OfType<double>().ToList();
        var saidRadians = options.Radians || angleUnits.Contains(UnitNames.Radians);
        if (!saidRadians && !options.HasActuator && cranks.Count > 2 && cranks.Max() - cranks.Min() is > 0 and < 6.3)
            notes.Add("The crank turns by under 6.3 degrees. If those are radians, head the column 'crank (rad)'.");
        return new(grid.Location, rows)
        {
            LengthUnit = lengthUnit,
            Notes = notes,
            BodyDirection = directions.Source,
            Projections = ColumnHints.Projections(layout),
        };
    }

    /// <summary>The same pose again, a whole turn later if the crank is given.</summary>
    private static bool Closes(Target first, Target last)
    {
        var size = Math.Abs(first.X ?? 0) + Math.Abs(first.Y ?? 0) + Math.Abs(first.Z ?? 0);
        return Near(first.X, last.X) && Near(first.Y, last.Y) && Near(first.Z, last.Z)
            && SameDirection(first.Crank, last.Crank) && SameDirection(first.Coupler, last.Coupler)
            && SameDirection(first.Output, last.Output);

        // A curve from a formula closes only to rounding.
        bool Near(double? one, double? other) => one == other || Math.Abs(one - other ?? double.NaN) <= 1e-14 * size;

        static bool SameDirection(double? one, double? other) =>
            one == other || Math.Abs(Math.IEEERemainder(one - other ?? double.NaN, 360)) < 1e-3;
    }

    private Target ReadRow(GridRow row)
    {
        CheckWidth(row);
        if (row.Cells.Select(cell => cell.Text).FirstOrDefault(IsSummary) is { } word)
            throw row.Location.Refuse(
                $"the row {MessageText.Quote(word)} looks like a summary and no target. Remove or rename it.");
        var target = new Target();
        foreach (var (index, heading) in Used.Where(used => !row[used.Index].IsEmpty))
        {
            var (column, cell) = (heading.Column!, row[index]);
            target = column.Kind switch
            {
                ColumnKind.Text =>
                    column.Set(target, new ScalarNode(row.Location, cell.Text).AsShortText(column.Name)),
                ColumnKind.Flag => column.Set(target, ReadFlag(cell, row.Location)),
                _ => directions.SetNumber(target, column, ReadNumber(cell, heading, row.Location), row.Location),
            };
        }

        target = directions.Finish(target, row.Location);
        return target with { Label = null, Weight = 1 } != new Target()
            ? target
            : throw row.Location.Refuse(
                $"this row, {MessageText.Quote(row.Cells.First(cell => !cell.IsEmpty).Text)}, gives no target. "
                + "Fill it in, remove it or begin it with #.");
    }

    private static bool IsSummary(string text) => text.TrimEnd(':').ToLowerInvariant()
        is "total" or "totals" or "grand total" or "sum" or "summe" or "mean" or "average";

    private void CheckWidth(GridRow row)
    {
        var width = layout.Headings.Count;
        if (grid.Delimiter is not null && row.Cells.Skip(width).Any(cell => cell.LooksNumeric))
        {
            // Skipping the other halves of numbers with decimal commas would work, and be wrong.
            var mayBeSplit = grid.Delimiter == ',' && !row.Cells.Any(cell => cell.Text.Contains('.'));
            throw row.Location.Ask(
                $"this row has {row.Cells.Count} cells, but there are {width} columns."
                + (mayBeSplit ? " Decimal commas need quotes, or semicolons between the cells." : ""),
                mayBeSplit && options.Columns is null ? [] : [ColumnHints.Widened(layout)]);
        }

        if (grid.Delimiter == ' '
            && Used.Any(used => used.Index >= row.Cells.Count && used.Item.Column!.Kind != ColumnKind.Text))
        {
            throw row.Location.Refuse(
                $"this row has {MessageText.Count(row.Cells.Count, "cell")}, but there are {width} columns, "
                + "and spaces cannot show which is empty. "
                + "Fill it in, or separate the cells with commas or tabs.");
        }
    }

    private static bool ReadFlag(GridCell cell, InputLocation location) => cell.Text.ToLowerInvariant() switch
    {
        "x" or "y" or "t" or "dwell" or "1.0" or "1,0" or "wahr" or "vrai" => true,
        "-" or "n" or "f" or "0.0" or "0,0" or "falsch" or "faux" => false,
        _ => MessageText.ParseFlag(cell.Text)
            ?? throw location.Refuse(
                $"dwell is {MessageText.Quote(cell.Text)}, but must be yes, no, true, false, 1 or 0."),
    };

    private double ReadNumber(GridCell cell, ColumnHeading heading, InputLocation location)
    {
        var column = heading.Column!;
        var numeral = cell.Number is null ? WrittenNumber.Of(cell.Text) : null;
        var number = cell.Number ?? numeral?.Read(mark) ?? throw location.Refuse(
            $"{column.Name} is {MessageText.Quote(cell.Text)}, but must be a finite number"
            + $"{(numeral?.Mark is null ? "" : $" with a decimal {DecimalMark.NameOf(mark)}")}, "
            + "or empty to leave it free.");
        var headed = heading.Unit is { } written
            ? UnitNames.Length(written) ?? UnitNames.Angle(written) ?? written
            : null;
        var unit = numeral?.Unit ?? headed;
        if (unit != (headed ?? unit))
            throw location.Refuse(
                $"{column.Name} is {MessageText.Quote(cell.Text)}, but its column is in {headed}. Use one unit.");
        var place = numeral?.Unit is null ? layout.Header?.Location ?? location : location;
        switch (options.HasActuator && column.Name == "crank" ? ColumnKind.Length : column.Kind)
        {
            case ColumnKind.Angle:
                unit = UnitNames.Angle(unit ?? (options.Radians ? UnitNames.Radians : UnitNames.Degrees))
                    ?? throw place.Refuse(
                        $"{column.Name} is in {MessageText.Quote(unit!)}, but must be in deg or rad.");
                angleUnits.Add(unit);
                return unit == UnitNames.Radians ? Angles.ToDegrees(number) : number;
            case ColumnKind.Length when unit is not null:
                if (UnitNames.Angle(unit) is not null || unit != (lengthUnit ??= unit))
                    throw place.Refuse(
                        $"{column.Name} is in {unit}, but must be in {lengthUnit ?? "a unit of length"}, "
                        + "like every length.");
                return number;
            default:
                return numeral?.Unit is null
                    ? number
                    : throw location.Refuse($"{column.Name} is {MessageText.Quote(cell.Text)}, but must have no unit.");
        }
    }

    private string Describe(List<TargetRow> rows)
    {
        var named = options.Columns is not null ? " as named" : layout.Header is null ? " (there is no header)" : "";
        var hasLengths = Used.Any(used => used.Item.Column!.Kind == ColumnKind.Length);
        string?[] facts =
        [
            $"columns {string.Join(", ", Used.Select(used => NameOf(used.Item)))}{named}",
            !hasLengths ? null : lengthUnit is null ? "no unit of length" : $"lengths in {lengthUnit}",
            angleUnits.Count == 0 ? null : $"angles in {string.Join(" and ", angleUnits)}",
            mark == ',' ? "decimal commas" : grid.Delimiter == ';' ? "decimal points" : null,
            TargetTable.PointsOf(rows) is [_, _, ..] points
                ? $"size {PointBounds.Of(points).Describe(lengthUnit)}"
                : null,
        ];
        return $"Read {MessageText.Count(rows.Count, "row")} from {grid.Location}: "
            + $"{string.Join("; ", facts.OfType<string>())}.";
    }

    private static string NameOf(ColumnHeading heading) =>
        (BodyDirections.Columns.Contains(heading.Column) && heading.Word != heading.Column!.Name)
            || ColumnHeading.Of(heading.Text).Column != heading.Column
            ? $"{heading.Column!.Name} ({MessageText.Quote(heading.Text)})"
            : heading.Column!.Name;

    private IEnumerable<string> Omissions()
    {
        var unit = grid.Location.LineNoun;
        var ignored = Enumerable.Range(0, layout.Body.Max(row => row.Cells.Count))
            .Select(index => (Index: index, Heading: layout.Headings.ElementAtOrDefault(index)))
            .Where(each => each.Heading != ColumnHeading.OfOtherCurve)
            .Where(each => each.Heading?.Column is null && layout.Body.Any(row => !row[each.Index].IsEmpty))
            .Select(each =>
                each.Heading?.Text is { Length: > 0 } text
                    ? $"column {MessageText.Quote(text)}"
                    : $"column {each.Index + 1}")
            .Concat(layout.Titles.Select(row => $"the title in {unit} {row.Location.Line}"))
            .Concat(grid.Comments.Where(row => row.Numbers >= 2)
                .Select(row => $"the numbers after # in {unit} {row.Location.Line}"))
            .ToList();
        if (ignored.Count > 0)
            yield return $"Ignored: {MessageText.List(ignored)}.";
        if (grid.HiddenRows.Count > 0)
        {
            yield return $"Left out {MessageText.Count(grid.HiddenRows.Count, "row")} that the sheet hides or filters "
                + $"out: {MessageText.List(grid.HiddenRows.Order().Select(row => $"{row}"))}.";
        }

        var free = Used.Where(used => used.Item.Column!.Kind is ColumnKind.Length or ColumnKind.Angle)
            .Select(used => (used.Item.Column!.Name, Rows: layout.Body.Where(row => row[used.Index].IsEmpty).ToList()))
            .Where(column => column.Rows.Count > 0)
            .Select(column => column.Rows is [var only]
                ? $"{column.Name} in {unit} {only.Location.Line}"
                : $"{column.Name} in {column.Rows.Count} rows")
            .ToList();
        if (free.Count > 0)
            yield return $"Empty, and so left free: {MessageText.List(free)}.";
    }
}
