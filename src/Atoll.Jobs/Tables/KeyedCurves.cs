using System.Text.RegularExpressions;
using Atoll.Jobs.Curves;

namespace Atoll.Jobs.Tables;

/// <summary>Finds curves that are told apart by a column. Each method gives null if it finds none.</summary>
internal sealed partial class KeyedCurves(TableLayout layout, List<SurveyedRow> rows)
{
    /// <summary>So that a wide table costs no more than a narrow one.</summary>
    private const int MostColumns = 12;

    /// <summary>By columns that are headed as a curve's identity, such as <c>track</c>.</summary>
    public List<RowGroup>? ByHeading()
    {
        var columns = layout.Spare.Where(column => Identity().IsMatch(layout.WordOf(column))).Take(MostColumns)
            .Where(column => GroupedBy([column]) is not null).ToList();
        return columns.Count > 0 && GroupedBy(columns) is { } groups ? Named(groups, columns[0]) : null;
    }

    /// <summary>
    /// By any other column. That may as well name the phases of one curve, so the points must bear it out.
    /// </summary>
    public List<RowGroup>? ByPoints()
    {
        var whole = ShortestRoute.LengthOf(SurveyedRow.PointsOf(rows));
        foreach (var column in layout.Spare.Take(MostColumns))
        {
            if (GroupedBy([column]) is not { } groups)
                continue;
            var runs = groups.Values.Select(group => new PointRun(SurveyedRow.PointsOf(group))).ToList();
            var inTurn = groups.Values.Zip(groups.Values.Skip(1))
                .All(pair => pair.First[^1].Line < pair.Second[0].Line);

            // A table may list every marker at one time, and then every marker at the next.
            if (inTurn ? runs.Zip(runs.Skip(1)).Any(pair => pair.First.IsApartFrom(pair.Second, false))
                : runs.TrueForAll(run => run.HasShape) && runs.Sum(run => run.Length) < 0.6 * whole)
                return Named(groups, column);
        }

        return null;
    }

    /// <summary>Null unless there are several, of three rows on average. An empty cell is as the one above.</summary>
    private OrderedDictionary<string, List<SurveyedRow>>? GroupedBy(List<int> columns)
    {
        OrderedDictionary<string, List<SurveyedRow>> groups = [];
        var values = columns.ConvertAll(_ => "");
        foreach (var each in rows)
        {
            values = [.. columns.Zip(values, (column, above) =>
                each.Row[column] is { IsEmpty: false } cell ? cell.Text : above)];
            groups.TryAdd(string.Join(' ', values), [], out var place);
            groups.GetAt(place).Value.Add(each);
            if (3 * groups.Count > rows.Count)
                return null;
        }

        return groups.Count > 1 ? groups : null;
    }

    /// <summary>A bare number would be taken for the curve's place in the list, so it gets its heading.</summary>
    private List<RowGroup> Named(OrderedDictionary<string, List<SurveyedRow>> groups, int column)
    {
        var heading = layout.Header?[column].Text is { Length: > 0 } text ? text : "id";
        return
        [
            .. groups.Select(group => new RowGroup(
                group.Key == "" ? null : group.Key.Any(char.IsLetter) ? group.Key : $"{heading} {group.Key}",
                [], group.Value.ConvertAll(each => each.Row), group.Key)),
        ];
    }

    [GeneratedRegex("^(?:id|(?:curve|track|trajectory|path|marker|particle|series|dataset|object|bodypart|landmark"
        + "|keypoint|joint|trial)(?:id|name|no|number|index)?)$")]
    private static partial Regex Identity();
}
