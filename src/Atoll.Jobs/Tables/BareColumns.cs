using Atoll.Evolution.Settings;
using Atoll.Jobs.Curves;

namespace Atoll.Jobs.Tables;

/// <summary>What the columns of a table may hold, if no header says.</summary>
internal static class BareColumns
{
    /// <summary>A list of more columns is no hint that anyone would type.</summary>
    private const int MostGuessed = 40;

    /// <summary>What people put in so many columns of numbers, the likeliest first.</summary>
    private static readonly (string Columns, string Meaning)[] Usual =
    [
        ("x,y", "points"),
        ("crank,output", "the angles of the crank and the output"),
        ("x,y,crank", "points with the crank's angle"),
        ("x,y,angle", "poses"),
        ("x,y,cos,sin", "poses with a unit vector"),
        ("x,y,x2,y2", "two points of one body"),
        ("x,y,crank,coupler", "points with two angles"),
        ("-,x,y", "points after a time or a curve's number"),
        ("-,x,y,z", "points in space after a time"),
    ];

    /// <summary>Only points are taken, perhaps with a label, an index or a third coordinate.</summary>
    public static ColumnHeading[] Infer(List<GridRow> body, TableOptions options)
    {
        var (width, numeric, label) = Survey(body);
        var counts = numeric.Count > (options.OnSphere ? 3 : 2) && IsIndex(body, numeric[0]);
        var coordinates = counts ? numeric[1..] : numeric;
        var level = numeric.Count > 2 && body.DistinctBy(row => row[numeric[^1]].Value).Count() == 1;
        var isPlain = coordinates.Count == 2 ? !level
            : coordinates.Count == 3 && (level || options.OnSphere || AreSpatial(body, coordinates));
        if (!isPlain && (options.Curve is null || coordinates.Count < 4 || coordinates.Count % 2 == 1))
        {
            throw body[0].Location.Ask(
                $"there is no header to say what the {MessageText.Count(numeric.Count, "column")} of numbers should be."
                + (numeric.Count < 2 ? " A target needs two at least, such as x and y." : "")
                + (IsTransposed(body) ? " If each row is a coordinate, make them columns: a target is a row." : "")
                + (width > MostGuessed ? " Add one, such as x,y,x,y." : "")
                + (numeric.Count > 3 && !body[0].Cells.Any(cell => cell.Number is not null || cell.Text.Contains('.'))
                    ? " Decimal commas need semicolons or tabs between the cells."
                    : ""),
                Guesses(body, []));
        }

        return [.. Enumerable.Range(0, width).Select(column => ColumnHeading.Of(
            coordinates.IndexOf(column) is >= 0 and var axis
                ? TargetColumn.Names[isPlain ? axis : axis % 2]
                : column == label ? "label" : ""))];
    }

    /// <param name="written">Headings that are unknown, but may give units; empty if there are none.</param>
    public static List<InputChoice> Guesses(List<GridRow> body, IReadOnlyList<ColumnHeading> written)
    {
        if (body[0].Cells.Count > MostGuessed || IsTransposed(body))
            return [];
        var (width, numeric, label) = Survey(body);
        List<ColumnHeading> headings = [.. Enumerable.Range(0, width).Select(column =>
            ColumnHeading.Of(column == label ? "label" : "") with { Unit = written.ElementAtOrDefault(column)?.Unit })];
        InputChoice Naming(IEnumerable<int> columns, string names, string meaning) => ColumnHints.Renaming(
            headings, meaning, [.. columns.Zip(names.Split(','), (at, name) => (at, name == "-" ? null : name))]);
        var guesses = Usual.Where(each => each.Columns.Split(',').Length == numeric.Count)
            .Select(each => Naming(numeric, each.Columns, each.Meaning));

        // A first column that only rises is a time, so the likeliest of all is to skip it.
        var timed = numeric.Count > 2 && body.Zip(body.Skip(1)).All(
            pair => pair.First[numeric[0]].Value <= pair.Second[numeric[0]].Value);
        var pairs = (timed && numeric.Count % 2 == 1 ? numeric[1..] : numeric).Chunk(2).Where(pair => pair.Length == 2);
        var curves = pairs.Take(numeric.Count > 2 ? 6 : 0)
            .Select(pair => Naming(pair, "x,y", $"the curve in columns {pair[0] + 1} and {pair[1] + 1}"));
        return [.. guesses.UnionBy(curves, guess => guess.Value).OrderBy(guess => timed && guess.Value[0] != '-')];
    }

    /// <summary>It counts from 0 or 1, and may do so again for each curve.</summary>
    public static bool IsIndex(IReadOnlyList<GridRow> body, int column)
    {
        var values = body.Where(row => row.Numbers >= 2).Select(row => row[column].Value).ToList();
        return values is [0 or 1, ..] && values.Select((value, index) => index == 0 || value == values[index - 1] + 1
            || (value == values[0] && values[index - 1] >= values[0] + 2)).All(holds => holds);
    }

    private static bool IsTransposed(List<GridRow> body) => body.Count is 2 or 3 && body[0].Numbers > 2 * body.Count;

    /// <summary>Whether they are points in a coordinate plane or on a sphere, and no x, y and crank angle.</summary>
    private static bool AreSpatial(List<GridRow> body, List<int> columns)
    {
        List<Vector3D> points =
        [
            .. body.Where(row => columns.TrueForAll(column => row[column].Value is not null))
                .Select(row => columns.ConvertAll(column => row[column].Value!.Value))
                .Select(numbers => new Vector3D(numbers[0], numbers[1], numbers[2])),
        ];
        var steps = points.Zip(points.Skip(1), (start, end) => end.Z - start.Z).ToList();
        var box = PointBounds.Of(points);
        var isEven = steps.TrueForAll(step => Math.Abs(step - steps[0]) <= 1e-3 * Math.Abs(steps[0]));
        return box.FlatAxis == 2 || (!isEven && (box.FlatAxis is not null || TargetSurface.NeedSphere(points)));
    }

    /// <returns>The label is the first column of text, or -1.</returns>
    private static (int Width, List<int> Numeric, int Label) Survey(List<GridRow> body)
    {
        // A row that is wider than most is refused later, with its line.
        var width = body.CountBy(row => row.Cells.Count).MaxBy(count => count.Value).Key;
        var filled = Enumerable.Range(0, width).Where(column => body.Exists(row => !row[column].IsEmpty)).ToList();
        var numeric = filled.FindAll(
            column => 2 * body.Count(row => row[column].LooksNumeric) >= body.Count(row => !row[column].IsEmpty));
        return (width, numeric, filled.Except(numeric).DefaultIfEmpty(-1).First());
    }
}
