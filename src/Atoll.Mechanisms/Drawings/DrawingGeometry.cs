using System.Numerics;

namespace Atoll.Mechanisms.Drawings;

/// <summary>What can be measured on a drawing without moving it.</summary>
internal static class DrawingGeometry
{
    /// <summary>Two joints nearer than this share of the drawing's size are in one place.</summary>
    private const double Coincident = 1e-9;

    /// <summary>Twice the furthest that a joint is from their mean, which turning the drawing leaves alone.</summary>
    public static double Size(this Drawing drawing)
    {
        var (mean, size) = (Complex.Zero, 0.0);
        foreach (var joint in drawing.Joints)
            mean += joint.Position / drawing.Joints.Count;
        foreach (var joint in drawing.Joints)
            size = Math.Max(size, 2 * Complex.Abs(joint.Position - mean));
        return size;
    }

    public static IEnumerable<JointPair> CoincidentJoints(this Drawing drawing)
    {
        var least = Coincident * drawing.Size();
        for (var second = 1; second < drawing.Joints.Count; second++)
        {
            for (var first = 0; first < second; first++)
            {
                if (drawing.Span(new(first, second)).Magnitude <= least)
                    yield return new(first, second);
            }
        }
    }

    /// <summary>
    /// The bars that make a link rigid: its first two joints, then each further joint to its two nearest earlier ones.
    /// </summary>
    public static List<JointPair> Bars(this Drawing drawing, DrawnLink link)
    {
        List<JointPair> bars = [];
        for (var count = 1; count < link.Joints.Length; count++)
        {
            var (joint, earlier) = (link.Joints[count], link.Joints[..count]);
            if (count > 2)
                earlier = [.. earlier.OrderBy(other => drawing.Span(new(other, joint)).Magnitude).Take(2)];
            foreach (var other in earlier)
                bars.Add(new(other, joint));
        }

        return bars;
    }

    /// <summary>The length of all moving bars.</summary>
    public static double Material(this Drawing drawing)
    {
        var total = 0.0;
        foreach (var link in drawing.Links)
        {
            foreach (var bar in drawing.Bars(link))
                total += drawing.Span(bar).Magnitude;
        }

        return total;
    }

    /// <summary>The two of these joints that are furthest apart; null if there are fewer than two.</summary>
    public static JointPair? LongestSpan(this Drawing drawing, int[] joints)
    {
        JointPair? longest = null;
        for (var second = 1; second < joints.Length; second++)
        {
            for (var first = 0; first < second; first++)
            {
                var pair = new JointPair(joints[first], joints[second]);
                if (longest is null || drawing.Span(pair).Magnitude > drawing.Span(longest).Magnitude)
                    longest = pair;
            }
        }

        return longest;
    }

    /// <summary>
    /// A body is as long as its furthest two pins are apart, and one with a single pin has no length.
    /// </summary>
    public static List<double> LinkLengths(this Drawing drawing) =>
    [
        .. drawing.Links.Prepend(drawing.Ground)
            .Select(body => drawing.LongestSpan(Array.FindAll(body.Joints, drawing.IsPin)))
            .OfType<JointPair>()
            .Select(pair => drawing.Span(pair).Magnitude),
    ];

    /// <summary>The error that rounding the coordinates may put into a length.</summary>
    public static double Rounding(this Drawing drawing)
    {
        var furthest = 0.0;
        foreach (var joint in drawing.Joints)
            furthest = Math.Max(furthest, joint.Position.Magnitude);
        return 1e-15 * furthest;
    }

    /// <summary>
    /// The same linkage with one name for joints of a body that are in one place, as a drawing in a file must have.
    /// A family's coupler point, for one, may lie on a pin.
    /// </summary>
    public static Drawing WithJointsMerged(this Drawing drawing) =>
        drawing.CoincidentJoints().FirstOrDefault(pair => drawing.BodyOf(pair) >= 0) is var (kept, dropped)
            ? WithJointsMerged(drawing.Without(dropped, kept))
            : drawing;
}
