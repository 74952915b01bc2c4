namespace Atoll.Jobs.Curves;

/// <summary>
/// Picks a curve's targets: its ends, corners and extremes, and points at equal steps between those. They follow from
/// the curve's shape and start, and not from the pieces that a program happened to write.
/// </summary>
internal sealed class CurveSampler
{
    /// <summary>Enough for the chords of a circle to keep within <see cref="Tolerance"/>.</summary>
    private const int UsualCount = 64;

    /// <summary>The share of its size by which the curve may leave the chords between its targets.</summary>
    private const double Tolerance = 8e-4;

    /// <summary>A turn of 5°, as <see cref="Vector3D.Bend"/> measures it.</summary>
    private const double Corner = 0.0038;

    private const int MostCorners = 500;

    /// <summary>A line, a triangle or a rectangle is a shape, and no list of points.</summary>
    private const int FewestVertices = 5;

    private readonly DrawnCurve curve;

    /// <summary>A fine trace of the curve: its parameters, their points, and its length up to each.</summary>
    private readonly List<double> parameters = [], lengths = [0];
    private readonly List<Vector3D> points;
    private readonly PointBounds box;

    private CurveSampler(DrawnCurve curve)
    {
        this.curve = curve;
        var fine = Math.Clamp(40_000 / curve.Pieces.Count, 2, 512);
        foreach (var (index, piece) in curve.Pieces.Index())
        {
            var steps = piece.IsLine ? 1 : fine;
            parameters.AddRange(Enumerable.Range(0, steps).Select(step => index + (double)step / steps));
        }

        parameters.Add(curve.Pieces.Count);
        points = parameters.ConvertAll(curve.At);
        for (var index = 1; index < points.Count; index++)
            lengths.Add(lengths[^1] + points[index].DistanceTo(points[index - 1]));
        box = PointBounds.Of(points);
    }

    /// <summary>
    /// Whether the curve is a list of points joined by lines, as a program plots a table. Its vertices are then its
    /// targets, since its sides are only chords of the path that was meant.
    /// </summary>
    public static bool IsListOfPoints(DrawnCurve curve)
    {
        if (!curve.Pieces.All(piece => piece.IsLine))
            return false;
        var sides = curve.Pieces.Select(piece => piece.Start.DistanceTo(piece.End)).Order().ToList();
        var hasDrawnSide = sides[^1] > 8 * sides[sides.Count / 2] && sides[^1] > 0.15 * sides.Sum();
        return curve.IsLoose || (sides.Count + (curve.IsClosed ? 0 : 1) >= FewestVertices && !hasDrawnSide);
    }

    /// <param name="count">About so many; null for as many as the shape needs.</param>
    /// <returns>In order of travel. A closed curve does not repeat its first.</returns>
    public static List<Vector3D> Sample(DrawnCurve curve, int? count)
    {
        var parameters = count is null && IsListOfPoints(curve)
            ? Enumerable.Range(0, curve.Pieces.Count + 1).Select(vertex => (double)vertex)
            : new CurveSampler(curve).Parameters(count);
        return [.. parameters.SkipLast(curve.IsClosed ? 1 : 0).Select(curve.At)];
    }

    private SortedSet<double> Parameters(int? count)
    {
        SortedSet<double> kept = [0, curve.Pieces.Count, .. Corners().Take(count / 2 ?? MostCorners)];
        for (var axis = 0; axis < 3; axis++)
        {
            KeepExtreme(kept, axis, 1);
            KeepExtreme(kept, axis, -1);
        }

        var spacing = lengths[^1] / (count - (curve.IsClosed ? 0 : 1) ?? UsualCount);
        foreach (var (start, end) in Neighbours(kept))
        {
            var (from, to) = (Interpolate(parameters, lengths, start), Interpolate(parameters, lengths, end));
            var steps = (int)Math.Round((to - from) / spacing);
            for (var step = 1; step < steps; step++)
                kept.Add(Interpolate(lengths, parameters, from + (to - from) * step / steps));
        }

        if (count is null)
            Neighbours(kept).ForEach(chord => Refine(kept, chord.Start, chord.End));
        return kept;
    }

    /// <summary>The sharpest first.</summary>
    private IEnumerable<double> Corners() => Enumerable.Range(1, curve.Pieces.Count - 1)
        .Select(joint => (Joint: joint, Before: curve.Pieces[joint - 1], After: curve.Pieces[joint]))
        .Select(each => (each.Joint, Bend: default(Vector3D).Bend(
            each.Before.At(1 - 1e-4) - each.Before.End, each.After.At(1e-4) - each.After.Start)))
        .Where(each => each.Bend > Corner)
        .OrderByDescending(each => each.Bend)
        .Select(each => (double)each.Joint);

    private void KeepExtreme(SortedSet<double> kept, int axis, int sign)
    {
        double Height(double parameter) => sign * curve.At(parameter)[axis];

        // Of several that tie, as along a level side, the first is taken whatever the rounding.
        var level = (sign > 0 ? box.High[axis] : -box.Low[axis]) - 1e-5 * box.Size;
        if (kept.Any(parameter => Height(parameter) >= level))
            return;
        var top = points.FindIndex(point => sign * point[axis] >= level);
        while (top + 1 < points.Count && sign * (points[top + 1][axis] - points[top][axis]) > 1e-9 * box.Size)
            top++;
        var (low, high) = (parameters[Math.Max(top - 1, 0)], parameters[Math.Min(top + 1, points.Count - 1)]);
        for (var round = 0; round < 40; round++)
        {
            var third = (high - low) / 3;
            (low, high) = Height(low + third) < Height(high - third) ? (low + third, high) : (low, high - third);
        }

        kept.Add(Height(low) > Height(parameters[top]) + 1e-12 * box.Size ? low : parameters[top]);
    }

    /// <summary>Divides a chord until the curve keeps close to its parts.</summary>
    private void Refine(SortedSet<double> kept, double start, double end)
    {
        var (first, last) = (IndexAfter(parameters, start), IndexAfter(parameters, Math.BitDecrement(end)) - 1);
        if (first > last)
            return;
        var (from, to) = (curve.At(start), curve.At(end));
        var farthest = Enumerable.Range(first, last - first + 1).MaxBy(index => points[index].DistanceTo(from, to));
        if (points[farthest].DistanceTo(from, to) <= Tolerance * box.Size)
            return;

        // Halving a long stretch bounds the depth and the work, whatever its shape.
        var middle = parameters[last - first > 256 ? (first + last) / 2 : farthest];
        kept.Add(middle);
        Refine(kept, start, middle);
        Refine(kept, middle, end);
    }

    private static List<(double Start, double End)> Neighbours(SortedSet<double> kept) => [.. kept.Zip(kept.Skip(1))];

    private static int IndexAfter(List<double> rising, double value)
    {
        var index = rising.BinarySearch(value);
        return index >= 0 ? index + 1 : ~index;
    }

    private static double Interpolate(List<double> rising, List<double> values, double at)
    {
        var after = Math.Clamp(IndexAfter(rising, at), 1, rising.Count - 1);
        var width = rising[after] - rising[after - 1];
        var share = width > 0 ? (at - rising[after - 1]) / width : 0;
        return values[after - 1] + share * (values[after] - values[after - 1]);
    }
}
