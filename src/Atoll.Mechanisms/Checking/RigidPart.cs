using System.Numerics;
using Atoll.Mechanisms.Drawings;
using Atoll.Mechanisms.Spaces;
using NetTopologySuite.Geometries;

namespace Atoll.Mechanisms.Checking;

/// <summary>The room that the frame, a link or the actuator takes, before it is given any width.</summary>
/// <param name="Name">As in "link B-C-P".</param>
/// <param name="Joints">Those that it carries.</param>
/// <param name="Hull">Round those and its slots in the drawn pose, anticlockwise.</param>
internal sealed record RigidPart(string Name, int[] Joints, Complex[] Hull)
{
    /// <summary>For each joint that runs in a slot of this part, the ends of its stroke in the drawn pose.</summary>
    public IReadOnlyList<(int Joint, Complex From, Complex To)> Slots { get; private init; } = [];

    /// <summary>The drawn places of its first two joints; null for the frame.</summary>
    private (Complex From, Complex To)? Axis { get; init; }

    /// <summary>The frame, then the links, and last any actuator, which is a bar that grows.</summary>
    public static List<RigidPart> AllOf(LinkageMovement movement)
    {
        var drawing = movement.Drawing;
        List<RigidPart> parts = [];
        foreach (var (body, joints) in drawing.PartJoints().Index())
        {
            var slots = drawing.Slots.Where(slot => drawing.BodyOf(slot.Along) == body).Select(slot =>
            {
                var (stroke, line) = (SweptFigures.Stroke(movement, slot), drawing.Span(slot.Along));
                Complex At(double along) => drawing.PositionOf(slot.Along.From) + along / line.Magnitude * line;
                return (slot.Joint, From: At(stroke.From), To: At(stroke.To));
            }).ToList();
            var name = body == 0 ? "the frame" : body < drawing.BodyCount ? drawing.NameOfBody(body) : "the actuator";
            var hull = Polygons.HullOf(
                joints.Select(drawing.PositionOf).Concat(slots.SelectMany(slot => new[] { slot.From, slot.To })));
            parts.Add(new(name, joints, hull)
            {
                Slots = slots,
                Axis = body == 0 ? null : (drawing.PositionOf(joints[0]), drawing.PositionOf(joints[1])),
            });
        }

        return parts;
    }

    /// <summary>Whether a joint's pin goes through it, in a hole or a slot.</summary>
    public bool Holds(int joint) => Joints.Contains(joint) || Slots.Any(slot => slot.Joint == joint);

    public Coordinate[] OutlineIn(LinkageState state)
    {
        if (Axis is not var (from, to))
            return Polygons.OutlineOf(Hull);
        var origin = state.PlaceOf(Joints[0]);
        var turn = (state.PlaceOf(Joints[1]) - origin) / (to - from);
        return Polygons.OutlineOf(Array.ConvertAll(Hull, corner => origin + turn * (corner - from)));
    }
}
