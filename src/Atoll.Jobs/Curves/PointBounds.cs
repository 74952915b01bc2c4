namespace Atoll.Jobs.Curves;

/// <summary>The smallest box along the axes that holds some points.</summary>
internal readonly record struct PointBounds(Vector3D Low, Vector3D High)
{
    /// <summary>CAD programs leave noise of single precision in a coordinate that was meant to be constant.</summary>
    private const double Flat = 1e-5;

    public Vector3D Sides => High - Low;

    /// <summary>The longest side, of which tolerances are shares.</summary>
    public double Size => Math.Max(Sides.X, Math.Max(Sides.Y, Sides.Z));

    /// <summary>The last axis, counted from 0, along which the box has no depth; null if it is solid.</summary>
    public int? FlatAxis =>
        Sides.Z <= Flat * Size ? 2 : Sides.Y <= Flat * Size ? 1 : Sides.X <= Flat * Size ? 0 : null;

    /// <summary>Empty, at the origin, if there are no points.</summary>
    public static PointBounds Of(IEnumerable<Vector3D> points)
    {
        PointBounds? box = null;
        foreach (var point in points)
        {
            var (low, high) = box ?? new(point, point);
            box = new(
                new(Math.Min(low.X, point.X), Math.Min(low.Y, point.Y), Math.Min(low.Z, point.Z)),
                new(Math.Max(high.X, point.X), Math.Max(high.Y, point.Y), Math.Max(high.Z, point.Z)));
        }

        return box ?? default;
    }

    /// <summary>Such as "80 × 40 mm". A box that is flat has two sides.</summary>
    public string Describe(string? unit)
    {
        var (sides, flat, noise) = (Sides, FlatAxis, Flat * Size);
        var shown = Enumerable.Range(0, 3).Where(axis => axis != flat)
            .Select(axis => sides[axis] > noise ? sides[axis] : 0)
            .Select(side => side is >= 1000 and < 1e9 ? $"{side:F0}" : $"{side:G4}");
        return string.Join(" × ", shown) + (unit is null ? "" : $" {unit}");
    }
}
