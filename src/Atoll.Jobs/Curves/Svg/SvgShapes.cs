namespace Atoll.Jobs.Curves.Svg;

/// <summary>The outlines of paths and basic shapes, which begin and turn as the standard says.</summary>
internal static class SvgShapes
{
    /// <returns>A list for each subpath, in the element's own coordinates; null if it is no shape.</returns>
    public static List<List<BezierPiece>>? Of(SvgElement element, CurveCollector collector)
    {
        if (element.Tag == "path")
            return new SvgPathData(element.Scan("d"), collector).Read();
        var outline = element.Tag switch
        {
            "line" => [BezierPiece.Of(element.Point("x1", "y1"), element.Point("x2", "y2"))],
            "polyline" or "polygon" => Sides(element.Scan("points"), element.Tag == "polygon"),
            "circle" => Ellipse(element.Point("cx", "cy"), (element.Length("r") ?? 0) * new Vector3D(1, 1)),
            "ellipse" => Ellipse(element.Point("cx", "cy"), RadiiOf(element)),
            "rect" => Rectangle(element.Point("x", "y"), element.Point("width", "height"), RadiiOf(element)),
            _ => null,
        };
        return outline is null ? null : [[.. outline.Select(collector.Counted)]];
    }

    /// <summary>Either stands for both.</summary>
    private static Vector3D RadiiOf(SvgElement element) =>
        new(element.Length("rx") ?? element.Length("ry") ?? 0, element.Length("ry") ?? element.Length("rx") ?? 0);

    private static IEnumerable<BezierPiece> Sides(SvgScanner scanner, bool closed)
    {
        if (scanner.AtEnd)
            yield break;
        var first = scanner.Point();
        var last = first;
        while (!scanner.AtEnd)
            yield return BezierPiece.Of(last, last = scanner.Point());
        if (closed)
            yield return BezierPiece.Of(last, first);
    }

    private static IEnumerable<BezierPiece> Ellipse(Vector3D centre, Vector3D radii) => radii is { X: > 0, Y: > 0 }
        ? BezierPiece.Arc(AffineMap.Shift(centre) * AffineMap.Scale(radii.X, radii.Y), 0, Math.Tau)
        : [];

    private static IEnumerable<BezierPiece> Rectangle(Vector3D corner, Vector3D size, Vector3D radii)
    {
        if (size is not { X: > 0, Y: > 0 })
            yield break;
        var (across, down) = radii is { X: > 0, Y: > 0 }
            ? (Math.Min(radii.X, size.X / 2), Math.Min(radii.Y, size.Y / 2))
            : (0, 0);
        Vector3D[] centres =
        [
            new(size.X - across, down), new(size.X - across, size.Y - down),
            new(across, size.Y - down), new(across, down),
        ];
        var last = corner + new Vector3D(across, 0);
        foreach (var (quarter, centre) in centres.Index())
        {
            var rounding = AffineMap.Shift(corner + centre) * AffineMap.Scale(across, down);
            var arc = BezierPiece.Arc(rounding, (quarter - 1) * Math.PI / 2, Math.PI / 2).Single();
            yield return BezierPiece.Of(last, arc.Start);
            yield return arc;
            last = arc.End;
        }
    }
}
