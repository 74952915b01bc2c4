using Atoll.Mechanisms.Drawings;
using Atoll.Mechanisms.Model;
using Atoll.Reports.Charts;
using Atoll.Reports.Formatting;
using Atoll.Reports.Geometry;

namespace Atoll.Reports.Pictures;

/// <summary>A mechanism of the plane. Each link is drawn once, in its own frame, and then only moved.</summary>
internal sealed class PlanarPicture(Motion motion, IReadOnlyList<Target> targets, string? unit, int width, int height)
    : FlatPicture(
        motion, targets,
        new Viewport(width, height).FitTo(BoundingBox.Of(motion, targets).Including(motion.Space), 42, height * 2 / 3))
{
    protected override string CssClass => "planar";

    protected override void Draw()
    {
        if (Motion.Space is { } space)
            SpacePicture.Draw(Svg, space, View);
        DrawGrid(unit);
        var heaviest = 0.0;
        foreach (var link in Motion.Links)
        {
            foreach (var mass in link.Masses)
                heaviest = Math.Max(heaviest, mass.Kilograms);
            if (link.Kind is LinkKind.Frame or LinkKind.Wheel)
                DrawLink(link, 0);
        }

        for (var joint = 0; joint < Motion.Joints.Count; joint++)
            DrawSupport(joint);
        foreach (var guide in Motion.Slots)
            DrawSlot(guide);
        if (Motion.Actuator is { } ends)
            DrawActuator(ends);
        DrawTargets();
        DrawCurves();
        foreach (var kind in (ReadOnlySpan<LinkKind>)[LinkKind.Coupler, LinkKind.Output, LinkKind.Input])
        {
            foreach (var link in Motion.Links)
            {
                if (link.Kind == kind)
                    DrawLink(link, heaviest);
            }
        }

        for (var joint = 0; joint < Motion.Joints.Count; joint++)
        {
            if (Motion.ShowsJoint(joint))
                DrawPin(joint);
        }
    }

    private void DrawSupport(int joint)
    {
        if (Motion.Joints[joint].Kind == JointKind.Fixed && Motion.ShowsJoint(joint))
        {
            var at = At(Frames[0], joint);
            Svg.Append("<path class=\"ground\" d=\"M").Pixel(at.X, at.Y)
                .Append("l10 17h-20zm-15 17h30m-24 0l-5 6m12-6l-5 6m12-6l-5 6m12-6l-5 6\"/>");
        }
    }

    /// <summary>Two rails as long as the stroke, and the block between them.</summary>
    private void DrawSlot(SlotGuide guide)
    {
        var (from, to) = guide.Slot.Along;
        var (start, length) =
            (View.Scale * guide.Stroke.From - 22, View.Scale * (guide.Stroke.To - guide.Stroke.From) + 44);
        BeginMovingGroup("slot", from, to);
        Svg.Append("<path class=\"guide\" d=\"M").Pixel(start, -11).Append('h').Pixel(length)
            .Append('M').Pixel(start, 11).Append('h').Pixel(length).Append("\"/></g>");
        BeginMovingGroup("block", guide.Slot.Joint, to, from);
        Svg.Append("<rect x=\"-15\" y=\"-8\" width=\"30\" height=\"16\" rx=\"2\"/></g>");
    }

    /// <summary>A rod from end to end, under a barrel that is a little shorter than the rod ever gets.</summary>
    private void DrawActuator(JointPair ends)
    {
        Svg.Append("<g class=\"link input\"><path class=\"rod\" data-ends=\"").Append(ends.From).Append(' ')
            .Append(ends.To).Append("\" d=\"");
        AppendRod(Frames[0]);
        Svg.Append("\">");
        Animate("<animate attributeName=\"d\"", AppendRod);
        Svg.Append("</path></g>");

        var barrel = 0.85 * Motion.Poses.Min(pose => At(pose, ends.To).Minus(At(pose, ends.From)).Length());
        BeginMovingGroup("link input", ends.From, ends.To);
        Svg.Append("<rect class=\"barrel\" y=\"-7\" height=\"14\" rx=\"2\" width=\"").Pixel(barrel).Append("\"/></g>");

        void AppendRod(Pose pose) => Svg.Append('M').Pixel(At(pose, ends.From).X, At(pose, ends.From).Y)
            .Append(' ').Pixel(At(pose, ends.To).X, At(pose, ends.To).Y);
    }

    private void DrawLink(Link link, double heaviest)
    {
        BeginMovingGroup("link " + ClassOf(Motion, link), link.Joints[0], link.Joints[1]);
        var origin = At(Frames[0], link.Joints[0]);
        var span = At(Frames[0], link.Joints[1]).Minus(origin);
        if (link.Kind == LinkKind.Wheel)
        {
            var length = span.Length();
            Svg.Append("<rect y=\"").Pixel(-length / 6).Append("\" width=\"").Pixel(length).Append("\" height=\"")
                .Pixel(length / 3).Append("\" rx=\"").Pixel(length / 10).Append("\"/></g>");
            return;
        }

        if (link.Outline.Count > 0)
        {
            var outline = new SvgPath(1);
            for (var point = 0; point < link.Outline.Count; point++)
                outline.LineTo(View.Scale * link.Outline[point].X, -View.Scale * link.Outline[point].Y);
            Svg.Append("<path class=\"outline\" d=\"").Append(outline).Append("z\"/>");
        }

        var along = span.Length() > 0 ? span.Unit() : new(1, 0);
        var straight = true;
        Svg.Append("<path d=\"M");
        foreach (var corner in link.Perimeter)
        {
            var offset = At(Frames[0], corner).Minus(origin);
            straight &= Math.Abs(along.Cross(offset).Z) < 1;
            Svg.Append(corner == link.Perimeter[0] ? "" : " ").Pixel(along.Dot(offset), along.Cross(offset).Z);
        }

        Svg.Append(link.Joints.Count > 2 ? "z" : "").Append("\" class=\"")
            .Append(link.Outline.Count > 0 ? "spoke" : straight ? "bar" : "plate").Append("\"/>");
        foreach (var mass in link.Masses)
            DrawMass(mass, heaviest);
        Svg.Append("</g>");
    }

    /// <summary>A disc whose area stands for the mass.</summary>
    private void DrawMass(PointMass mass, double heaviest)
    {
        if (!(mass.Kilograms > 1e-4 * heaviest))
            return;
        double x = View.Scale * mass.Place.X, y = -View.Scale * mass.Place.Y;
        Svg.Append("<path class=\"spoke\" d=\"M0 0 ").Pixel(x, y).Append("\"/><circle class=\"mass\" cx=\"").Pixel(x)
            .Append("\" cy=\"").Pixel(y).Append("\" r=\"").Pixel(Math.Max(2, 20 * Math.Sqrt(mass.Kilograms / heaviest)))
            .Append("\"><title>").Append(NumberFormat.Short(mass.Kilograms)).Append(" kg</title></circle>");
    }
}
