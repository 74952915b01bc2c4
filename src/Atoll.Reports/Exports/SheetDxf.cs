using System.Numerics;
using Atoll.Mechanisms.Animation;
using Atoll.Mechanisms.Parts;
using Atoll.Reports.Geometry;

namespace Atoll.Reports.Exports;

/// <summary>The parts for a cutter, as closed polylines with true arcs and as circles.</summary>
internal static class SheetDxf
{
    private static readonly DxfLayer Outlines = new("OUTLINES", 1), Holes = new("HOLES", 5), Labels = new("LABELS", 8);

    public static string Write(PartsKit kit, string? unit)
    {
        var (file, sheet, box) = (new DxfFile(), CuttingSheet.Of(kit), new BoundingBox());
        foreach (var part in sheet.Parts)
        {
            // A part must still be held by the sheet while its holes are cut.
            foreach (var (joint, shape) in part.Openings)
                Draw(file, Holes, shape, $"{part.Name} {kit.Drawing.Joints[joint].Name}");
            Draw(file, Outlines, part.Outline, part.Name);
            var label = DrawingMotion.PlaceOf(CuttingSheet.LabelOf(part));
            file.Entity("TEXT", Labels, "AcDbText");
            file.Group(10, label).Group(40, kit.Sizes.LinkWidth / 5).Group(1, DxfFile.Escape(part.Name))
                .Group(72, 1).Group(11, label).Group(100, "AcDbText");
        }

        box.Add(default);
        box.Add(new(sheet.Width, sheet.Height));
        return file.Finish(unit, box);
    }

    private static void Draw(DxfFile file, DxfLayer layer, RoundedHull shape, string name)
    {
        if (shape.Corners is [var centre])
        {
            file.Entity("CIRCLE", layer, "AcDbCircle");
            file.Group(10, DrawingMotion.PlaceOf(centre)).Group(40, shape.Radius).Name(name);
            return;
        }

        file.Entity("LWPOLYLINE", layer, "AcDbPolyline");
        file.Group(90, 2 * shape.Corners.Length).Group(70, 1);
        foreach (var (corner, start, sweep) in shape.Arcs())
        {
            // A vertex's bulge is the tangent of a quarter of the arc that leaves it.
            Complex from = corner + Complex.FromPolarCoordinates(shape.Radius, start),
                to = corner + Complex.FromPolarCoordinates(shape.Radius, start + sweep);
            file.Group(10, from.Real).Group(20, from.Imaginary).Group(42, Math.Tan(sweep / 4));
            file.Group(10, to.Real).Group(20, to.Imaginary);
        }

        file.Name(name);
    }
}
