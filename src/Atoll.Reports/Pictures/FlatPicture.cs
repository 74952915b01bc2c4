using Atoll.Mechanisms.Model;
using Atoll.Reports.Charts;
using Atoll.Reports.Formatting;
using Atoll.Reports.Geometry;

namespace Atoll.Reports.Pictures;

/// <summary>A picture seen from one side only, with the parts that stand still in it.</summary>
internal abstract class FlatPicture(Motion motion, IReadOnlyList<Target> targets, Viewport view)
    : MechanismPicture(motion, view)
{
    protected IReadOnlyList<Target> Targets { get; } = targets;

    /// <summary>Squares of a round size, numbered along the left and the bottom.</summary>
    protected void DrawGrid(string? unit)
    {
        double right = View.Width / 2.0, bottom = View.Height / 2.0;
        var step = NumberFormat.RoundStep(Math.Min(140, View.Width / 3) / View.Scale);
        var digits = (int)Math.Clamp(Math.Log10(View.Centre.Length() / step + 10) + 2, 3, 12);
        var lines = new SvgPath();
        Svg.Append("<g class=\"ticks\">");
        for (var count = -12; count <= 12; count++)
        {
            var mark = new Place(Math.Round(View.Centre.X / step) + count, Math.Round(View.Centre.Y / step) + count)
                .Times(step);
            var at = View.Project(mark);
            if (Math.Abs(at.X) < right)
                lines.Segment(at.X, -bottom, at.X, bottom);
            if (Math.Abs(at.Y) < bottom)
                lines.Segment(-right, at.Y, right, at.Y);
            if (at.X > 36 - right && at.X < right - (unit is null ? 40 : 80))
                DrawText(at.X + 3, bottom - 5, NumberFormat.Short(mark.X, digits));
            if (at.Y > 20 - bottom && at.Y < bottom - 20)
                DrawText(5 - right, at.Y - 3, NumberFormat.Short(mark.Y, digits));
        }

        Svg.Append("<g text-anchor=\"end\">");
        DrawText(right - 6, bottom - 5, unit ?? "");
        Svg.Append("</g></g><path class=\"grid\" d=\"").Append(lines).Append("\"/>");
    }

    /// <summary>Rings while there is room for them, and otherwise dots. Those in a dwell have a halo.</summary>
    protected void DrawTargets()
    {
        SvgPath all = new(3), dwells = new(3);
        foreach (var target in Targets)
        {
            if (target.Position() is not { } place)
                continue;
            var at = View.Project(place);
            all.Dot(at.X, at.Y);
            if (target.Dwell)
                dwells.Dot(at.X, at.Y);
        }

        var crowded = Targets.Count > Math.Min(100, BoundingBox.Of(Targets).Size.Length() * View.Scale / 6);
        Svg.Append("<path class=\"dwell\" d=\"").Append(dwells).Append("\"/>").Append(crowded && Targets.Count > 1
            ? $"<path class=\"targets many\" d=\"{all}\"/>"
            : $"<g class=\"targets\"><path d=\"{all}\"/><path class=\"core\" d=\"{all}\"/></g>");
    }

    protected void DrawCurves()
    {
        var curve = new SvgPath(2.5);
        for (var joint = 0; joint < Motion.Joints.Count; joint++)
        {
            foreach (var run in Motion.Joints[joint].Kind == JointKind.Tracer ? Motion.Trace(joint) : [])
            {
                foreach (var place in run)
                    curve.LineTo(View.Project(place).X, View.Project(place).Y);
                curve.LiftPen();
            }
        }

        Svg.Append("<path class=\"curve\" d=\"").Append(curve).Append("\"/>");
    }

    protected void DrawText(double x, double y, string text) =>
        Svg.Append("<text x=\"").Pixel(x).Append("\" y=\"").Pixel(y)
            .Append("\">").Append(Markup.Escape(text)).Append("</text>");
}
