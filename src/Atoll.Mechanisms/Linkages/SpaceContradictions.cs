using System.Numerics;
using Atoll.Evolution.Settings;
using Atoll.Mechanisms.Layouts;
using Atoll.Mechanisms.Spaces;
using NetTopologySuite.Geometries;

namespace Atoll.Mechanisms.Linkages;

/// <summary>Refuses a search in a space that plainly leaves no room for its targets or its pivots.</summary>
internal static class SpaceContradictions
{
    public static void Refuse(LayoutTask task)
    {
        if (task.Space is not { } space)
            return;
        if (NearestTarget(task) is var (row, shape, distance) && distance < space.Clearance - 1e-9 * task.Scale)
        {
            var where = distance < 0 ? "inside" : $"only {distance:G4} from";
            throw new InputException(
                $"This target is {where} {shape.Name} of {InstallationSpace.AvoidKey}"
                + $"{(distance < 0 ? "" : $", and the clearance is {space.Clearance:G6}")}, so no link can reach it. "
                + "Move the target or the shape.", "targets", row);
        }

        // The links on a pivot need the search's own margin too.
        var room = space.Clearance + (task.Build?.HalfWidth ?? 0) + 1.01 * LayoutProblem.RoughMargin * task.Scale;
        var (key, homes) = space.Pivots.Count > 0
            ? (InstallationSpace.PivotsKey, space.Pivots)
            : (InstallationSpace.WithinKey, space.Within);
        var causes = homes.Select(home => CauseAgainst(home, space, room, task.Scale)).ToList();
        var usable = homes.Where((_, index) => causes[index] is null).ToList();
        if (causes.Find(cause => cause is not null) is { } first
            && usable.TrueForAll(home => home.Kind == ShapeKind.Point)
            && usable.Count < task.Structure.Ground.Joints.Length)
        {
            throw new InputException($"{key} leaves too little room for the pivots: {first}.", key);
        }
    }

    public static IEnumerable<string> Notes(LayoutTask task)
    {
        if (task.Build is { HalfWidth: var half } && NearestTarget(task) is var (row, shape, distance)
            && task.Space!.Clearance + half - distance is > 0 and var miss)
        {
            yield return $"A link reaches {half:G4} beyond its joints, so target {row + 1} must be missed by {miss:G4} "
                + $"to keep clear of {shape.Name}. To meet it, move that shape away by as much.";
        }
    }

    private static (int Row, SpaceShape Shape, double Distance)? NearestTarget(LayoutTask task)
    {
        (int Row, SpaceShape Shape, double Distance)? nearest = null;
        foreach (var shape in task.Space?.Avoid ?? [])
        {
            var outline = Polygons.OutlineOf(shape.Corners);
            foreach (var (row, target) in task.Targets.Rows.Index())
            {
                if (target is { X: { } x, Y: { } y, Weight: > 0 }
                    && Polygons.Outside(shape, outline, new(x, y)) is var distance
                    && !(distance >= nearest?.Distance))
                {
                    nearest = (row, shape, distance);
                }
            }
        }

        return nearest;
    }

    /// <summary>Why no pivot can be in a shape; null if one may.</summary>
    private static string? CauseAgainst(SpaceShape home, InstallationSpace space, double room, double scale)
    {
        bool IsWithin(Complex place) =>
            space.Within.Count == 0 || space.Within.Any(shape => Polygons.Outside(shape, place) <= 1e-12 * scale);
        SpaceShape? Blocker(Complex place) =>
            space.Avoid.FirstOrDefault(shape => Polygons.Outside(shape, place) < room);
        if (home.Corners.Any(corner => IsWithin(corner) && Blocker(corner) is null))
            return null;

        var (outside, covered) = (
            $"{home.Name} lies outside {InstallationSpace.WithinKey}",
            $"{home.Name} lies in {InstallationSpace.AvoidKey}, or within the {room:G3} of it that a link needs");
        if (home.Kind == ShapeKind.Point)
            return IsWithin(home.Corners[0]) ? covered : outside;

        // A circle becomes a polygon inside it, so those that allow are widened by more than that loses.
        var left = AreaOf(home, 0.01 * home.Radius + 1e-6 * scale);
        if (space.Within.Count > 0)
            left = left.Intersection(
                Union(space.Within.Select(shape => AreaOf(shape, 0.01 * shape.Radius + 1e-6 * scale))));
        return left.IsEmpty ? outside
            : space.Avoid.Count > 0 && Union(space.Avoid.Select(shape => AreaOf(shape, room))).Covers(left) ? covered
            : null;
    }

    private static Geometry Union(IEnumerable<Geometry> areas) => areas.Aggregate((all, area) => all.Union(area));

    private static Geometry AreaOf(SpaceShape shape, double wider) =>
        (shape.Kind == ShapeKind.Polygon
            ? Polygons.PolygonOf(shape.Corners)
            : GeometryFactory.Default.CreateMultiPointFromCoords(Polygons.OutlineOf(shape.Corners)).ConvexHull())
        .Buffer(shape.Radius + wider);
}
