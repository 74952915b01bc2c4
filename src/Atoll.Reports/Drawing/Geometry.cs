using Atoll.Mechanisms.Model;

namespace Atoll.Reports.Drawing;

/// <summary>The little vector arithmetic that drawing needs. No pose is worked out here.</summary>
internal static class Geometry
{
    public static Place Plus(this Place one, Place other, double times = 1) =>
        new(one.X + times * other.X, one.Y + times * other.Y, one.Z + times * other.Z);

    public static Place Minus(this Place one, Place other) => one.Plus(other, -1);

    public static Place Times(this Place place, double factor) => default(Place).Plus(place, factor);

    public static double Dot(this Place one, Place other) => one.X * other.X + one.Y * other.Y + one.Z * other.Z;

    public static Place Cross(this Place one, Place other) => new(
        one.Y * other.Z - one.Z * other.Y, one.Z * other.X - one.X * other.Z, one.X * other.Y - one.Y * other.X);

    public static double Length(this Place place) => Math.Sqrt(place.Dot(place));

    /// <summary>The zero vector stays as it is.</summary>
    public static Place Unit(this Place place) => place.Length() is > 0 and var length ? place.Times(1 / length) : place;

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
        var (poses, gap) = (motion.Poses, motion.Gap());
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

    /// <summary>A step of the input this long passes over poses that were left out.</summary>
    public static double Gap(this Motion motion)
    {
        var steps = new double[Math.Max(1, motion.Poses.Count - 1)];
        for (var index = 1; index < motion.Poses.Count; index++)
            steps[index - 1] = Math.Abs(motion.Poses[index].Input - motion.Poses[index - 1].Input);
        Array.Sort(steps);
        return 1.9 * steps[steps.Length / 2];
    }

    /// <summary>False for the ends of a wheel, which only give its direction.</summary>
    public static bool Shows(this Motion motion, int joint) =>
        !motion.Links.Any(link => link.Kind == LinkKind.Wheel && link.Joints.Contains(joint));

    /// <summary>One for a bar, and three for a plate.</summary>
    public static int Edges(this Link link) => link.Joints.Count > 2 ? link.Joints.Count : 1;

    public static (int From, int To) Edge(this Link link, int edge) =>
        (link.Joints[edge], link.Joints[(edge + 1) % link.Joints.Count]);
}
