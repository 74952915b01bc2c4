using Atoll.Mechanisms.Model;
using Atoll.Reports.Geometry;

namespace Atoll.Reports.Pictures;

/// <summary>
/// The targets and the traced curve alone, filling the picture. A sphere is seen from above its targets.
/// </summary>
internal sealed class PathCloseUp : FlatPicture
{
    private const int MostLabels = 40, LongestLabel = 12;

    private readonly string? unit;

    private PathCloseUp(Motion motion, IReadOnlyList<Target> targets, string? unit, Viewport view)
        : base(motion, targets, view) => this.unit = unit;

    protected override string CssClass => "close";

    /// <summary>Null unless the mechanism traces a curve and the targets mark out a path.</summary>
    public static PathCloseUp? Create(Motion motion, IReadOnlyList<Target> targets, string? unit, int width, int height)
    {
        var world = BoundingBox.Of(targets);
        if (world.Size.Length() == 0 || !motion.Joints.Any(joint => joint.Kind == JointKind.Tracer))
            return null;
        var view = motion.Spherical ? new Viewport(width, height).SeenFrom(world.Middle) : new(width, height);
        var seen = new BoundingBox();
        foreach (var target in targets)
        {
            if (target.Position() is { } place)
                seen.Add(view.Rotate(place));
        }

        return new(motion, targets, unit, view.FitTo(seen, 38, height));
    }

    protected override bool Moves(int joint) => Motion.Joints[joint].Kind == JointKind.Tracer;

    protected override void Draw()
    {
        if (!Motion.Spherical)
            DrawGrid(unit);
        DrawTargets();
        DrawCurves();
        DrawLabels();
        for (var joint = 0; joint < Motion.Joints.Count; joint++)
        {
            if (!Moves(joint))
                continue;
            BeginMovingGroup("pin tracer", joint);
            Svg.Append("<circle r=\"5\"/></g>");
        }
    }

    /// <summary>
    /// Each goes beside its target, square to the path, on whichever side is free; otherwise it is left out.
    /// </summary>
    private void DrawLabels()
    {
        var stride = 1 + (Targets.Count - 1) / MostLabels;
        var taken = new Place[2 * Targets.Count];
        var count = 0;
        for (var index = 0; index < Targets.Count; index += stride)
            taken[count++] = ProjectTarget(index, index);

        Svg.Append("<g class=\"labels\" text-anchor=\"middle\">");
        for (var index = 0; index < Targets.Count; index += stride)
        {
            if (Targets[index].Position() is null)
                continue;
            var label = Targets[index].Label is { Length: > 0 } given ? given : $"{index + 1}";
            label = label.Length > LongestLabel ? label[..(LongestLabel - 1)] + "…" : label;
            var at = ProjectTarget(index, index);
            var along = ProjectTarget(index + stride, index).Minus(ProjectTarget(index - stride, index));
            var outwards = along.Length() > 0 ? new Place(-along.Y, along.X).Unit() : new(0, -1);
            outwards = outwards.Dot(at) < 0 ? outwards.Times(-1) : outwards;

            // Z holds half the width of whatever is at a place.
            var half = 3.3 * label.Length;
            var offset = new Place(outwards.X * (10 + half), outwards.Y * 15);
            foreach (var side in (ReadOnlySpan<int>)[1, -1])
            {
                var spot = at.Plus(offset, side) with { Z = half };
                if (Math.Abs(spot.X) + half > View.Width / 2.0 || Overlaps(spot, taken, count))
                    continue;
                taken[count++] = spot;
                DrawText(spot.X, spot.Y + 4, label);
                break;
            }
        }

        Svg.Append("</g>");
    }

    private Place ProjectTarget(int index, int fallback)
    {
        var place = index >= 0 && index < Targets.Count ? Targets[index].Position() : null;
        return View.Project(place ?? Targets[fallback].Position() ?? default) with { Z = 0 };
    }

    private static bool Overlaps(Place spot, Place[] taken, int count)
    {
        for (var index = 0; index < count; index++)
        {
            if (Math.Abs(spot.X - taken[index].X) < spot.Z + taken[index].Z + 3
                && Math.Abs(spot.Y - taken[index].Y) < 10)
                return true;
        }

        return false;
    }
}
