namespace Atoll.Jobs.Curves.Svg;

/// <summary>The real size of a drawing, from its width, height and viewBox.</summary>
/// <param name="Map">From user units to <paramref name="Unit"/>, with y upwards from the lower left corner.</param>
/// <param name="Size">In <paramref name="Unit"/>; zero where it is unknown.</param>
/// <param name="Viewport">In user units.</param>
/// <param name="Unit">Null if the page has no width or height.</param>
internal sealed record SvgPage(AffineMap Map, Vector3D Size, Vector3D Viewport, string? Unit)
{
    public string Note => (Size.Y > 0 ? "y runs upwards from the page's lower left corner." : "y is turned upwards.")
        + Unit switch
        {
            null => " The page has no width, so lengths are the drawing's own numbers.",
            "px" => " The page is in px; --set units=mm converts them at 96 to the inch.",
            _ => "",
        };

    public static SvgPage Of(SvgElement root)
    {
        var (width, height, box) = (Side(root, "width"), Side(root, "height"), SvgTransforms.ViewBoxOf(root)?.Size);
        var unit = (width ?? height)?.Unit switch
        {
            "" => "px",
            "pt" or "pc" or "q" => "mm",
            var written => written,
        };

        // A side that is missing follows from the viewBox.
        var zoom = width?.Pixels / box?.X ?? height?.Pixels / box?.Y ?? 1;
        var page = new Vector3D(width?.Pixels ?? zoom * box?.X ?? 0, height?.Pixels ?? zoom * box?.Y ?? 0);
        var scale = 1 / SvgElement.PixelsPer(unit ?? "")!.Value;
        var upwards = AffineMap.Scale(scale, -scale) * AffineMap.Shift(new(0, -page.Y));
        return new(upwards * SvgTransforms.Fit(root, page), scale * page, box ?? page, unit);
    }

    /// <summary>Whether a shape is a rectangle that covers it all.</summary>
    public bool IsCoveredBy(DrawnCurve shape)
    {
        var (box, margin) = (PointBounds.Of(shape.Pieces.Select(piece => piece.Start)), 0.01 * Size.Length);
        return Size is { X: > 0, Y: > 0 } && shape.Pieces.Count == 4
            && shape.Pieces.All(piece => piece.IsLine && PointBounds.Of(piece.Hull).Sides is var sides
                && Math.Min(sides.X, sides.Y) <= 1e-6 * box.Size)
            && Math.Max(box.Low.X, box.Low.Y) <= margin && Math.Max(Size.X - box.High.X, Size.Y - box.High.Y) <= margin;
    }

    /// <summary>Null for a share of a window, or of a font's size.</summary>
    private static (double Pixels, string Unit)? Side(SvgElement root, string attribute)
    {
        if (root.Measure(attribute) is not var (number, unit) || SvgElement.PixelsPer(unit) is not { } pixels)
            return null;
        return number > 0 ? (number * pixels, unit) : throw root.Scan(attribute).Refuse("but must be above 0.");
    }
}
