using Atoll.Mechanisms.Model;

namespace Atoll.Reports.Geometry;

/// <summary>What pictures and exports read off a motion, such as paths and edges. No pose is worked out here.</summary>
internal static class MotionGeometry
{
    /// <summary>Where a point of a planar link's own frame is in one pose.</summary>
    public static Place ToWorld(this Link link, Pose pose, Place local)
    {
        var origin = pose.Places[link.Joints[0]];
        var along = pose.Places[link.Joints[1]].Minus(origin).Unit();
        return origin.Plus(along, local.X).Plus(new(-along.Y, along.X), local.Y);
    }

    /// <summary>Null if the target leaves the position free.</summary>
    public static Place? Position(this Target target) =>
        target is { X: { } x, Y: { } y } ? new(x, y, target.Z ?? 0) : null;

    /// <summary>
    /// The path of one joint, as runs of neighbouring poses: it breaks where the mechanism cannot be assembled. A
    /// path that closes ends on its first point again.
    /// </summary>
    public static List<Place[]> Trace(this Motion motion, int joint)
    {
        var (poses, gap) = (motion.Poses, motion.GapThreshold());
        List<Place[]> runs = [];
        for (int first = 0, end = 1; first < poses.Count; first = end++)
        {
            while (end < poses.Count && Math.Abs(poses[end].Input - poses[end - 1].Input) < gap)
                end++;
            var run = new Place[end - first + (motion.Cycles && end - first == poses.Count ? 1 : 0)];
            for (var index = 0; index < run.Length; index++)
                run[index] = poses[(first + index) % poses.Count].Places[joint];
            runs.Add(run);
        }

        return runs;
    }

    /// <summary>A step of the input this long passes over poses that were left out of an even series.</summary>
    public static double GapThreshold(this Motion motion)
    {
        var shortest = double.PositiveInfinity;
        for (var index = 1; index < motion.Poses.Count; index++)
            shortest = Math.Min(shortest, Math.Abs(motion.Poses[index].Input - motion.Poses[index - 1].Input));
        return 1.9 * shortest;
    }

    /// <summary>The index of the pose that is most like the drawn one, which need not be among them.</summary>
    public static int NearestToDrawn(this Motion motion)
    {
        var (nearest, least, drawn) = (0, double.PositiveInfinity, motion.DrawnPose.Places);
        for (var index = 0; index < motion.Poses.Count && least > 0; index++)
        {
            var distance = 0.0;
            for (var joint = 0; joint < drawn.Count; joint++)
                distance += motion.Poses[index].Places[joint].Minus(drawn[joint]).Length();
            (nearest, least) = distance < least ? (index, distance) : (nearest, least);
        }

        return nearest;
    }

    /// <summary>False for the ends of a wheel, which only give its direction.</summary>
    public static bool ShowsJoint(this Motion motion, int joint) =>
        !motion.Links.Any(link => link.Kind == LinkKind.Wheel && link.Joints.Contains(joint));

    /// <summary>One for a bar, and one for each joint of a plate.</summary>
    public static int EdgeCount(this Link link) => link.Joints.Count > 2 ? link.Joints.Count : 1;

    public static (int From, int To) Edge(this Link link, int edge) =>
        (link.Perimeter[edge], link.Perimeter[(edge + 1) % link.Joints.Count]);

    /// <summary>The two ends of the part of a slot that its joint uses, in one pose.</summary>
    public static (Place From, Place To) EndsIn(this SlotGuide guide, Pose pose)
    {
        var origin = pose.Places[guide.Slot.Along.From];
        var along = pose.Places[guide.Slot.Along.To].Minus(origin).Unit();
        return (origin.Plus(along, guide.Stroke.From), origin.Plus(along, guide.Stroke.To));
    }
}
