using System.Text;
using Atoll.Mechanisms.Drawings;
using Atoll.Mechanisms.Model;
using Atoll.Reports.Formatting;
using Atoll.Reports.Geometry;

namespace Atoll.Reports.Pictures;

/// <summary>
/// A picture of a mechanism, styled by <c>sketch.css</c>. Each moving part names its joints in a data attribute, so
/// that the page's script can pose it; in a file of its own it carries its poses as SVG animation instead.
/// </summary>
internal abstract class MechanismPicture(Motion motion, Viewport view)
{
    /// <summary>For one turn of the crank, or for one way of a motion that runs back.</summary>
    private const int Seconds = 4;

    private const int FramesInFile = 72;

    public Viewport View { get; } = view;

    protected Motion Motion { get; } = motion;

    protected StringBuilder Svg { get; } = new();

    /// <summary>The poses that the picture itself holds; it stands in the first.</summary>
    protected List<Pose> Frames { get; } = [];

    /// <param name="motion">With at least one pose.</param>
    public static MechanismPicture Of(
        Motion motion, IReadOnlyList<Target> targets, string? unit, int width, int height) =>
        motion.Spherical
            ? new SphericalPicture(motion, targets, width, height)
            : new PlanarPicture(motion, targets, unit, width, height);

    /// <summary>An element for the page: the drawn pose, and the places of the joints in all the others.</summary>
    public string ForPage(string label)
    {
        Frames.Add(Motion.Poses[Motion.NearestToDrawn()]);
        Open($"role=\"img\" aria-label=\"{Markup.Escape(label)}\"");
        Svg.Append(" data-poses=\"[");
        foreach (var pose in Motion.Poses)
        {
            Svg.Append('[');
            for (var joint = 0; joint < pose.Places.Count; joint++)
                AppendJson(Moves(joint) ? View.Project(pose.Places[joint]) : default).Append(',');
            Svg.Length--;
            Svg.Append("],");
        }

        Svg.Length--;
        Svg.Append("]\"");
        return Close();
    }

    /// <summary>An element that moves without a script, to lie at this place inside another SVG.</summary>
    public string Animated(int x, int y)
    {
        var count = Math.Min(FramesInFile, Motion.Poses.Count);
        for (var frame = 0; frame < count; frame++)
        {
            Frames.Add(Motion.Poses[Motion.Cycles
                ? frame * Motion.Poses.Count / count
                : frame * (Motion.Poses.Count - 1) / Math.Max(1, count - 1)]);
        }

        for (var frame = Motion.Cycles ? 0 : count - 2; frame >= 0 && count > 1; frame--)
            Frames.Add(Frames[frame]);
        Open($"x=\"{x}\" y=\"{y}\" width=\"{View.Width}\" height=\"{View.Height}\"");
        return Close();
    }

    /// <summary>Classes for the root element, beside <c>sketch</c>.</summary>
    protected abstract string CssClass { get; }

    protected virtual int Dimensions => 2;

    protected abstract void Draw();

    protected virtual bool Moves(int joint) => true;

    /// <summary>
    /// A six-bar has three links between its input and its output, which cross; each gets its own colour.
    /// </summary>
    public static string ClassOf(Motion motion, Link link)
    {
        var earlier = motion.Links.TakeWhile(other => other != link).Count(other => other.Kind == link.Kind);
        return link.Kind == LinkKind.Coupler ? $"coupler-{earlier % 3 + 1}" : link.Kind.ToString().ToLowerInvariant();
    }

    protected Place At(Pose pose, int joint) => View.Project(pose.Places[joint]);

    protected StringBuilder AppendJson(Place place)
    {
        Svg.Pixel(place.X).Append(',').Pixel(place.Y);
        return Dimensions == 3 ? Svg.Append(',').Pixel(place.Z) : Svg;
    }

    /// <param name="element">The start of the element, up to its values.</param>
    protected void Animate(string element, Action<Pose> appendValue)
    {
        if (Frames.Count == 1)
            return;
        Svg.Append(element).Append(" repeatCount=\"indefinite\" dur=\"").Append(Motion.Cycles ? Seconds : 2 * Seconds);
        Svg.Append("s\" values=\"");
        foreach (var frame in Frames)
        {
            appendValue(frame);
            Svg.Append(';');
        }

        Svg.Length--;
        Svg.Append("\"/>");
    }

    /// <summary>
    /// Opens a group that follows a joint, and that turns to point at a second joint if one is given.
    /// </summary>
    /// <param name="from">The joint that it points from, if that is not the one that it follows.</param>
    protected void BeginMovingGroup(string classes, int joint, int? towards = null, int? from = null)
    {
        var start = At(Frames[0], joint);
        Svg.Append("<g class=\"").Append(classes).Append("\" data-joints=\"").Append(joint);
        Svg.Append(towards is null ? "" : $" {towards}").Append(from is null ? "" : $" {from}");
        Svg.Append("\" transform=\"translate(").Pixel(start.X, start.Y).Append(')');
        var degrees = 0.0;
        if (towards is not null)
            AppendDirection(Svg.Append(" rotate("), Frames[0]).Append(')');
        Svg.Append("\">");
        Animate("<animateTransform attributeName=\"transform\" type=\"translate\"",
            pose => Svg.Pixel(At(pose, joint).X, At(pose, joint).Y));
        if (towards is not null)
        {
            Animate("<animateTransform attributeName=\"transform\" type=\"rotate\" additive=\"sum\"",
                pose => AppendDirection(Svg, pose));
        }

        // Unwrapped, so that a browser turns the short way between two frames.
        StringBuilder AppendDirection(StringBuilder text, Pose pose)
        {
            var along = At(pose, towards.GetValueOrDefault()).Minus(At(pose, from ?? joint));
            degrees += Math.IEEERemainder(double.RadiansToDegrees(Math.Atan2(along.Y, along.X)) - degrees, 360);
            return text.Pixel(degrees);
        }
    }

    protected void DrawPin(int index)
    {
        var joint = Motion.Joints[index];
        BeginMovingGroup("pin " + joint.Kind.ToString().ToLowerInvariant(), index);
        var side = ClearestSide(index);
        Svg.Append(joint.Kind == JointKind.SlotEnd ? "<circle r=\"2\"/>" : "<circle r=\"5\"/>");
        var (across, down) = joint.Kind == JointKind.Slider ? (19, 25) : (11, 17);
        Svg.Append("<text x=\"").Pixel(across * side.X).Append("\" y=\"").Pixel(down * side.Y)
            .Append("\" dy=\".35em\"");
        Svg.Append(side.X > 0.1 ? ">" : side.X < -0.1 ? " text-anchor=\"end\">" : " text-anchor=\"middle\">");
        Svg.Append(Markup.Escape(joint.Name)).Append("</text></g>");
    }

    /// <summary>Of eight directions from a joint, the one that its links cover least through the motion.</summary>
    private Place ClearestSide(int joint)
    {
        // Downwards is taken by the ground under a pivot.
        var sides = new Place[Motion.Joints[joint].Kind == JointKind.Fixed && !Motion.Spherical ? 5 : 8];
        for (var eighth = 0; eighth < sides.Length; eighth++)
            sides[eighth] = new(double.CosPi(eighth / 4.0), -double.SinPi(eighth / 4.0));
        var cover = new double[sides.Length];
        foreach (var (from, to) in LinesFrom(joint))
        {
            for (var pose = 0; pose < Motion.Poses.Count; pose += 1 + Motion.Poses.Count / 12)
            {
                var towards = (At(Motion.Poses[pose], to).Minus(At(Motion.Poses[pose], from)) with { Z = 0 }).Unit();
                for (var eighth = 0; eighth < sides.Length; eighth++)
                    cover[eighth] += Math.Exp(4 * sides[eighth].Dot(towards));
            }
        }

        var clearest = 0;
        for (var eighth = 1; eighth < sides.Length; eighth++)
            clearest = cover[eighth] < cover[clearest] ? eighth : clearest;
        return sides[clearest];
    }

    /// <summary>The directions in which links, the actuator and the rails of slots lead away from a joint.</summary>
    private List<JointPair> LinesFrom(int joint)
    {
        List<JointPair> lines = [];
        foreach (var link in Motion.Links)
        {
            foreach (var other in link.Joints.Contains(joint) ? link.Joints : [])
            {
                if (other != joint)
                    lines.Add(new(joint, other));
            }
        }

        if (Motion.Actuator is { } ends && ends.Includes(joint))
            lines.Add(new(joint, ends.From == joint ? ends.To : ends.From));
        foreach (var ((slider, along), _) in Motion.Slots)
            lines.AddRange(slider == joint ? [along, new(along.To, along.From)] : []);
        return lines;
    }

    private void Open(string attributes) => Svg.Append("<svg class=\"sketch ").Append(CssClass).Append("\" viewBox=\"")
        .Pixel(-View.Width / 2.0, -View.Height / 2.0).Append(' ').Pixel(View.Width, View.Height).Append("\" ")
        .Append(attributes);

    private string Close()
    {
        Svg.Append('>');
        Draw();
        return Svg.Append("</svg>").ToString();
    }
}
