using System.Numerics;
using System.Text;
using Atoll.Mechanisms.Parts;
using Atoll.Reports.Formatting;

namespace Atoll.Reports.Exports;

/// <summary>The parts for a cutter at true size. One unit of the view box is the job's, and y runs down.</summary>
internal static class SheetSvg
{
    public static string Write(string name, PartsKit kit, string? unit)
    {
        var sheet = CuttingSheet.Of(kit);
        var millimetres =
            unit switch { "cm" => 10, "m" => 1000, "in" => 25.4, "ft" => 304.8, "um" or "µm" => 1e-3, _ => 1 };
        string Pair(Complex place) => $"{Csv.Cell(place.Real)} {Csv.Cell(sheet.Height - place.Imaginary)}";
        string Place(Complex place, string x, string y) =>
            $"{x}=\"{Csv.Cell(place.Real)}\" {y}=\"{Csv.Cell(sheet.Height - place.Imaginary)}\"";
        string Element(RoundedHull shape, string colour)
        {
            var radius = Csv.Cell(shape.Radius);
            if (shape.Corners is [var centre])
                return $"<circle {Place(centre, "cx", "cy")} r=\"{radius}\" stroke=\"{colour}\"/>\n";
            string On(Complex corner, double angle) => Pair(corner + Complex.FromPolarCoordinates(shape.Radius, angle));
            var arcs = shape.Arcs().Select(
                arc => $"{On(arc.Centre, arc.Start)}A{radius} {radius} 0 0 0 {On(arc.Centre, arc.Start + arc.Sweep)}");
            return $"<path d=\"M{string.Join('L', arcs)}Z\" stroke=\"{colour}\"/>\n";
        }

        StringBuilder cuts = new(), labels = new();
        foreach (var part in sheet.Parts)
        {
            cuts.Append("<g><title>").Append(Markup.Escape(part.Name)).Append("</title>\n")
                .AppendJoin("", part.Openings.Select(opening => Element(opening.Shape, "#00f")))
                .Append(Element(part.Outline, "#f00")).Append("</g>\n");
            labels.Append("<text ").Append(Place(CuttingSheet.LabelOf(part), "x", "y")).Append('>')
                .Append(Markup.Escape(part.Name)).Append("</text>\n");
        }

        return $"""
            <svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {Csv.Cell(sheet.Width)} {Csv.Cell(sheet.Height)}"
              width="{Csv.Cell(millimetres * sheet.Width)}mm" height="{Csv.Cell(millimetres * sheet.Height)}mm">
            <title>{Markup.Escape(name)}</title>
            <g id="cuts" fill="none" stroke-width="{Csv.Cell(0.1 / millimetres)}">
            {cuts}</g>
            <g id="labels" fill="#888" font-family="sans-serif" font-size="{Csv.Cell(kit.Sizes.LinkWidth / 4)}"
              text-anchor="middle">
            {labels}</g>
            </svg>

            """;
    }
}
