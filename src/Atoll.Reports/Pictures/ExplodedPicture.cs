using System.Numerics;
using System.Text;
using Atoll.Mechanisms.Drawings;
using Atoll.Mechanisms.Parts;
using Atoll.Reports.Formatting;

namespace Atoll.Reports.Pictures;

/// <summary>A kit's layers pulled apart from left to right and seen aslant, with a dashed line for each pin.</summary>
internal sealed class ExplodedPicture
{
    private const int Width = 1000, TallestPart = 330, Margin = 22, CaptionHeight = 24;

    /// <summary>What becomes of a part's x: it is foreshortened, and falls to the right.</summary>
    private static readonly Complex Slant = new(0.62, -0.22);

    private readonly StringBuilder svg = new();
    private readonly Complex corner;
    private readonly double scale, pitch, height;

    private ExplodedPicture(PartsKit kit)
    {
        var seen = kit.Parts.SelectMany(part => part.Outline.Points(16)).Select(Slanted).ToList();
        corner = new(seen.Min(place => place.Real), seen.Max(place => place.Imaginary));
        var across = seen.Max(place => place.Real) - corner.Real;
        var down = corner.Imaginary - seen.Min(place => place.Imaginary);
        scale = Math.Min(TallestPart / down, (Width - 2 * Margin) / (across * (1 + 0.9 * kit.TopLayer)));
        pitch = (Width - 2 * Margin - scale * across) / kit.TopLayer;
        height = scale * down + 2 * Margin + CaptionHeight;
    }

    /// <param name="classOf">The colour of a link, by its place among the parts.</param>
    public static string Of(PartsKit kit, Func<int, string> classOf)
    {
        var picture = new ExplodedPicture(kit);
        for (var layer = 0; layer <= kit.TopLayer; layer++)
            picture.DrawLayer(kit, layer, classOf);
        foreach (var pin in kit.Pins)
            picture.Text(picture.At(pin.Place, pin.To) - new Complex(0, 9), kit.Drawing.Chain(pin.Joint));
        return $"<svg class=\"sketch exploded\" viewBox=\"0 0 {Width} {NumberFormat.Pixel(picture.height)}\" "
            + $"role=\"img\" aria-label=\"The parts in the order of assembly\">{picture.svg}</svg>";
    }

    private static Complex Slanted(Complex place) => place.Real * Slant + new Complex(0, place.Imaginary);

    private Complex At(Complex place, int layer) =>
        scale * Complex.Conjugate(Slanted(place) - corner) + new Complex(Margin + layer * pitch, Margin);

    private void DrawLayer(PartsKit kit, int layer, Func<int, string> classOf)
    {
        var middle = Complex.Zero;
        foreach (var (index, joints) in kit.Drawing.PartJoints().Index().Where(each => kit.Layers[each.Index] == layer))
        {
            RoundedHull[] shapes = index < kit.Parts.Count
                ? [kit.Parts[index].Outline, .. kit.Parts[index].Openings.Select(opening => opening.Shape)]
                : [new(Array.ConvertAll(joints, kit.Drawing.PositionOf), kit.Sizes.HalfWidth)];
            Shape($"part {classOf(index)}", layer, shapes);
            middle = (shapes[0].Lower + shapes[0].Upper) / 2;
        }

        foreach (var pin in kit.Pins)
        {
            foreach (var spacer in pin.Spacers.Where(spacer => spacer.Layer == layer))
                Shape("spacer", layer, new RoundedHull([pin.Place], spacer.Diameter / 2));
            if (pin.From <= layer && layer < pin.To && At(pin.Place, layer) is var from)
                svg.Append("<path class=\"axis\" d=\"M").Pixel(from.Real, from.Imaginary).Append('h').Pixel(pitch)
                    .Append("\"/>");
        }

        var caption = layer == 0 ? "Frame" : $"Layer {layer}";
        if (kit.Layers.Contains(layer))
            Text(new(Math.Clamp(At(middle, layer).Real, 30, Width - 30), height - 8), caption);
    }

    private void Shape(string classes, int layer, params RoundedHull[] shapes)
    {
        svg.Append("<path class=\"").Append(classes).Append("\" d=\"");
        foreach (var shape in shapes)
        {
            svg.Append('M');
            foreach (var place in shape.Points(24).Select(point => At(point, layer)))
                svg.Pixel(place.Real, place.Imaginary).Append(' ');
            svg.Append('z');
        }

        svg.Append("\"/>");
    }

    private void Text(Complex at, string text) =>
        svg.Append("<text x=\"").Pixel(at.Real).Append("\" y=\"").Pixel(at.Imaginary)
        .Append("\">").Append(Markup.Escape(text)).Append("</text>");
}
