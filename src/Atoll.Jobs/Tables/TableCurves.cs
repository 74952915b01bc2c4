using Atoll.Evolution.Settings;
using Atoll.Jobs.Curves;
using Atoll.Jobs.Files;

namespace Atoll.Jobs.Tables;

/// <summary>Tells a table's curves apart, and gives the layout of the one that is chosen.</summary>
internal sealed class TableCurves
{
    /// <summary>More blocks than this are not offered as the parts of one curve.</summary>
    private const int MostParts = 8;

    private readonly CellGrid grid;
    private readonly TableOptions options;
    private readonly TableLayout whole;
    private readonly List<ColumnPair> pairs;
    private readonly List<string?> pairNames;
    private readonly List<RowGroup> groups;

    private TableCurves(CellGrid grid, TableOptions options)
    {
        (this.grid, this.options, whole) = (grid, options, TableLayout.Of(grid, grid.Rows, options));
        pairs = ColumnPairs.Of(whole, options);
        pairNames = pairs is [] ? [null] : ColumnPairs.NamesOf(whole, pairs);
        groups = GroupsOf(WithPair(0)) ?? [new(null, [], [.. whole.Body])];
    }

    private int Count => groups.Count * pairNames.Count;

    /// <returns>With what is to be said of the choice.</returns>
    public static (TableLayout Layout, List<string> Notes) Choose(CellGrid grid, TableOptions options) =>
        new TableCurves(grid, options).Choose();

    private (TableLayout Layout, List<string> Notes) Choose()
    {
        // Naming the columns has already chosen among curves that stand side by side.
        var isChosen = Count == 1 && options.Columns is not null && ColumnPairs.AreIn(whole.Header?.Cells ?? [], 2);
        var (chosen, notes) = new CurveChoice(grid.Location, [.. Enumerable.Range(0, Count).Select(OfferOf)])
        {
            Remark = pairs.Count == 2 && whole.Headings.Count(each => each.Column?.Name == "x") == 1
                ? ColumnPairs.Slack(whole, pairs)
                : null,
            Others = [.. OtherReadings()],
        }.Make(isChosen ? null : options.Curve);
        var layouts = chosen.ConvertAll(LayoutOf);
        if (layouts.Exists(each => !each.Headings.SequenceEqual(layouts[0].Headings)))
            throw options.Curve!.Refuse(TableOptions.CurveKey, "one curve, since these have different columns");
        return (WithoutAbsences(layouts[0] with { Body = [.. layouts.SelectMany(each => each.Body)] }, notes), notes);
    }

    private List<RowGroup>? GroupsOf(TableLayout layout)
    {
        var rows = SurveyedRow.AllOf(layout);
        var (keyed, stacked) = (new KeyedCurves(layout, rows), new StackedCurves(grid, layout, rows));

        // A crank that turns on from row to row ties them together, however far apart the points are.
        var cranks = layout.IndexOf("crank") is >= 0 and var column ? layout.Numbers(column) : [];
        var isTimed = cranks.Count == rows.Count && cranks.Zip(cranks.Skip(1)).All(pair => pair.First < pair.Second);
        var found = keyed.ByHeading();
        if (found is null && stacked.ByLayout() is { } blocks)
        {
            // A column that divides them alike has their names.
            var named = keyed.ByPoints();
            found = named?.Select(each => each.Rows[0]).SequenceEqual(blocks.Select(each => each.Rows[0])) == true
                && blocks.TrueForAll(block => block.Titles is []) ? named : blocks;
        }

        found ??= isTimed ? null : keyed.ByPoints() ?? stacked.ByGaps() ?? stacked.ByLoops() ?? stacked.ByJumps();
        return (long)(found?.Count ?? 1) * pairNames.Count <= InputLimits.Curves
            ? found
            : throw grid.Location.Refuse($"there are more than {InputLimits.Curves:N0} curves, the most allowed.");
    }

    private static List<Vector3D> PointsOf(TableLayout layout) => SurveyedRow.PointsOf(SurveyedRow.AllOf(layout));

    private TableLayout WithPair(int pair) =>
        pairs is [] ? whole : whole with { Headings = ColumnPairs.HeadingsFor(whole, pairs, pair) };

    /// <summary>Curves are counted across the columns first, and then down the rows.</summary>
    private TableLayout LayoutOf(int curve)
    {
        var group = groups[curve / pairNames.Count];
        if (pairs is [] && group.Titles.Exists(title => ColumnHeading.IsHeader(title.Cells)))
            return TableLayout.Of(grid, [.. group.Titles, .. group.Rows], options) with { Titles = [] };
        return WithPair(curve % pairNames.Count) with { Body = group.Rows, Titles = Count > 1 ? [] : whole.Titles };
    }

    private CurveOffer OfferOf(int curve)
    {
        var (group, pair) = (groups[curve / pairNames.Count], pairNames[curve % pairNames.Count]);
        return new($"{group.Name} {pair}".Trim(), group.Alias ?? group.Name, () =>
        {
            var layout = LayoutOf(curve);
            var points = PointsOf(layout);
            var (x, first) = (layout.IndexOf("x"), group.Rows[0].Location);
            var place = groups.Count > 1 ? $"from {first.LineNoun} {first.Line}" : $"from column {x + 1}";
            return $"{MessageText.Count(points.Count, "point")} {place}, "
                + PointBounds.Of(points).Describe(x < 0 ? null : layout.Headings[x].KnownUnit);
        });
    }

    private IEnumerable<InputChoice> OtherReadings()
    {
        if (pairs is [_, var second] && groups.Count == 1)
        {
            var headings = WithPair(0).Headings.ToList();
            (headings[second.X], headings[second.Y]) = (whole.Headings[second.X], whole.Headings[second.Y]);
            yield return ColumnHints.Renaming(headings, "two points of one body", (second.X, "x2"), (second.Y, "y2"));
        }

        // Parts that are open, and follow each other, may be one curve after all.
        var inTurn = groups.Zip(groups.Skip(1))
            .All(pair => pair.First.Rows[^1].Location.Line < pair.Second.Rows[0].Location.Line);
        if (pairs.Count < 2 && groups.Count is > 1 and <= MostParts && inTurn
            && !Enumerable.Range(0, Count).Any(curve => new PointRun(PointsOf(LayoutOf(curve))).IsLoop))
            yield return new("they are parts of one curve", TableOptions.CurveKey, CurveChoice.All) { IsGuess = true };
    }

    /// <summary>Beside other curves, one may end early, or miss a frame in which its marker was hidden.</summary>
    private TableLayout WithoutAbsences(TableLayout layout, List<string> notes)
    {
        var (x, y) = (layout.IndexOf("x"), layout.IndexOf("y"));
        if (x < 0 || y < 0 || (pairs.Count < 2 && options.Columns is null))
            return layout;
        var used = pairs.Count > 1 ? [x, y] : Enumerable.Range(0, layout.Headings.Count).Except(layout.Spare).ToList();
        bool IsAbsent(GridRow row) => row.Numbers >= 2 && used.TrueForAll(
            column => row[column].IsEmpty || (pairs.Count > 1 && row[column].Text is "NaN" or "nan"));
        var present = layout.Body.Where(row => !IsAbsent(row)).ToList();
        if (present is [.., var last]
            && layout.Body.TakeWhile(row => row != last).Count(IsAbsent) is > 0 and var missed)
            notes.Add($"Left out {MessageText.Count(missed, "row")} in which this curve has no point.");
        return present is [] ? layout : layout with { Body = present };
    }
}
