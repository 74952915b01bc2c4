using Atoll.Jobs.Documents;
using Atoll.Mechanisms.Drawings;
using static Atoll.Jobs.DrawingFormat;
using static Atoll.Jobs.SchemaParts;

namespace Atoll.Jobs;

/// <summary>The part of a job's JSON Schema that describes a drawing.</summary>
internal static class DrawingSchema
{
    private static JsonMap Name => Typed("A joint, by name.", "string", "integer");

    private static JsonMap Number => new() { ["type"] = "number" };

    public static JsonMap Create() => Map("The linkage in one pose.", [Joints, Ground, Links, Input], new()
    {
        [Joints] = With(Typed("Where each joint is, by name.", "object"), new()
        {
            ["maxProperties"] = Drawing.MostJoints,
            ["additionalProperties"] = Pair("[x, y]", Number),
        }),
        [Ground] = List("The joints that are fixed.", Name),
        [Links] = List("Rigid bodies. A joint on several of them is a pin.", List("The joints of one link.", Name)),
        [Slots] = List("Joints that slide.", Map("A joint that stays on a line.", [SlotJoint, SlotAlong], new()
        {
            [SlotJoint] = Name,
            [SlotAlong] = Pair("Two joints of one link or of the ground.", Name),
        })),
        [Input] = With(new() { ["minProperties"] = 1, ["maxProperties"] = 1 }, Map("What drives it.", [], new()
        {
            [Crank] = Pair("A pivot on the ground, and another joint of the link that turns about it.", Name),
            [Actuator] = Pair("The two joints whose distance is set.", Name),
        })),
        [DrawingFormat.Travel] = new JsonMap
        {
            ["anyOf"] = new[]
            {
                Choice("The crank turns fully.", Full),
                Pair("[from, to] around the drawn pose: degrees anticlockwise, or length added.", Number),
            },
        },
        [Point] = Typed("The joint that the columns x and y prescribe.", "string", "integer"),
        [Body] = Pair("The direction that the column coupler prescribes.", Name),
        [Output] = Pair("The direction that the column output prescribes.", Name),
        [Stops] = List("For each target, the input's value from the drawn pose. Found if not given.", Number),
        [Layers] =
            List("With build: for each link, its layer from 1. Found if not given.", Typed("A layer.", "integer")),
        [ActuatorLayer] = Typed("The layer of the actuator, if the links have theirs.", "integer"),
    });

    public static JsonMap OfFront() => With(
        List("For layout auto: drawings to go on from, in any layout.", Typed("As under linkage.", "object")),
        new() { ["maxItems"] = MostOfAFront });

    private static JsonMap List(string description, JsonMap item) =>
        With(Typed(description, "array"), new() { ["items"] = item });

    private static JsonMap Pair(string description, JsonMap item) =>
        With(List(description, item), new() { ["minItems"] = 2, ["maxItems"] = 2 });

    private static JsonMap Map(string description, string[] required, JsonMap properties) => With(
        Typed(description, "object"),
        new() { ["properties"] = properties, ["required"] = required, ["additionalProperties"] = false });
}
