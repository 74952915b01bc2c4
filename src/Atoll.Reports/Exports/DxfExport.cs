using Atoll.Mechanisms.Animation;
using Atoll.Mechanisms.Model;
using Atoll.Mechanisms.Spaces;
using Atoll.Reports.Formatting;
using Atoll.Reports.Geometry;

namespace Atoll.Reports.Exports;

/// <summary>The mechanism in one pose, at full size and full precision, for a CAD program.</summary>
internal sealed class DxfExport
{
    private const int MostLabels = 200;

    private static readonly DxfLayer Links = new("LINKS", 150);
    private static readonly DxfLayer Slots = new("SLOTS", 4);
    private static readonly DxfLayer Actuator = new("ACTUATOR", 20);
    private static readonly DxfLayer Pivots = new("PIVOTS", 7);
    private static readonly DxfLayer Curve = new("COUPLER_CURVE", 6);
    private static readonly DxfLayer Targets = new("TARGETS", 1);
    private static readonly DxfLayer Outlines = new("OUTLINES", 3);
    private static readonly DxfLayer Masses = new("MASSES", 30);
    private static readonly DxfLayer Labels = new("LABELS", 8);

    /// <summary>For each of <see cref="InstallationSpace.Lists"/>.</summary>
    private static readonly DxfLayer[] Zones = [new("SPACE_PIVOTS", 3), new("SPACE_WITHIN", 8), new("SPACE_AVOID", 1)];

    private readonly DxfFile file = new();
    private readonly Motion motion;
    private readonly Pose pose;

    /// <summary>The radius of a pivot's circle, which also sizes the text.</summary>
    private readonly double pivotRadius;

    private DxfExport(Motion motion, BoundingBox box)
    {
        (this.motion, pose) = (motion, motion.DrawnPose);
        pivotRadius = box.Size.Length() is > 0 and < 1e300 and var size ? NumberFormat.RoundStep(size / 100) : 1;
    }

    /// <param name="motion">With at least one pose.</param>
    public static string Write(string name, Motion motion, IReadOnlyList<Target> targets, string? unit)
    {
        var box = BoundingBox.Of(motion, targets);
        var export = new DxfExport(motion, box);
        foreach (var (layer, shapes) in Zones.Zip(motion.Space?.Lists ?? []))
        {
            foreach (var shape in shapes)
                export.DrawShape(layer, shape);
        }

        foreach (var link in motion.Links)
            export.DrawLink(link);
        foreach (var guide in motion.Slots)
        {
            var (start, end) = guide.EndsIn(export.pose);
            export.DrawLine(Slots, start, end);
            export.file.Name($"slot {motion.Joints[guide.Slot.Joint].Name}");
        }

        if (motion.Actuator is var (from, to))
        {
            export.DrawLine(Actuator, export.pose.Places[from], export.pose.Places[to]);
            export.file.Name($"actuator {motion.Joints[from].Name}-{motion.Joints[to].Name}");
        }

        for (var joint = 0; joint < motion.Joints.Count; joint++)
            export.DrawJoint(joint);
        export.DrawTargets(targets);
        var corner = new Place(box.Lower.X, box.Lower.Y - 6 * export.pivotRadius);
        export.DrawText(corner, name, 2 * export.pivotRadius);
        box.Add(corner);
        return export.file.Finish(motion.Spherical ? null : unit, box);
    }

    private void DrawShape(DxfLayer layer, SpaceShape shape)
    {
        var corners = Array.ConvertAll(shape.Corners, DrawingMotion.PlaceOf);
        if (shape.Kind == ShapeKind.Point)
        {
            DrawPoint(layer, corners[0], "point");
        }
        else if (shape.Kind == ShapeKind.Circle)
        {
            file.Entity("CIRCLE", layer, "AcDbCircle");
            file.Group(10, corners[0]).Group(40, shape.Radius);
        }
        else
        {
            DrawPolyline(layer, corners, closed: true);
        }
    }

    private void DrawLink(Link link)
    {
        for (var edge = 0; edge < link.EdgeCount(); edge++)
        {
            var (first, second) = link.Edge(edge);
            Place from = pose.Places[first], to = pose.Places[second];
            if (motion.Spherical && from.Cross(to).Length() > 1e-12)
                DrawArc(from, to);
            else
                DrawLine(Links, from, to);
            file.Name($"{link.Name} {motion.Joints[first].Name}-{motion.Joints[second].Name}");
        }

        if (link.Outline.Count > 0)
        {
            var outline = new Place[link.Outline.Count];
            for (var point = 0; point < outline.Length; point++)
                outline[point] = link.ToWorld(pose, link.Outline[point]);
            DrawPolyline(Outlines, outline, closed: true);
            file.Name(link.Name);
        }

        foreach (var mass in link.Masses)
        {
            DrawPoint(Masses, link.ToWorld(pose, mass.Place), link.Name);
            DrawLabel(link.ToWorld(pose, mass.Place), $"{NumberFormat.Short(mass.Kilograms)} kg", pivotRadius);
        }
    }

    private void DrawJoint(int index)
    {
        if (!motion.ShowsJoint(index))
            return;
        var (joint, place) = (motion.Joints[index], pose.Places[index]);
        if (joint.Kind == JointKind.SlotEnd)
        {
            DrawPoint(Slots, place, joint.Name);
            DrawLabel(place, joint.Name, pivotRadius);
            return;
        }

        var normal = motion.Spherical ? place.Unit() : new(0, 0, 1);
        file.Entity("CIRCLE", Pivots, "AcDbCircle");
        file.Group(10, InPlane(place, normal)).Group(40, joint.Kind == JointKind.Fixed ? pivotRadius : pivotRadius / 2)
            .Group(210, normal);
        file.Name(joint.Name);
        DrawLabel(place, joint.Name, 1.5 * pivotRadius);
        foreach (var run in joint.Kind == JointKind.Tracer ? motion.Trace(index) : [])
        {
            if (run.Length > 1)
                DrawPolyline(Curve, run, closed: run[0] == run[^1]);
        }
    }

    private void DrawTargets(IReadOnlyList<Target> targets)
    {
        var height = Math.Clamp(BoundingBox.Of(targets).Size.Length() / 60, pivotRadius / 10, pivotRadius);
        for (var index = 0; index < targets.Count; index++)
        {
            if (targets[index].Position() is not { } place)
                continue;
            var name = targets[index].Label is { Length: > 0 } label ? label : $"{index + 1}";
            DrawPoint(Targets, place, name);
            if (targets.Count <= MostLabels)
                DrawLabel(place, name, height);
        }
    }

    private void DrawLine(DxfLayer layer, Place from, Place to)
    {
        file.Entity("LINE", layer, "AcDbLine");
        file.Group(10, from).Group(11, to);
    }

    private void DrawPoint(DxfLayer layer, Place place, string name)
    {
        file.Entity("POINT", layer, "AcDbPoint");
        file.Group(10, place).Name(name);
    }

    private void DrawLabel(Place beside, string text, double height) =>
        DrawText(beside.Plus(new(height, height)), text, height);

    private void DrawText(Place place, string text, double height)
    {
        file.Entity("TEXT", Labels, "AcDbText");
        file.Group(10, place).Group(40, height).Group(1, DxfFile.Escape(text)).Group(100, "AcDbText");
    }

    /// <summary>Part of a great circle of the unit sphere.</summary>
    private void DrawArc(Place from, Place to)
    {
        var normal = from.Cross(to).Unit();
        file.Entity("ARC", Links, "AcDbCircle");
        file.Group(10, default(Place)).Group(40, 1).Group(210, normal).Group(100, "AcDbArc");
        file.Group(50, Direction(InPlane(from, normal))).Group(51, Direction(InPlane(to, normal)));

        static double Direction(Place place) => (double.RadiansToDegrees(Math.Atan2(place.Y, place.X)) + 360) % 360;
    }

    private void DrawPolyline(DxfLayer layer, Place[] points, bool closed)
    {
        var count = points.Length - (closed && points[0] == points[^1] ? 1 : 0);
        if (!motion.Spherical)
        {
            file.Entity("LWPOLYLINE", layer, "AcDbPolyline");
            file.Group(90, count).Group(70, closed ? 1 : 0);
            for (var point = 0; point < count; point++)
                file.Group(10, points[point].X).Group(20, points[point].Y);
            return;
        }

        var polyline = file.Entity("POLYLINE", layer, "AcDb3dPolyline");
        file.Group(66, 1).Group(10, default(Place)).Group(70, closed ? 9 : 8);
        for (var point = 0; point < count; point++)
        {
            file.Entity("VERTEX", layer, "AcDbVertex", polyline);
            file.Group(100, "AcDb3dPolylineVertex").Group(10, points[point]).Group(70, 32);
        }

        file.Entity("SEQEND", layer, null, polyline);
    }

    /// <summary>
    /// Circles and arcs are given in axes that follow from their normal, by DXF's arbitrary axis rule.
    /// </summary>
    private static Place InPlane(Place place, Place normal)
    {
        var upright = Math.Abs(normal.X) < 1.0 / 64 && Math.Abs(normal.Y) < 1.0 / 64;
        var across = (upright ? new Place(0, 1) : new(0, 0, 1)).Cross(normal).Unit();
        return new(place.Dot(across), place.Dot(normal.Cross(across)), place.Dot(normal));
    }
}
