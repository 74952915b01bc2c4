using Atoll.Evolution.Settings;
using Atoll.Jobs.Curves;
using Atoll.Jobs.Diagnostics;
using Atoll.Jobs.Documents;
using Atoll.Jobs.Files;

namespace Atoll.Jobs.Tables;

/// <summary>Reads NumPy's arrays as tables, whichever of their axes run along a curve and across its columns.</summary>
internal static class ArrayTargets
{
    /// <param name="files">One .npy with no name, or those of an .npz.</param>
    public static TargetTable Read(List<(string Name, byte[] Content)> files, InputLocation file, TableOptions options)
    {
        var arrays = files.ConvertAll(each => new NumpyArray(each.Name.Split(".npy")[0], each.Content, file));
        var slices = arrays.SelectMany(SlicesOf).Concat(SideBySide(arrays)).Take(InputLimits.Curves + 1).ToList();
        if (slices.Count > InputLimits.Curves)
            throw file.Refuse($"there are more than {InputLimits.Curves:N0} curves, the most allowed.");
        if (slices is [])
        {
            throw file.Refuse(arrays[0].Fault ?? $"this array has the shape {arrays[0].Shape}, but must hold points: "
                + "(n, 2) or (n, 3), either way round, or a stack of those.");
        }

        if (slices is [var only])
            return Read(only, file, options, []);
        var offers = slices.ConvertAll(slice => new CurveOffer(slice.Name, null, slice.Describe));
        var (chosen, notes) = new CurveChoice(file, offers).Make(options.Curve);
        return chosen is [var place]
            ? Read(slices[place], file, options with { Curve = DocumentNode.Of(CurveChoice.All, file) }, notes)
            : throw options.Curve!.Refuse(TableOptions.CurveKey, "one curve of an array");
    }

    private static TargetTable Read(ArraySlice slice, InputLocation file, TableOptions options, List<string> notes)
    {
        var grid = new CellGrid(file with { LineNoun = "row" }, null);
        grid.Add(0, slice.Headings.Select(name => new GridCell(name)));
        for (var row = 0; row < slice.Rows; row++)
        {
            grid.Add(row + 1, slice.Row(row).Take(InputLimits.Columns + 1)
                .Select(number => new GridCell($"{number}", double.IsFinite(number) ? number : null)));
        }

        var table = TableReader.Read(grid, options);
        return table with { Notes = [table.Notes[0], .. notes, slice.Note, .. table.Notes.Skip(1)] };
    }

    private static IEnumerable<ArraySlice> SlicesOf(NumpyArray array)
    {
        // An axis of length 1 says nothing: OpenCV's contours have the shape (n, 1, 2).
        var axes = array.Axes.Where(axis => axis.Length != 1).ToList();
        var hasFields = array.Headings.Count > 0;
        if (array.Fault is not null || axes.Exists(axis => axis.Length == 0)
            || axes.Count + (hasFields ? 1 : 0) is < 2 or > 3)
            return [];

        // Columns are the last axis of two or three numbers, or else the shorter of two.
        var across = new ArrayAxis(-1, 1, 0);
        if (!hasFields)
        {
            var place = axes.FindLastIndex(axis => axis.Length is 2 or 3);
            across = place >= 0 ? axes[place] : axes.Count == 2 && axes[0].Length < axes[1].Length ? axes[0] : axes[^1];
            axes.Remove(across);
        }

        ArraySlice Along(ArrayAxis along, long start) => new(
            array.Name, array.Headings, along.Length,
            row => Enumerable.Range(0, across.Length)
                .SelectMany(column => array.Item(start + row * along.Stride + column * across.Stride)),
            $"The array has the shape {array.Shape}, and its points run along axis {along.Number}.");
        if (axes is [var only])
            return [Along(only, 0)];

        // Frames of several markers, or a stack of curves: a curve moves less from point to point.
        var travel = axes.MinBy(axis => (axis.Length < 4, Along(axis, 0).MeanStep()));
        var stack = axes.Find(axis => axis != travel);
        return Enumerable.Range(0, stack.Length).Select(curve => Along(travel, curve * stack.Stride));
    }

    /// <summary>An .npz may hold each column as an array, as from <c>savez(file, x=x, y=y)</c>.</summary>
    private static IEnumerable<ArraySlice> SideBySide(List<NumpyArray> arrays)
    {
        var columns = arrays.FindAll(array => array is { Fault: null, Headings: [], Axes: [{ Length: > 1 }] });
        var tables = columns.GroupBy(array => array.Axes[0].Length).Where(same => same.Count() > 1);
        return tables.Select(same => new ArraySlice(
            string.Join(' ', same.Select(array => array.Name)), [.. same.Select(array => array.Name)], same.Key,
            row => same.SelectMany(array => array.Item(row)), "Each of its arrays is a column."));
    }

    /// <param name="Headings">Empty if the columns have no names.</param>
    /// <param name="Row">The numbers of a row, counted from 0.</param>
    private sealed record ArraySlice(
        string Name, IReadOnlyList<string> Headings, int Rows, Func<int, IEnumerable<double>> Row, string Note)
    {
        public string Describe() =>
            $"{MessageText.Count(Rows, "point")}, {PointBounds.Of(Points(InputLimits.Targets)).Describe(null)}";

        public double MeanStep() => ShortestRoute.LengthOf(Points(1000)) / (Math.Min(Rows, 1000) - 1);

        private List<Vector3D> Points(int most) =>
        [
            .. Enumerable.Range(0, Math.Min(Rows, most)).Select(row => Row(row).Append(0).Append(0).Take(3).ToArray())
                .Where(row => row.All(double.IsFinite)).Select(row => new Vector3D(row[0], row[1], row[2])),
        ];
    }
}
