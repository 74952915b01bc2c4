namespace Atoll.Jobs.Tables;

/// <summary>
/// Finds curves that stand one after another. People also put blank lines and comments within one curve, so those
/// divide it only where the points bear them out. Each method gives null if it finds one curve.
/// </summary>
internal sealed class StackedCurves(CellGrid grid, TableLayout layout, List<SurveyedRow> rows)
{
    /// <summary>Loops of as many rows each are looked for up to this count, if no long step shows them.</summary>
    private const int MostEqualLoops = 6;

    /// <summary>From the row before.</summary>
    private List<double> Steps => field ??= [.. Enumerable.Range(0, rows.Count)
        .Select(index => index == 0 ? 0 : (rows[index].Point - rows[index - 1].Point)?.Length ?? 0)];

    /// <summary>Under a header each, or with a time or count that begins again for each.</summary>
    public List<RowGroup>? ByLayout()
    {
        var headed = Where(index => rows[index].Titles.Exists(IsHeader));
        if (headed.Count > 0)
            return Groups(headed);
        if (TableClock.CounterOf(layout) is not { } column)
            return null;
        var times = rows.ConvertAll(each => TableClock.Read(each.Row[column]));
        var restarts = Where(index => times[index] < times[index - 1]);

        // One cycle may begin at any time and wrap round, but then it ends before it began.
        return restarts.Count > 0 && !times.Contains(null) && Blocks(restarts).TrueForAll(block => block.Count >= 3)
            && (restarts.Count > 1 || times[^1] > times[0])
            ? Groups(restarts)
            : null;
    }

    /// <summary>With blank lines, comments or titles between them.</summary>
    public List<RowGroup>? ByGaps()
    {
        // A file may be double-spaced throughout.
        var gaps = Enumerable.Range(0, rows.Count).Select(index => index == 0 ? 0 : LinesBefore(index)).ToList();
        var usual = gaps.Order().ElementAt(gaps.Count / 2);
        var starts = Where(index => gaps[index] > usual);
        var runs = Runs(starts);
        var isNamed = layout.Titles.Count > 0 && starts.Exists(index => rows[index].Titles is [{ Numbers: < 2 }, ..]);

        // Two blank lines are how gnuplot and Kinovea end a curve.
        return isNamed || starts.Index().Any(each =>
            runs[each.Index].IsApartFrom(runs[each.Index + 1], gaps[each.Item] > usual + 1))
            ? Groups(starts)
            : null;
    }

    /// <summary>With nothing between them: loops, each with a break before the next.</summary>
    public List<RowGroup>? ByLoops()
    {
        return Loops(AfterStepsOver(2)) ?? Loops(Closings()) ?? Enumerable.Range(2, MostEqualLoops - 1)
            .Where(count => rows.Count % count == 0)
            .Select(count => Loops(Where(index => index % (rows.Count / count) == 0)))
            .FirstOrDefault(groups => groups is not null);
    }

    /// <summary>With nothing between them: lines, each far from the next.</summary>
    public List<RowGroup>? ByJumps() =>
        AfterStepsOver(PointRun.Leap) is [_, ..] starts && Runs(starts) is var runs
            && runs.Zip(runs.Skip(1)).All(pair => pair.First.LeapsTo(pair.Second)) && !runs[^1].Meets(runs[0])
            ? Groups(starts)
            : null;

    /// <summary>The rows that are more than so many usual steps from the one before.</summary>
    private List<int> AfterStepsOver(double times)
    {
        var usual = Steps.Order().ElementAt(Steps.Count * 4 / 5);
        return Where(index => Steps[index] > times * usual);
    }

    private static bool IsHeader(GridRow row) => ColumnHeading.IsHeader(row.Cells) || ColumnPairs.AreIn(row.Cells);

    /// <summary>The rows that follow one which repeats the first of its curve.</summary>
    private List<int> Closings()
    {
        var (first, starts) = (0, new List<int>());
        for (var index = 1; index + 1 < rows.Count; index++)
        {
            if (index - first > 3 && rows[index].Point == rows[first].Point && Steps[index] > 0)
                starts.Add(first = index + 1);
        }

        return starts;
    }

    /// <summary>Laps of one path are loops too, but each runs on to the next.</summary>
    private List<RowGroup>? Loops(List<int> starts) =>
        starts.Count > 0 && Runs(starts) is var runs && runs.TrueForAll(run => run.IsLoop)
            && !runs.Zip(runs.Skip(1)).Any(pair => pair.First.RunsOnTo(pair.Second))
            ? Groups(starts)
            : null;

    private int LinesBefore(int index) => Enumerable
        .Range(rows[index - 1].Line + 1, Math.Max(rows[index].Line - rows[index - 1].Line - 1, 0))
        .Count(line => !grid.HiddenRows.Contains(line));

    /// <summary>The rows after the first for which this holds.</summary>
    private List<int> Where(Func<int, bool> holds) => [.. Enumerable.Range(0, rows.Count).Skip(1).Where(holds)];

    private List<List<SurveyedRow>> Blocks(List<int> starts) =>
        [.. starts.Prepend(0).Zip(starts.Append(rows.Count), (start, end) => rows[start..end])];

    private List<PointRun> Runs(List<int> starts) =>
        Blocks(starts).ConvertAll(block => new PointRun(SurveyedRow.PointsOf(block)));

    private List<RowGroup> Groups(List<int> starts)
    {
        var blocks = Blocks(starts);

        // Text within a curve stays, to be refused.
        return [.. blocks.Zip(NamesOf(blocks), (block, name) => new RowGroup(
            name, block[0].Titles, [block[0].Row, .. block.Skip(1).SelectMany(each => each.Titles.Append(each.Row))]))];
    }

    /// <summary>The last title or comment above each that is no header, and is not the same for all.</summary>
    private IEnumerable<string?> NamesOf(List<List<SurveyedRow>> blocks)
    {
        var comments = new Queue<GridRow>(grid.Comments);
        var texts = blocks.Select((block, number) =>
        {
            List<GridRow> above = [.. number == 0 ? layout.Titles : block[0].Titles];
            while (comments.TryPeek(out var comment) && comment.Location.Line < block[^1].Line)
                above.Add(comments.Dequeue());
            return above.Where(row => row.Location.Line < block[0].Line && row.Numbers < 2)
                .Where(row => !IsHeader(row) && !TableLayout.IsUnits(row)).OrderBy(row => row.Location.Line)
                .Select(row => string.Join(' ', row.Cells.Select(cell => cell.Text)).Trim('#', ' ', ':', '"'))
                .Where(text => text != "").ToList();
        }).ToList();
        var shared = texts.Aggregate((common, each) => [.. common.Intersect(each)]).ToHashSet();

        // If only the first has one, it is the file's title.
        var areNamed = texts.Skip(1).Any(each => each.Count > 0);
        return texts.Select(each => areNamed ? each.FindLast(text => !shared.Contains(text)) : null);
    }
}
