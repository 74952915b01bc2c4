using System.Numerics;

namespace Atoll.Mechanisms.Spaces;

internal enum ShapeKind
{
    Point,
    Box,
    Circle,
    Polygon,
}

/// <summary>A region of the plane, in the job's unit of length.</summary>
/// <param name="Corners">
/// A polygon's, either way round and with none repeated; a box's four, from its least; or a point or a centre.
/// </param>
internal sealed record SpaceShape(ShapeKind Kind, Complex[] Corners, double Radius = 0)
{
    /// <summary>The least corner of the upright box round it; likewise <see cref="Upper"/>.</summary>
    public Complex Lower { get; } =
        new(Corners.Min(corner => corner.Real) - Radius, Corners.Min(corner => corner.Imaginary) - Radius);

    public Complex Upper { get; } =
        new(Corners.Max(corner => corner.Real) + Radius, Corners.Max(corner => corner.Imaginary) + Radius);

    /// <summary>As in "the circle at (30, 40)".</summary>
    public string Name => Kind switch
    {
        ShapeKind.Point => $"the point {Show(Corners[0])}",
        ShapeKind.Box => $"the box from {Show(Lower)} to {Show(Upper)}",
        ShapeKind.Circle => $"the circle at {Show(Corners[0])}",
        _ => $"the polygon that begins at {Show(Corners[0])}",
    };

    /// <summary>Between any two opposite corners.</summary>
    public static SpaceShape BoxOf(Complex one, Complex other)
    {
        double left = Math.Min(one.Real, other.Real), right = Math.Max(one.Real, other.Real);
        double bottom = Math.Min(one.Imaginary, other.Imaginary), top = Math.Max(one.Imaginary, other.Imaginary);
        return new(ShapeKind.Box, [new(left, bottom), new(right, bottom), new(right, top), new(left, top)]);
    }

    /// <summary>The upright box round some shapes; null if there are none.</summary>
    public static SpaceShape? BoxAround(IReadOnlyList<SpaceShape> shapes) => shapes.Count == 0 ? null : BoxOf(
        new(shapes.Min(shape => shape.Lower.Real), shapes.Min(shape => shape.Lower.Imaginary)),
        new(shapes.Max(shape => shape.Upper.Real), shapes.Max(shape => shape.Upper.Imaginary)));

    public static string Show(Complex place) => $"({place.Real + 0.0:G6}, {place.Imaginary + 0.0:G6})";
}
