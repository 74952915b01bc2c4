using System.Text;
using Atoll.Evolution.Settings;
using Atoll.Jobs.Diagnostics;

namespace Atoll.Jobs.Curves.Dxf;

/// <summary>Finds the curves that a DXF shows in its model space. Shapes are joined only within a layer.</summary>
internal sealed class DxfReader(DxfSections sections, CurveCollector collector)
{
    /// <summary>What is on this layer in a block takes the layer on which the block is inserted.</summary>
    private const string BaseLayer = "0";

    private const int Outside = 4;

    private readonly List<(string Layer, Vector3D Place, InputLocation Location)> points = [];

    /// <param name="encoding">Of names, in place of the code page that the file declares.</param>
    public static CurveDrawing Read(byte[] bytes, string source, Encoding? encoding = null) =>
        new DxfReader(new(bytes, new(source), encoding), new(new(source))).Read(new(source));

    private CurveDrawing Read(InputLocation file)
    {
        var (unit, scale) = UnitOf(sections.UnitCode, file);
        foreach (var entity in sections.Entities)
            Visit(entity, new(AffineMap.Scale(scale, scale, scale), BaseLayer, null, 0));

        // Beside curves, points are only the handles of a sketch.
        if (collector.Count > 0 || !AddLoosePoints())
            collector.Ignore("POINT", points.Count);
        return collector.Finish(
            unit, [], "Draw it with lines, arcs, polylines or splines, in model space and on a layer that is shown.");
    }

    private void Visit(DxfRecord entity, Insertion within)
    {
        // No tag takes fewer than four characters.
        var tags = entity.Tags.Count + entity.Members.Sum(vertex => vertex.Tags.Count + 1L);
        collector.Visit(entity.Location, within.Depth, 4 * tags);
        var layer = entity.Text(8) is { Length: > 0 } own and not BaseLayer ? DxfTags.Unescape(own) : within.Layer;
        if (entity.Whole(67) == 1)
            collector.Ignore("paper-space item");
        else if (entity.Whole(60) == 1 || sections.HiddenLayers.Contains(layer))
            collector.Ignore("hidden item");
        else if (entity.Kind == "INSERT")
            VisitBlock(entity, within with { Layer = layer });
        else if (entity.Kind == "POINT")
            points.Add((layer, within.Map.Apply(entity.Point(10)), entity.Location));
        else if (DxfShapes.Of(entity) is not { } pieces)
            collector.Ignore(entity.Kind == "POLYLINE" ? "meshed surface" : $"{MessageText.Shorten(entity.Kind)} item");
        else if (CurveCollector.Place(pieces.Select(collector.Counted), within.Map, entity.Location) is { } shape)
            collector.Add(shape with { Name = within.Block, Layer = layer }, layer.ToUpperInvariant());
    }

    private void VisitBlock(DxfRecord insert, Insertion within)
    {
        var name = insert.Text(2) ?? "";
        if (!sections.Blocks.TryGetValue(name, out var block) || (block.Flags & Outside) != 0)
        {
            collector.Ignore("outside or missing block");
            return;
        }

        collector.Spend(4L * block.Tags.Count);
        var placed = within.Map * insert.Plane * AffineMap.Shift(insert.Point(10)) * AffineMap.Turn(insert.Number(50));
        var scaled = AffineMap.Scale(insert.Number(41, 1), insert.Number(42, 1), insert.Number(43, 1))
            * AffineMap.Shift(-1 * block.Point(10));
        var (columns, rows) = (Math.Max(insert.Whole(70), 1), Math.Max(insert.Whole(71), 1));
        var spacing = new Vector3D(insert.Number(44), insert.Number(45));

        // A name that begins with * was made up by the program.
        var shown = name is ['*', ..] ? within.Block : DxfTags.Unescape(name);
        var inside = within with { Block = shown, Depth = within.Depth + 1 };
        for (var copy = 0L; copy < (long)columns * rows; copy++)
        {
            collector.Visit(insert.Location, inside.Depth, 0);
            var offset = AffineMap.Shift(new(copy % columns * spacing.X, copy / columns * spacing.Y));
            foreach (var entity in block.Members)
                Visit(entity, inside with { Map = placed * offset * scaled });
        }
    }

    private bool AddLoosePoints()
    {
        foreach (var layer in points.GroupBy(point => point.Layer, StringComparer.OrdinalIgnoreCase))
        {
            var steps = layer.Zip(layer.Skip(1), (start, end) => BezierPiece.Of(start.Place, end.Place));
            if (CurveCollector.Place(steps, AffineMap.Identity, layer.First().Location) is { } curve)
                collector.Add(curve with { Layer = layer.Key, IsLoose = true }, layer);
        }

        return collector.Count > 0;
    }

    /// <summary>A unit that jobs know, and how many of it make one of the drawing's.</summary>
    private static (string? Unit, double Scale) UnitOf(int code, InputLocation file) => code switch
    {
        0 => (null, 1),
        1 => ("in", 1),
        2 or 21 => ("ft", 1),
        3 => ("ft", 5280),
        4 => ("mm", 1),
        5 => ("cm", 1),
        6 => ("m", 1),
        7 => ("m", 1000),
        8 => ("in", 1e-6),
        9 => ("in", 1e-3),
        10 => ("ft", 3),
        11 => ("um", 1e-4),
        12 => ("um", 1e-3),
        13 => ("um", 1),
        14 => ("dm", 1),
        15 => ("m", 10),
        16 => ("m", 100),
        _ => throw file.Refuse(
            $"its unit, $INSUNITS, is {code}, which is none for a machine. Export it in mm or inches."),
    };

    /// <summary>What an entity takes from the blocks around it.</summary>
    private sealed record Insertion(AffineMap Map, string Layer, string? Block, int Depth);
}
