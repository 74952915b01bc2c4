using Atoll.Evolution.Settings;
using Atoll.Mechanisms.Parts;
using Atoll.Mechanisms.Spaces;

namespace Atoll.Mechanisms.Layouts;

/// <summary>What a job's space, parts and load ask of one layout, apart from the order of its layers.</summary>
internal static class PoseLimits
{
    /// <summary>
    /// Obstacles are dealt into groups, of which each link watches the nearest. More groups make a wedged link a
    /// smoother problem, and a slower one.
    /// </summary>
    private const int MostGroups = 4, MostLimitsOfObstacles = 64;

    /// <exception cref="InputException">The layout cannot keep them, whatever its dimensions.</exception>
    public static void Require(LayoutTask task)
    {
        task.Load?.RequireOf(task.Structure);
        var pivots = task.Structure.Ground.Joints.Length;
        if (task.Geometry is { OnlyPoints: true, PivotPoints.Length: var points } && points < pivots)
        {
            throw new InputException(
                $"{InstallationSpace.PivotsKey} gives {points} different points, but the layout {task.Layout.Name} has "
                + $"{pivots} ground joints. Give more points, or a box, a circle or a polygon.",
                InstallationSpace.PivotsKey);
        }
    }

    /// <summary>One that needs a second pose comes last.</summary>
    /// <exception cref="InputException">See <see cref="Require"/>.</exception>
    public static PoseLimit[] Of(LayoutTask task, LayoutProgram program)
    {
        Require(task);
        if (!task.HasPoseLimits)
            return [];
        var drawing = task.Structure;
        IEnumerable<PoseLimit> all =
        [
            .. task.Geometry is { } geometry ? OfSpace(task, geometry) : [],
            .. task.Build is { } sizes ? OfHoles(task, sizes) : [],
            .. drawing.Slots.Where(
                slot => task.TakesRoom && (drawing.MarksSlot(slot.Along.From) || drawing.MarksSlot(slot.Along.To)))
                .Select(slot => PoseLimit.OnSlot(slot, task.Scale)),
            .. task.Load is { MaxInput: not null } load
                ? [PoseLimit.Effort(load, drawing, task.Scale)]
                : (PoseLimit[])[],
        ];
        return [.. all.Where(limit => limit.Joints.All(joint => program.IsUsed[joint]))];
    }

    private static IEnumerable<PoseLimit> OfSpace(LayoutTask task, SpaceGeometry geometry)
    {
        var (drawing, scale) = (task.Structure, task.Scale);
        var (ground, parts) = (drawing.Ground.Joints, drawing.PartJoints()[1..]);

        // A pivot that is given as a point may lie on the very edge of the room for all joints.
        var depthOfPivots = (geometry.PivotPoints.Length > 0 ? -1e-11 : 1e-7) * scale;
        foreach (var joint in Enumerable.Range(0, drawing.Joints.Count).Where(joint => joint != drawing.Point))
        {
            var isFixed = drawing.Ground.Carries(joint);
            if (isFixed && geometry.Pivots is { } allowed)
                yield return PoseLimit.Inside(allowed, joint, 1e-7 * scale, scale, isFixed);
            if (geometry.Within is { } within)
                yield return PoseLimit.Inside(within, joint, isFixed ? depthOfPivots : 0, scale, isFixed);
        }

        var room = task.Space!.Clearance + (task.Build?.HalfWidth ?? 0);
        var count = Math.Clamp(MostLimitsOfObstacles / parts.Count, 1, MostGroups);
        foreach (var group in geometry.Obstacles.Index().GroupBy(each => each.Index % count, each => each.Item))
        {
            foreach (var part in parts)
                yield return PoseLimit.Clear([.. group], part, room, scale, isFixed: false);
            foreach (var joint in ground.Where(joint => !drawing.IsPin(joint)))
                yield return PoseLimit.Clear([.. group], [joint], room + 1e-7 * scale, scale, isFixed: true);
        }

        // Angles alone would be met by a linkage of any size, and the search for the smallest would shrink it to
        // nothing.
        if (task.Extent is null && task.Limits.Lengths.Count == 0 && !geometry.OnlyPoints
            && Array.FindAll(ground, drawing.IsPin) is [var first, var second, ..])
        {
            yield return PoseLimit.Apart([first], second, scale / 2, scale, isFixed: true);
        }
    }

    /// <summary>Half a pin's width of material stays between the holes and slots of one part.</summary>
    private static IEnumerable<PoseLimit> OfHoles(LayoutTask task, BuildSizes sizes)
    {
        var drawing = task.Structure;
        PoseLimit Apart(int one, int other, bool isFixed) => PoseLimit.Apart(
            [one], other, (sizes.PinAt(drawing, one) + sizes.PinAt(drawing, other) + sizes.Pin) / 2 + sizes.Fit,
            task.Scale,
            isFixed);

        for (var body = 0; body < drawing.BodyCount; body++)
        {
            var holes = Array.FindAll(drawing.BodyAt(body).Joints, joint => !drawing.MarksSlot(joint));
            foreach (var (index, hole) in holes.Index())
            {
                foreach (var other in holes[..index])
                    yield return Apart(other, hole, isFixed: true);
                foreach (var slot in drawing.Slots.Where(slot => drawing.BodyOf(slot.Along) == body))
                    yield return Apart(slot.Joint, hole, isFixed: false);
            }
        }
    }
}
