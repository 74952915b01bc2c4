using Atoll.Jobs.Curves;

namespace Atoll.Jobs.Tables;

/// <summary>The rows of one of several curves in the same columns.</summary>
/// <param name="Titles">The rows of text above it, among which may be a header of its own.</param>
/// <param name="Alias">Another name by which it may be chosen.</param>
internal sealed record RowGroup(string? Name, List<GridRow> Titles, List<GridRow> Rows, string? Alias = null);

/// <summary>A row of a table's body, as it is seen before the curves are told apart.</summary>
/// <param name="Titles">The rows of text between it and the row before.</param>
/// <param name="Point">Its x, y and z, or else its first two numbers; null if one is missing.</param>
internal sealed record SurveyedRow(GridRow Row, List<GridRow> Titles, Vector3D? Point)
{
    public int Line => Row.Location.Line;

    public static List<SurveyedRow> AllOf(TableLayout layout)
    {
        List<int> axes = [layout.IndexOf("x"), layout.IndexOf("y"), layout.IndexOf("z")];
        if (axes[0] < 0 || axes[1] < 0)
        {
            var numeric = layout.Headings.Index().Where(each => each.Item.Column is { IsNumber: true });
            axes = [.. numeric.Take(2).Select(each => each.Index), -1, -1, -1];
        }

        var points = layout.Body.Select(row => PointIn(row, axes)).ToList();
        var (first, last) = (points.FindIndex(each => each.HasValue), points.FindLastIndex(each => each.HasValue));
        var hasFlags = layout.IndexOf("dwell") >= 0;
        (List<SurveyedRow> rows, List<GridRow> titles) = ([], []);
        foreach (var (index, row) in layout.Body.Index())
        {
            // A row of NaN counts as one, since that is where MATLAB and Matplotlib lift the pen.
            var isTitle = index > first && index < last && points[index] is null && row[0].Value is null
                && row.Cells.Count(cell => cell.Value is not null) < 2
                && (row[axes[0]] is { IsEmpty: false, Value: null } || (row.Numbers == 0 && !hasFlags));
            if (isTitle)
            {
                titles.Add(row);
                continue;
            }

            rows.Add(new(row, titles, points[index]));
            titles = [];
        }

        return rows;
    }

    public static List<Vector3D> PointsOf(IEnumerable<SurveyedRow> rows) =>
        [.. rows.Select(row => row.Point).OfType<Vector3D>()];

    private static Vector3D? PointIn(GridRow row, List<int> axes) =>
        axes[1] >= 0 && (row[axes[0]].Value, row[axes[1]].Value) is ({ } x, { } y)
            ? new(x, y, axes[2] < 0 ? 0 : row[axes[2]].Value ?? 0)
            : null;
}
