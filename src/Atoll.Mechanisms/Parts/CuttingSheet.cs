using System.Numerics;

namespace Atoll.Mechanisms.Parts;

/// <summary>
/// A kit's parts side by side, with the lines that the middle of the cut follows. The sheet's corner is at the origin.
/// </summary>
internal sealed record CuttingSheet(IReadOnlyList<FlatPart> Parts, double Width, double Height)
{
    /// <summary>Each part lies with its longest side level. They fill rows, the tallest first.</summary>
    public static CuttingSheet Of(PartsKit kit)
    {
        var (kerf, space) = (kit.Sizes.Kerf, kit.Sizes.LinkWidth / 4 + kit.Sizes.Kerf);
        var parts = kit.Parts.Select(part => Levelled(part with
        {
            Outline = part.Outline with { Radius = part.Outline.Radius + kerf / 2 },
            Openings =
                [.. part.Openings.Select(
                    each => (each.Joint, each.Shape with { Radius = each.Shape.Radius - kerf / 2 }))],
        })).ToArray();
        var sizes = Array.ConvertAll(parts, part => part.Outline.Upper + new Complex(space, space));
        var width = Math.Max(
            space + sizes.Max(size => size.Real),
            kit.Sizes.Sheet ?? space + 1.3 * Math.Sqrt(sizes.Sum(size => size.Real * size.Imaginary)));

        List<(double Bottom, double Used)> rows = [];
        var height = space;
        foreach (var (index, size) in sizes.Index().OrderByDescending(each => each.Item.Imaginary))
        {
            var row = rows.FindIndex(each => each.Used + size.Real <= width);
            if (row < 0)
            {
                rows.Add((height, space));
                (row, height) = (rows.Count - 1, height + size.Imaginary);
            }

            var corner = new Complex(rows[row].Used, rows[row].Bottom);
            (parts[index], rows[row]) =
                (parts[index].Moved(place => corner + place), (corner.Imaginary, corner.Real + size.Real));
        }

        return new(parts, Math.Max(kit.Sizes.Sheet ?? 0, rows.Max(row => row.Used)), height);
    }

    /// <summary>Turned but never mirrored, and with the least corner of its box at the origin.</summary>
    public static FlatPart Levelled(FlatPart part)
    {
        var corners = part.Outline.Corners;
        var side = corners.Select((corner, index) => corners[(index + 1) % corners.Length] - corner).MaxBy(Complex.Abs);
        var turned = side == 0 ? part : part.Moved(place => (place - corners[0]) * side.Magnitude / side);
        return turned.Moved(place => place - turned.Outline.Lower);
    }

    /// <summary>Where a part's name is written: in the middle of a plate, or along the edge of a bar.</summary>
    public static Complex LabelOf(FlatPart part) =>
        part.Outline.Corners.Aggregate(Complex.Zero, (sum, corner) => sum + corner) / part.Outline.Corners.Length
        - new Complex(0, 0.9 * part.Outline.Radius * (part.Outline.Corners.Length > 2 ? 0 : 1));
}
