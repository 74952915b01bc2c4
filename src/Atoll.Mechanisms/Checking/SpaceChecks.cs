using System.Numerics;
using Atoll.Mechanisms.Drawings;
using Atoll.Mechanisms.Model;
using Atoll.Mechanisms.Spaces;
using NetTopologySuite.Geometries;

namespace Atoll.Mechanisms.Checking;

/// <summary>Holds a linkage to its space over the whole travel.</summary>
/// <param name="halfWidth">By how much the links reach beyond their joints.</param>
internal sealed class SpaceChecks(SweptParts swept, InstallationSpace space, double halfWidth, InputScale scale)
{
    /// <summary>As a share of the drawing's size: how deep a link may lie in what it is allowed to touch.</summary>
    private const double Touch = 1e-6;

    private readonly Drawing drawing = swept.Movement.Drawing;

    /// <summary>None for what the job leaves free.</summary>
    public IEnumerable<Check> All()
    {
        if (space.Pivots.Count > 0)
            yield return Pivots();
        if (space.Within.Count > 0)
            yield return Within();
        if (space.Avoid.Count > 0)
            yield return Avoid();
    }

    /// <summary>The frame's plate is no link, and the user may shape it round whatever is in its way.</summary>
    public IEnumerable<string> Warnings() => space.Avoid
        .Where(shape => halfWidth > 0 && halfWidth + shape.Radius - swept.Slack > Polygons.Distance(
            Polygons.OutlineOf(swept.Parts[0].Hull), Polygons.OutlineOf(shape.Corners)))
        .Select(shape => $"Between its pivots, the frame's plate crosses {shape.Name} of {InstallationSpace.AvoidKey}.")
        .Take(1);

    /// <summary>How far a place is outside all of some shapes.</summary>
    private static Func<Complex, double> OutsideOf(IReadOnlyList<SpaceShape> shapes)
    {
        var outlines = shapes.Select(shape => Polygons.OutlineOf(shape.Corners)).ToList();
        return place => shapes.Select((shape, index) => Polygons.Outside(shape, outlines[index], place)).Min();
    }

    private static string Nearest(IReadOnlyList<SpaceShape> shapes, Complex place, string key) =>
        $"{shapes.MinBy(shape => Polygons.Outside(shape, place))!.Name} of {key}";

    private string When(double input) => scale.When(input) + scale.Zero;

    private Check Pivots()
    {
        var outside = OutsideOf(space.Pivots);
        var joint = drawing.Ground.Joints.MaxBy(each => outside(drawing.PositionOf(each)));
        var (place, excess) = (drawing.PositionOf(joint), outside(drawing.PositionOf(joint)));
        var detail = excess <= swept.Slack
            ? $"Every ground joint lies in {InstallationSpace.PivotsKey}."
            : $"The ground joint {drawing.Chain(joint)} at {SpaceShape.Show(place)} is {excess:G4} from "
                + $"{Nearest(space.Pivots, place, InstallationSpace.PivotsKey)}.";
        return new("pivots", excess <= swept.Slack, detail) { Value = excess, Limit = 0 };
    }

    private Check Within()
    {
        var outside = OutsideOf(space.Within);
        var (joint, at, room) = (0, 0.0, double.PositiveInfinity);
        foreach (var each in Enumerable.Range(0, drawing.Joints.Count).Where(each => each != drawing.Point))
        {
            var least = drawing.Ground.Carries(each)
                ? (At: 0, Value: -outside(drawing.PositionOf(each)))
                : swept.Least(state => -outside(state.PlaceOf(each)), room, double.NegativeInfinity);
            if (least.Value < room)
                (joint, at, room) = (each, least.At, least.Value);
        }

        var part = swept.Parts.FirstOrDefault(each => each.Holds(joint))?.Name;
        var subject = $"{drawing.Chain(joint)}, on {part},";
        var when = drawing.Ground.Carries(joint) ? "" : $", {When(at)}";
        var shape = Nearest(space.Within, swept.Movement.Within(at).PlaceOf(joint), InstallationSpace.WithinKey);
        var detail = room >= -swept.Slack
            ? $"The joints stay inside. {subject} comes within {Math.Max(0, room):G3} of the edge{when}."
            : $"{subject} gets {-room:G4} outside {shape}{when}.";
        return new("within", room >= -swept.Slack, detail) { Value = 0 - room, Limit = 0 };
    }

    private Check Avoid()
    {
        var nearest = (Name: "", Shape: space.Avoid[0], At: (double?)null, Gap: double.PositiveInfinity);
        foreach (var shape in space.Avoid)
        {
            var reach = halfWidth + shape.Radius;
            foreach (var (name, outlineIn, moves) in Movers())
            {
                (double At, double Value) DistanceTo(Coordinate[] outline, double far) => moves
                    ? swept.Least(state => Polygons.Distance(outlineIn(state), outline), far, 0)
                    : (0, Polygons.Distance(outlineIn(swept.Movement.Samples[0]), outline));

                var touch = Touch * drawing.Size();
                var (at, distance) =
                    DistanceTo(Polygons.OutlineOf(shape.Corners), Math.Max(touch, nearest.Gap + reach));

                // With no width, a distance of 0 does not tell touching from overlapping. The shape's core does.
                if (reach == 0 && distance < touch && (CoreOf(shape, touch) ?? Polygons.OutlineOf(shape.Corners))
                    is var core && DistanceTo(core, touch) is var inner && inner.Value < touch / 2)
                {
                    (at, distance) = (inner.At, -touch);
                }

                if (distance - reach < nearest.Gap)
                    nearest = (name, shape, moves ? at : null, distance - reach);
            }
        }

        var (passed, where) =
            (nearest.Gap >= space.Clearance - swept.Slack, nearest.At is { } input ? $", {When(input)}" : "");
        var subject = char.ToUpperInvariant(nearest.Name[0]) + nearest.Name[1..];
        var what = $"{nearest.Shape.Name} of {InstallationSpace.AvoidKey}{where}";
        var limit = space.Clearance > 0 ? $"; the clearance is {space.Clearance:G6}" : "";
        var detail = nearest.Gap < -swept.Slack ? $"{subject} runs into {what}."
            : $"{(passed ? "All is clear. " : "")}{subject} comes within {Math.Max(0, nearest.Gap):G4} of "
                + $"{what}{limit}.";
        return new("avoid", passed, detail) { Value = Math.Max(0, nearest.Gap), Limit = space.Clearance };
    }

    /// <summary>Null if nothing is left of the shape, or more than one piece.</summary>
    private static Coordinate[]? CoreOf(SpaceShape shape, double depth) =>
        shape.Corners.Length > 2 && Polygons.PolygonOf(shape.Corners).Buffer(-depth) is Polygon { IsEmpty: false } core
            ? core.ExteriorRing.Coordinates
            : null;

    private IEnumerable<(string Name, Func<LinkageState, Coordinate[]> OutlineIn, bool Moves)> Movers()
    {
        foreach (var joint in drawing.Ground.Joints)
            yield return ($"the ground joint {drawing.Chain(joint)}", _ => [drawing.PositionOf(joint).ToCoordinate()],
                false);
        foreach (var part in Enumerable.Range(1, swept.Parts.Count - 1))
            yield return (swept.Parts[part].Name, state => swept.OutlineOf(part, state), true);
    }
}
