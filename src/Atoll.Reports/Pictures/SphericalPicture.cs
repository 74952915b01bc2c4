using Atoll.Mechanisms.Model;
using Atoll.Reports.Charts;
using Atoll.Reports.Formatting;
using Atoll.Reports.Geometry;

namespace Atoll.Reports.Pictures;

/// <summary>
/// A linkage on a glass ball: everything is drawn faint, and again solid where it faces the viewer. The page's
/// script draws the same parts from other sides.
/// </summary>
internal sealed class SphericalPicture(Motion motion, IReadOnlyList<Target> targets, int width, int height)
    : MechanismPicture(motion, Facing(motion, width, height))
{
    protected override string CssClass => "sphere";

    protected override int Dimensions => 3;

    protected override void Draw()
    {
        Svg.Append("<circle class=\"ball\" r=\"").Pixel(View.Scale).Append("\"/>");
        DrawFixed("graticule", Graticule(), dots: false);
        foreach (var dwell in (ReadOnlySpan<bool>)[true, false])
        {
            var chosen = targets.Where(target => (target.Dwell || !dwell) && target.Position() is not null).ToList();
            var places = new Place[Math.Min(chosen.Count, 400)];
            for (var index = 0; index < places.Length; index++)
                places[index] = chosen[(int)((long)index * chosen.Count / places.Length)].Position()
                    .GetValueOrDefault();
            DrawFixed(dwell ? "dwell" : "targets many", [places], dots: true);
        }

        for (var joint = 0; joint < Motion.Joints.Count; joint++)
        {
            if (Motion.Joints[joint].Kind == JointKind.Tracer)
                DrawFixed("curve", Motion.Trace(joint), dots: false);
        }

        foreach (var link in Motion.Links)
        {
            Svg.Append("<g class=\"link ").Append(ClassOf(Motion, link)).Append("\" data-arcs=\"")
                .AppendJoin(' ', link.Joints).Append("\">");
            DrawArcs(link, front: false);
            DrawArcs(link, front: true);
            Svg.Append("</g>");
        }

        for (var joint = 0; joint < Motion.Joints.Count; joint++)
            DrawPin(joint);
    }

    /// <summary>From the side where the joints are, with the tracer counting most.</summary>
    private static Viewport Facing(Motion motion, int width, int height)
    {
        Place side = default;
        foreach (var pose in motion.Poses)
        {
            for (var joint = 0; joint < pose.Places.Count; joint++)
                side = side.Plus(pose.Places[joint], motion.Joints[joint].Kind == JointKind.Tracer ? 3 : 1);
        }

        var ball = new BoundingBox();
        ball.Add(new(-1, -1));
        ball.Add(new(1, 1));
        return new Viewport(width, height).SeenFrom(side).FitTo(ball, 30, height);
    }

    private static List<Place[]> Graticule()
    {
        List<Place[]> circles = [];
        for (var circle = 0; circle < 11; circle++)
        {
            var points = new Place[37];
            for (var point = 0; point < points.Length; point++)
            {
                var (longitude, latitude) = circle < 6
                    ? (circle / 6.0, point / 18.0)
                    : (point / 18.0, (circle - 8) / 6.0);
                var radius = double.CosPi(latitude);
                points[point] = new(
                    radius * double.CosPi(longitude), radius * double.SinPi(longitude), double.SinPi(latitude));
            }

            circles.Add(points);
        }

        return circles;
    }

    private void DrawFixed(string classes, List<Place[]> runs, bool dots)
    {
        SvgPath back = new(), front = new();
        Svg.Append("<g class=\"").Append(classes).Append('"');
        foreach (var run in runs)
        {
            foreach (var place in run)
            {
                var at = View.Project(place);
                if (dots)
                {
                    (at.Z < 0 ? back : front).Dot(at.X, at.Y);
                    continue;
                }

                back.LineTo(at.X, at.Y);
                front.LineTo(at.Z < 0 ? double.NaN : at.X, at.Y);
            }

            back.LiftPen();
            front.LiftPen();
        }

        if (Frames.Count == 1)
            AppendRuns(dots ? "data-dots" : "data-lines", runs);
        Svg.Append("><path class=\"back\" d=\"").Append(back).Append("\"/><path d=\"").Append(front).Append("\"/></g>");
    }

    private void AppendRuns(string attribute, List<Place[]> runs)
    {
        Svg.Append(' ').Append(attribute).Append("=\"[");
        for (var run = 0; run < runs.Count; run++)
        {
            Svg.Append(run == 0 ? "[" : ",[");
            for (var point = 0; point < runs[run].Length; point++)
            {
                Svg.Append(point == 0 ? "" : ",");
                AppendJson(View.Project(runs[run][point]));
            }

            Svg.Append(']');
        }

        Svg.Append("]\"");
    }

    private void DrawArcs(Link link, bool front)
    {
        Svg.Append("<path class=\"").Append(front ? "arc" : link.EdgeCount() > 1 ? "arc back filled" : "arc back")
            .Append("\" d=\"");
        AppendArcs(Frames[0]);
        Svg.Append("\">");
        Animate("<animate attributeName=\"d\"", AppendArcs);
        Svg.Append("</path>");

        void AppendArcs(Pose pose)
        {
            for (var edge = 0; edge < link.EdgeCount(); edge++)
            {
                Place from = At(pose, link.Edge(edge).From), to = At(pose, link.Edge(edge).To);
                if (front && (from.Z < 0 || to.Z < 0))
                {
                    // An arc crosses the horizon at most once, where its chord does.
                    var horizon = from.Times(Math.Abs(to.Z)).Plus(to, Math.Abs(from.Z)).Unit().Times(View.Scale);
                    (from, to) = (from.Z < 0 ? horizon : from, to.Z < 0 ? horizon : to);
                }

                if (front || edge == 0)
                    Svg.Append('M').Pixel(from.X, from.Y);
                AppendArc(from, to);
            }
        }
    }

    /// <summary>One cubic, which strays from the arc by under 2% of the radius even over half a turn.</summary>
    private void AppendArc(Place from, Place to)
    {
        var cosine = Math.Clamp(from.Unit().Dot(to.Unit()), -1, 1);
        var reach = 4.0 / 3 * Math.Tan(Math.Acos(cosine) / 4) * View.Scale;
        var first = from.Plus(to.Plus(from, -cosine).Unit(), reach);
        var second = to.Plus(from.Plus(to, -cosine).Unit(), reach);
        Svg.Append('C').Pixel(first.X, first.Y).Append(' ').Pixel(second.X, second.Y).Append(' ').Pixel(to.X, to.Y);
    }
}
