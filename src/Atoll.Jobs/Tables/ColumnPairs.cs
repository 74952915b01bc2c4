using Atoll.Evolution.Settings;
using Atoll.Jobs.Curves;

namespace Atoll.Jobs.Tables;

/// <summary>The columns of one of several curves that stand side by side.</summary>
/// <param name="Z">-1 if there is none.</param>
internal sealed record ColumnPair(int X, int Y, int Z);

/// <summary>
/// Finds curves that stand side by side: under <c>x, y, x, y</c> with their names above, or under headings such as
/// <c>toe_x, toe_y, knee_x, knee_y</c>.
/// </summary>
internal static class ColumnPairs
{
    /// <summary>Whether these headings name the x and y of so many things at least.</summary>
    public static bool AreIn(IReadOnlyList<GridCell> cells, int least = 1) => !cells.Any(cell => cell.LooksNumeric)
        && Candidates([.. cells.Select(cell => ColumnHeading.Of(cell.Text))]).Count() >= least;

    /// <summary>
    /// Empty if the headings need no help: there is one plain x and y, perhaps with a body's second point.
    /// </summary>
    public static List<ColumnPair> Of(TableLayout layout, TableOptions options)
    {
        List<ColumnHeading> headings = [.. layout.Headings];
        bool IsPlain(ColumnPair pair) => headings[pair.X].Column?.Name == "x";
        var pairs = options.Columns is not null ? [] : Candidates(headings).ToList();
        if (pairs is [] || (pairs is [var only] && IsPlain(only)))
            return [];
        pairs.RemoveAll(pair => !layout.Body.Any(row => PointIn(row, pair) is not null)
            || !(IsPlain(pair) || DoubtfulColumns.IsPoint(headings, pair.X, pair.Y, layout.Numbers)));

        // A table of a slider's x or an output's angle is the task itself, whatever points are listed beside them.
        var plain = headings.Count(heading => heading.Column?.Name == "x");
        var isTask = !pairs.Exists(IsPlain) && (plain > 0 || layout.IndexOf("output") >= 0);
        var isOneBody = plain == 1
            && (pairs.Count < 2 || (pairs.Count == 2 && options.Curve is null && Slack(layout, pairs) is null));
        return isTask || isOneBody ? [] : pairs;
    }

    /// <summary>Says where two curves are first seen not to be points of one body; null if they may be.</summary>
    public static string? Slack(TableLayout layout, List<ColumnPair> pairs)
    {
        double? first = null;
        foreach (var row in layout.Body)
        {
            if ((PointIn(row, pairs[0]) - PointIn(row, pairs[1]))?.Length is { } distance
                && Math.Abs(distance - (first ??= distance)) > BodyDirections.Rigid * first)
            {
                return $"They are not two points of one body, being {distance:G5} apart in {row.Location.LineNoun} "
                    + $"{row.Location.Line} and {first:G5} at first.";
            }
        }

        return null;
    }

    /// <summary>With one pair as x and y. A heading that each curve has, such as a time, goes with its own.</summary>
    public static List<ColumnHeading> HeadingsFor(TableLayout layout, List<ColumnPair> pairs, int chosen)
    {
        var headings = layout.Headings.ToList();
        var repeated = headings.Index().Where(each => each.Item.Word != "").GroupBy(each => each.Item.Word)
            .Where(same => same.Count() == pairs.Count)
            .SelectMany(same => same.Where((_, place) => place != chosen).Select(each => each.Index));
        var unpaired = headings.Index().Where(each => each.Item.Column?.Name is "x" or "y").Select(each => each.Index);
        foreach (var index in repeated.Concat(unpaired).Concat(pairs.SelectMany(ColumnsOf)).ToList())
            headings[index] = ColumnHeading.OfOtherCurve;
        foreach (var (axis, index) in ColumnsOf(pairs[chosen]).Index())
        {
            var (heading, name) = (layout.Headings[index], TargetColumn.Names[axis]);
            headings[index] = heading with { Word = name, Column = TargetColumn.Named(name), Unit = heading.KnownUnit };
        }

        return headings;
    }

    /// <summary>
    /// From the titles above each pair, or else from its own headings. Null for one that has no name.
    /// </summary>
    public static List<string?> NamesOf(TableLayout layout, List<ColumnPair> pairs)
    {
        // A title stands over the first of a curve's columns, or over each.
        string Above(GridRow title, int place) => Enumerable.Range(0, pairs[place].X + 1).Reverse()
            .TakeWhile(column => place == 0 || column > pairs[place - 1].X)
            .Select(column => title[column].Text).FirstOrDefault(text => text != "", "");
        var titles = layout.Titles.TakeLast(4)
            .Select(title => pairs.Select((_, place) => Above(title, place)).ToList())
            .Where(names => names.Count(name => name != "") > 1 && names.Distinct().Count() > 1).ToList();
        return
        [
            .. pairs.Select((pair, place) => string.Join(' ', titles.Select(names => names[place])).Trim()
                is { Length: > 0 } name ? name : NameIn(layout.Headings[pair.X], layout.Headings[pair.Y])),
        ];
    }

    private static IEnumerable<int> ColumnsOf(ColumnPair pair) =>
        pair.Z < 0 ? [pair.X, pair.Y] : [pair.X, pair.Y, pair.Z];

    private static Vector3D? PointIn(GridRow row, ColumnPair pair) =>
        (row[pair.X].Value, row[pair.Y].Value) is ({ } x, { } y) ? new(x, y) : null;

    /// <summary>What the two headings share, without their unit.</summary>
    private static string? NameIn(ColumnHeading x, ColumnHeading y)
    {
        var axis = x.Text.AsSpan().CommonPrefixLength(y.Text);
        var name = axis < x.Text.Length ? x.Text.Remove(axis, 1) : "";
        if (x.KnownUnit is not null
            && name.LastIndexOf(x.Unit!, StringComparison.OrdinalIgnoreCase) is >= 0 and var unit)
            name = name[..unit];
        name = name.Trim(' ', '_', '.', '-', '/', ':', '(', ')', '[', ']', '{', '}');
        return name.Any(char.IsLetter) ? MessageText.Shorten(name) : null;
    }

    /// <summary>Columns whose headings differ only in that one has y where the other has x.</summary>
    private static IEnumerable<ColumnPair> Candidates(List<ColumnHeading> headings)
    {
        static string KeyOf(ColumnHeading heading) =>
            heading.Word is "px" or "py" or "pz" or "x1" or "y1" || heading.Column?.Name is not ("x" or "y" or "z")
                ? heading.Word
                : heading.Column.Name;
        var unclaimed = headings.Index().GroupBy(each => KeyOf(each.Item), each => each.Index)
            .ToDictionary(same => same.Key, same => new Queue<int>(same));
        foreach (var (index, word) in headings.Select(KeyOf).Index())
        {
            foreach (var place in ((int[])[word.Length - 1, 0]).Where(place => word != "" && word[place] == 'x'))
            {
                int Claim(char axis) =>
                    unclaimed.GetValueOrDefault($"{word[..place]}{axis}{word[(place + 1)..]}") is { Count: > 0 } free
                        ? free.Dequeue()
                        : -1;
                if (Claim('y') is >= 0 and var partner)
                {
                    yield return new(index, partner, Claim('z'));
                    break;
                }
            }
        }
    }
}
