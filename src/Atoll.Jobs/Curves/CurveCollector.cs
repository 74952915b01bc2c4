using Atoll.Evolution.Settings;
using Atoll.Jobs.Diagnostics;
using Atoll.Jobs.Files;

namespace Atoll.Jobs.Curves;

/// <summary>
/// Gathers a drawing's shapes as its reader meets them, and holds it to the limits. A block or symbol counts each time
/// that it is used, since a few lines that use each other can stand for billions.
/// </summary>
internal sealed class CurveCollector(InputLocation file)
{
    private readonly List<(DrawnCurve Curve, object Group)> shapes = [];
    private readonly OrderedDictionary<string, int> ignored = [];
    private long elements, characters, pieces;

    public int Count => shapes.Count;

    /// <summary>Counts an element before it is read.</summary>
    /// <param name="depth">Of the groups and blocks around it.</param>
    /// <param name="length">In characters.</param>
    public void Visit(InputLocation location, int depth, long length)
    {
        if (depth > InputLimits.DrawingNesting)
            throw location.Refuse(
                $"groups or blocks are nested more than {InputLimits.DrawingNesting} deep, the most that is allowed. "
                + "One of them may contain itself.");
        if (++elements > InputLimits.DrawingElements)
            throw TooMuch($"{InputLimits.DrawingElements:N0} elements");
        Spend(length);
    }

    /// <summary>Counts characters before they are read.</summary>
    public void Spend(long length)
    {
        if ((characters += length) > InputLimits.Bytes)
            throw TooMuch($"{InputLimits.Bytes >> 20} MB");
    }

    /// <summary>Counts a piece as it is read, so that no reader piles up more than are allowed.</summary>
    public BezierPiece Counted(BezierPiece piece) =>
        ++pieces <= InputLimits.DrawingPieces ? piece : throw TooMuch($"{InputLimits.DrawingPieces:N0} segments");

    /// <summary>The pieces where the map puts them; null if they are a mere point.</summary>
    public static DrawnCurve? Place(IEnumerable<BezierPiece> pieces, AffineMap map, InputLocation location)
    {
        var placed = pieces.Select(piece => piece.Mapped(map)).ToList();
        if (!placed.SelectMany(piece => piece.Hull).All(point => point.Length <= InputLimits.TargetMagnitude))
            throw location.Refuse(
                $"this shape reaches further than {InputLimits.TargetMagnitude:G3} from the origin, the most allowed.");
        var speck = 1e-12 * PointBounds.Of(placed.SelectMany(piece => piece.Hull)).Size + 1e-100;
        placed.RemoveAll(piece => PointBounds.Of(piece.Hull).Size <= speck);
        return placed.Count > 0 ? new(location, placed.ConvertAll(piece => piece.Simplified())) : null;
    }

    /// <param name="group">Only shapes of one group are joined where their ends meet.</param>
    public void Add(DrawnCurve shape, object group) => shapes.Add((shape, group));

    /// <param name="noun">In the singular, such as "hidden shape".</param>
    public void Ignore(string noun, int count = 1)
    {
        if (count > 0)
            ignored[noun] = ignored.GetValueOrDefault(noun) + count;
    }

    /// <param name="advice">For a drawing that has no curve.</param>
    public CurveDrawing Finish(string? unit, IEnumerable<string> notes, string advice)
    {
        var others = MessageText.List(ignored.Select(each => MessageText.Count(each.Value, each.Key)));
        if (shapes.Count == 0)
            throw file.Refuse($"this drawing has no curve{(others == "" ? "" : $", only {others}")}. {advice}");
        List<DrawnCurve> curves =
        [
            .. shapes.GroupBy(shape => shape.Group, shape => shape.Curve)
                .SelectMany(group => CurveJoiner.Join([.. group])),
        ];
        return new(curves, unit, others == "" ? [.. notes] : [.. notes, $"Ignored: {others}."]);
    }

    private InputException TooMuch(string limit) => file.Refuse(
        $"with its copies counted, this drawing has more than {limit}, the most that is allowed. "
        + "Copy the curve to a drawing of its own.");
}
