using Atoll.Jobs.Files;
using Atoll.Numerics;

namespace Atoll.Jobs.Curves.Dxf;

/// <summary>The outlines of a DXF's entities.</summary>
internal static class DxfShapes
{
    /// <summary>Flags of a polyline or a spline.</summary>
    private const int Closed = 1, Spatial = 8, Mesh = 16 | 64;

    /// <summary>The flag of a vertex that only steers a smoothed polyline, which does not pass through it.</summary>
    private const int FramePoint = 16;

    /// <returns>In the coordinates of the entity's block or drawing; null if it is no curve.</returns>
    public static IEnumerable<BezierPiece>? Of(DxfRecord entity) => entity.Kind switch
    {
        "LINE" => [BezierPiece.Of(entity.Point(10), entity.Point(11))],
        "CIRCLE" => Arc(CircleOf(entity), 0, Math.Tau),
        "ARC" => Arc(CircleOf(entity), Angles.ToRadians(entity.Number(50)), Angles.ToRadians(entity.Number(51, 360))),
        "ELLIPSE" => Arc(EllipseOf(entity), entity.Number(41), entity.Number(42, Math.Tau)),
        "LWPOLYLINE" => Sides(entity, entity.Points(10, 42), entity.Number(38)),
        "POLYLINE" when (entity.Flags & Mesh) == 0 =>
            Sides(entity, VerticesOf(entity), (entity.Flags & Spatial) == 0 ? entity.Number(30) : null),
        "SPLINE" => entity.Has(10) ? ControlledSpline(entity) : FittedSpline(entity),
        _ => null,
    };

    private static List<(Vector3D Point, double Bulge)> VerticesOf(DxfRecord polyline) =>
    [
        .. polyline.Members.Where(vertex => (vertex.Flags & FramePoint) == 0)
            .Select(vertex => (vertex.Point(10), vertex.Number(42))),
    ];

    private static AffineMap CircleOf(DxfRecord entity) =>
        entity.Plane * AffineMap.Shift(entity.Point(10)) * AffineMap.Scale(entity.Number(40), entity.Number(40));

    /// <summary>Unlike a circle's, its centre and axis are in the world's coordinates.</summary>
    private static AffineMap EllipseOf(DxfRecord entity) => AffineMap.InPlane(
        entity.Point(11), entity.Number(40, 1) * entity.Plane.ZAxis.Cross(entity.Point(11)), entity.Point(10));

    /// <summary>Always anticlockwise. Ends that are a whole turn apart, but for rounding, close it.</summary>
    private static IEnumerable<BezierPiece> Arc(AffineMap ellipse, double start, double end)
    {
        var rest = Math.IEEERemainder(end - start, Math.Tau);
        var isWhole = Math.Abs(rest) < 1e-4 && Math.Abs(end - start) > 1;
        return BezierPiece.Arc(ellipse, start, isWhole ? Math.Tau : rest < 0 ? rest + Math.Tau : rest);
    }

    /// <param name="vertices">Each with the bulge of the side that follows it.</param>
    /// <param name="elevation">Null for a polyline in space.</param>
    private static IEnumerable<BezierPiece> Sides(
        DxfRecord entity, List<(Vector3D Point, double Bulge)> vertices, double? elevation)
    {
        var count = Math.Max((entity.Flags & Closed) != 0 ? vertices.Count : vertices.Count - 1, 0);
        var sides = Enumerable.Range(0, count).SelectMany(index => Side(
            vertices[index].Point, vertices[(index + 1) % vertices.Count].Point,
            elevation is null ? 0 : vertices[index].Bulge));
        if (elevation is not { } level)
            return sides;
        var plane = entity.Plane * AffineMap.Shift(new(0, 0, level)) * AffineMap.Scale(1, 1, 0);
        return sides.Select(side => side.Mapped(plane));
    }

    /// <param name="bulge">The tangent of a quarter of the arc's angle, positive for anticlockwise.</param>
    private static IEnumerable<BezierPiece> Side(Vector3D start, Vector3D end, double bulge)
    {
        if (Math.Abs(bulge) < 1e-7)
            return [BezierPiece.Of(start, end)];
        var chord = end - start;
        var centre = 0.5 * (start + end) + (1 / bulge - bulge) / 4 * new Vector3D(-chord.Y, chord.X);
        var radius = start - centre;
        return BezierPiece.Arc(
            AffineMap.InPlane(radius, new(-radius.Y, radius.X), centre), 0, 4 * new Vector3D(1, bulge).Angle);
    }

    private static IEnumerable<BezierPiece> ControlledSpline(DxfRecord entity)
    {
        var (degree, points) = (entity.Whole(71, 3), entity.Points(10));
        var (knots, weights) = (entity.Numbers(40), entity.Numbers(41));
        if (degree is < 1 or > InputLimits.SplineDegree || points.Count <= degree)
            throw entity.Location.Refuse(
                $"this spline has degree {degree} and {points.Count} control points, but its degree must be from 1 to "
                + $"{InputLimits.SplineDegree}, and its points more than that.");
        if ((weights.Count > 0 && weights.Count != points.Count) || weights.Exists(each => each is < 1e-9 or > 1e9))
            throw entity.Location.Refuse("this spline must have a weight above 0 for each control point, or none.");
        List<ControlPoint> controls =
            [.. points.Select((each, index) => new ControlPoint(each.Point, weights.Count > 0 ? weights[index] : 1))];
        if (knots.Count == 0)
            knots = [.. Evenly(controls.Count + degree + 1).Select(knot => Math.Clamp(knot, degree, controls.Count))];
        if (knots.Count != controls.Count + degree + 1 || !knots.SequenceEqual(knots.Order()))
            throw entity.Location.Refuse(
                $"this spline has {knots.Count} knots, but must have {controls.Count + degree + 1}, in rising order.");

        // Some programs write a closed spline's points once, with an open one's knots, and leave the rest to the flag.
        var isClamped = knots[0] == knots[degree] && knots[^1] == knots[^(degree + 1)];
        var gap = controls[0].Place.DistanceTo(controls[^1].Place);
        if ((entity.Flags & Closed) == 0 || !isClamped
            || gap <= DrawnCurve.Gap * PointBounds.Of(controls.Select(control => control.Place)).Size)
            return SplinePieces.OfControls(controls, knots, degree);
        if (!controls[..degree].SequenceEqual(controls[^degree..]))
            controls.AddRange(controls[..degree]);
        return SplinePieces.OfControls(controls, [.. Evenly(controls.Count + degree + 1)], degree);
    }

    private static IEnumerable<double> Evenly(int count) => Enumerable.Range(0, count).Select(knot => (double)knot);

    private static IEnumerable<BezierPiece> FittedSpline(DxfRecord entity)
    {
        var closed = (entity.Flags & Closed) != 0;
        var points = entity.Points(11).ConvertAll(each => each.Point);
        points.AddRange(points[..Math.Min(closed ? 1 : 0, points.Count)]);
        points = [.. points.Where((point, index) => index == 0 || point.DistanceTo(points[index - 1]) > 0)];
        return points.Count < 2 ? [] : SplinePieces.Through(points, closed, (entity.Point(12), entity.Point(13)));
    }
}
