using System.Numerics;
using Atoll.Mechanisms.Checking;
using Atoll.Mechanisms.Drawings;
using Atoll.Mechanisms.Model;
using Atoll.Mechanisms.Spaces;

namespace Atoll.Mechanisms.Parts;

/// <summary>The frame or a link as it is made, in the drawn pose.</summary>
/// <param name="Name">Its joints, as in "B-C-P", or "frame".</param>
/// <param name="Openings">Its holes and slots, each with its joint.</param>
internal sealed record FlatPart(
    string Name, RoundedHull Outline, IReadOnlyList<(int Joint, RoundedHull Shape)> Openings)
{
    /// <summary>The frame and then the links. An actuator is bought.</summary>
    public static List<FlatPart> AllOf(SweptParts swept, BuildSizes sizes)
    {
        var drawing = swept.Movement.Drawing;
        var crank = drawing.HasCrank ? drawing.BodyOf(drawing.Input.Joints) : -1;
        return [.. swept.Parts.Take(drawing.BodyCount).Select((part, body) =>
        {
            // The crank is fixed on its shaft, and all else turns freely.
            double Radius(int joint) => (sizes.PinAt(drawing, joint)
                + (body == crank && drawing.IsShaft(joint) ? 0 : sizes.Fit)) / 2;
            (int Joint, RoundedHull Shape) Hole(int joint) => (joint, new([drawing.PositionOf(joint)], Radius(joint)));

            List<(int Joint, RoundedHull Shape)> openings =
            [
                .. part.Joints.Where(drawing.IsPin).Select(Hole),
                .. part.Slots.Select(slot => (slot.Joint, new RoundedHull(
                    Polygons.HullOf([slot.From, slot.To]), Radius(slot.Joint)))),
            ];

            // A joint that holds nothing, such as the traced point, gets a hole if there is room for one.
            foreach (var hole in part.Joints.Where(joint => !drawing.IsPin(joint) && !drawing.MarksSlot(joint))
                .Select(Hole).Where(hole => openings.All(other => other.Shape.GapTo(hole.Shape) > 0)))
            {
                openings.Add(hole);
            }

            return new FlatPart(
                body == 0 ? "frame" : drawing.Chain(part.Joints), new(part.Hull, sizes.HalfWidth), openings);
        })];
    }

    public FlatPart Moved(Func<Complex, Complex> move) =>
        new(Name, Outline.Moved(move), [.. Openings.Select(each => (each.Joint, each.Shape.Moved(move)))]);

    /// <summary>No two openings of a part may run into each other.</summary>
    public static Check CheckHoles(IEnumerable<FlatPart> parts, Drawing drawing)
    {
        var (least, where) = (double.PositiveInfinity, "");
        foreach (var part in parts)
        {
            foreach (var (index, one) in part.Openings.Index())
            {
                foreach (var other in part.Openings.Take(index).Where(other => one.Shape.GapTo(other.Shape) < least))
                {
                    least = one.Shape.GapTo(other.Shape);
                    where = $"the openings for {drawing.NamesOf([other.Joint, one.Joint])} in the part {part.Name}";
                }
            }
        }

        var detail = least <= 0 ? $"There is no material between {where}."
            : double.IsFinite(least) ? $"The least material is {least:G4}, between {where}."
            : "No part has two openings.";
        return new("holes", least > 0, detail) { Value = least, Limit = 0 };
    }
}
