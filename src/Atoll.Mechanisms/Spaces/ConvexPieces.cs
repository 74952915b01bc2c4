using System.Numerics;
using NetTopologySuite.Algorithm;
using NetTopologySuite.Geometries;
using NetTopologySuite.Triangulate.Polygon;

namespace Atoll.Mechanisms.Spaces;

/// <summary>Cuts a shape into convex pieces, between which a search can measure how deep an overlap is.</summary>
internal static class ConvexPieces
{
    /// <summary>
    /// Each anticlockwise. A polygon is cut into triangles, and neighbours are joined for as long as they stay convex,
    /// as Hertel and Mehlhorn do.
    /// </summary>
    public static IEnumerable<Complex[]> Of(SpaceShape shape)
    {
        if (shape.Kind != ShapeKind.Polygon)
            return [shape.Corners];
        var triangles = (GeometryCollection)ConstrainedDelaunayTriangulator.Triangulate(
            Polygons.PolygonOf(shape.Corners));
        var pieces = triangles.Geometries.Where(triangle => triangle.Area > 0).Select(triangle => triangle.Coordinates)
            .Select(ring => Orientation.IsCCW(ring) ? ring[1..] : [.. Enumerable.Reverse(ring[1..])]).ToList();
        for (var one = 0; one < pieces.Count; one++)
        {
            for (var other = one + 1; other < pieces.Count; other++)
            {
                if (Joined(pieces[one], pieces[other]) is not { } joined)
                    continue;
                pieces[one] = joined;
                pieces.RemoveAt(other);
                other = one;
            }
        }

        return pieces.Select(piece => Array.ConvertAll(piece, Polygons.ToComplex));
    }

    /// <summary>Null unless they share an edge, and are convex together.</summary>
    private static Coordinate[]? Joined(Coordinate[] one, Coordinate[] other)
    {
        for (var corner = 0; corner < one.Length; corner++)
        {
            var next = (corner + 1) % one.Length;
            var shared = Array.FindIndex(other, one[next].Equals2D);
            if (shared < 0 || !other[(shared + 1) % other.Length].Equals2D(one[corner]))
                continue;
            Coordinate[] joined =
            [
                .. one[next..], .. one[..next],
                .. Enumerable.Range(shared + 2, other.Length - 2).Select(place => other[place % other.Length]),
            ];
            return Enumerable.Range(0, joined.Length).All(place => OrientationIndex.Clockwise != Orientation.Index(
                joined[place], joined[(place + 1) % joined.Length], joined[(place + 2) % joined.Length]))
                ? joined
                : null;
        }

        return null;
    }
}
