using System.Globalization;
using System.Numerics;
using System.Text;
using Atoll.Mechanisms.Parts;
using Atoll.Mechanisms.Spaces;
using NetTopologySuite.Algorithm;
using NetTopologySuite.Geometries;
using NetTopologySuite.Triangulate.Polygon;

namespace Atoll.Reports.Exports;

/// <summary>Parts as closed meshes. The files are text, since a binary STL holds only seven digits.</summary>
internal sealed class StlExport
{
    /// <summary>To a whole circle. Its polygon then lacks 0.13% of its area.</summary>
    private const int Steps = 72;

    /// <summary>
    /// In the assembly, the share of their size by which solids stand apart. If they shared vertices, a reader would
    /// take them for one faulty mesh.
    /// </summary>
    private const double Hair = 2e-3;

    private readonly StringBuilder text = new("solid atoll\n");

    /// <summary>Lying flat at the origin, ready to print.</summary>
    public static string Part(PartsKit kit, int part)
    {
        var export = new StlExport();
        export.Extrude(CuttingSheet.Levelled(kit.Parts[part]), 0, kit.Sizes.Thickness);
        return export.Finish();
    }

    /// <summary>The parts, pins and spacers in the drawn pose, with the back of the frame at z = 0.</summary>
    public static string Assembly(PartsKit kit)
    {
        var (export, thickness) = (new StlExport(), kit.Sizes.Thickness);
        var pitch = thickness + Math.Max(kit.Sizes.Gap, Hair * thickness);
        foreach (var (index, part) in kit.Parts.Index())
            export.Extrude(part, kit.Layers[index] * pitch, thickness);
        foreach (var pin in kit.Pins)
        {
            RoundedHull Disc(double diameter) => new([pin.Place], diameter / 2);
            export.Extrude(new("", Disc((1 - Hair) * pin.Diameter), []), pin.From * pitch,
                (pin.To - pin.From) * pitch + thickness);
            var bore = pin.Diameter + kit.Sizes.Fit;
            foreach (var spacer in pin.Spacers.Where(spacer => spacer.Diameter > (1 + 10 * Hair) * bore))
                export.Extrude(
                    new("", Disc(spacer.Diameter), [(pin.Joint, Disc(bore))]), spacer.Layer * pitch, thickness);
        }

        return export.Finish();
    }

    private string Finish() => text.Append("endsolid atoll\n").ToString();

    private void Extrude(FlatPart part, double bottom, double thickness)
    {
        // The material is to the left of every ring.
        Complex[][] rings =
        [
            part.Outline.Points(Steps),
            .. part.Openings.Select(each => Enumerable.Reverse(each.Shape.Points(Steps)).ToArray()),
        ];
        var (edges, top) =
            (Array.ConvertAll(rings, ring => new LinearRing(Polygons.OutlineOf(ring))), bottom + thickness);
        var triangles =
            (GeometryCollection)ConstrainedDelaunayTriangulator.Triangulate(new Polygon(edges[0], edges[1..]));
        foreach (var corners in triangles.Geometries.Select(triangle => triangle.Coordinates))
        {
            var (a, b, c) = (corners[0].ToComplex(), corners[1].ToComplex(), corners[2].ToComplex());
            (b, c) = Orientation.IsCCW(corners) ? (b, c) : (c, b);
            Facet((0, 1), (a, top), (b, top), (c, top));
            Facet((0, -1), (a, bottom), (c, bottom), (b, bottom));
        }

        foreach (var ring in rings)
        {
            foreach (var (index, from) in ring.Index())
            {
                var to = ring[(index + 1) % ring.Length];
                var outwards = -Complex.ImaginaryOne * (to - from) / (to - from).Magnitude;
                Facet((outwards, 0), (from, bottom), (to, bottom), (to, top));
                Facet((outwards, 0), (from, bottom), (to, top), (from, top));
            }
        }
    }

    private void Facet((Complex Place, double Z) normal, params (Complex Place, double Z)[] corners)
    {
        var culture = CultureInfo.InvariantCulture;
        text.Append(culture, $"facet normal {normal.Place.Real + 0.0:G7} {normal.Place.Imaginary + 0.0:G7} {normal.Z}")
            .Append("\nouter loop\n");
        foreach (var (place, z) in corners)
            text.Append(culture, $"vertex {place.Real + 0.0:G12} {place.Imaginary + 0.0:G12} {z:G12}\n");
        text.Append("endloop\nendfacet\n");
    }
}
