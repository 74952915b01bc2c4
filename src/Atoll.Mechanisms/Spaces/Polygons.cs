using System.Numerics;
using NetTopologySuite.Algorithm;
using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.Valid;

namespace Atoll.Mechanisms.Spaces;

/// <summary>
/// Plain geometry for checks and messages, from NetTopologySuite. An outline is one point, the two ends of a line, or a
/// ring that ends on its first corner again.
/// </summary>
internal static class Polygons
{
    public static Coordinate ToCoordinate(this Complex place) => new(place.Real, place.Imaginary);

    public static Complex ToComplex(this Coordinate place) => new(place.X, place.Y);

    public static Coordinate[] OutlineOf(Complex[] corners)
    {
        var outline = new Coordinate[corners.Length > 2 ? corners.Length + 1 : corners.Length];
        for (var corner = 0; corner < outline.Length; corner++)
            outline[corner] = corners[corner % corners.Length].ToCoordinate();
        return outline;
    }

    public static Polygon PolygonOf(Complex[] corners) => new(new(OutlineOf(corners)));

    /// <summary>Where a polygon crosses or touches itself; null if it does not.</summary>
    public static Complex? CrossingOf(Complex[] corners) =>
        new IsValidOp(PolygonOf(corners)).ValidationError?.Coordinate.ToComplex();

    /// <summary>0 if they touch or overlap.</summary>
    public static double Distance(Coordinate[] one, Coordinate[] other)
    {
        if (Encloses(one, other[0]) || Encloses(other, one[0]))
            return 0;
        return DistanceOfEdges(one, other);
    }

    /// <summary>How far a place is outside a shape; below 0 inside it.</summary>
    public static double Outside(SpaceShape shape, Coordinate[] outline, Complex place)
    {
        var point = place.ToCoordinate();
        return (Encloses(outline, point) ? -1 : 1) * DistanceOfEdges(outline, [point]) - shape.Radius;
    }

    public static double Outside(SpaceShape shape, Complex place) => Outside(shape, OutlineOf(shape.Corners), place);

    /// <summary>Anticlockwise, without the corners that stand out by less than a rounding would.</summary>
    public static Complex[] HullOf(IEnumerable<Complex> places)
    {
        var hull = new ConvexHull(places.Select(ToCoordinate), GeometryFactory.Default).GetConvexHull();
        if (hull is not Polygon { Coordinates: var ring })
            return Array.ConvertAll(hull.Coordinates, ToComplex);
        var corners = (Orientation.IsCCW(ring) ? ring : Enumerable.Reverse(ring)).Skip(1).ToList();
        for (var corner = corners.Count - 1; corner >= 0 && corners.Count > 2; corner--)
        {
            Coordinate before = corners[(corner + corners.Count - 1) % corners.Count],
                after = corners[(corner + 1) % corners.Count];
            if (DistanceComputer.PointToSegment(corners[corner], before, after) < 1e-8 * hull.Length)
                corners.RemoveAt(corner);
        }

        return [.. corners.Select(ToComplex)];
    }

    private static bool Encloses(Coordinate[] outline, Coordinate point) =>
        outline.Length > 2 && PointLocation.IsInRing(point, outline);

    private static double DistanceOfEdges(Coordinate[] one, Coordinate[] other)
    {
        var least = double.PositiveInfinity;
        for (var edge = Math.Min(1, one.Length - 1); edge < one.Length; edge++)
        {
            for (var second = Math.Min(1, other.Length - 1); second < other.Length; second++)
            {
                least = Math.Min(least, DistanceComputer.SegmentToSegment(
                    one[Math.Max(0, edge - 1)], one[edge], other[Math.Max(0, second - 1)], other[second]));
            }
        }

        return least;
    }
}
