using Atoll.Mechanisms.Drawings;
using Atoll.Mechanisms.Parts;

namespace Atoll.Reports.Reviews;

/// <summary>One line of a parts list. Sizes are in the job's unit, and null where they do not apply.</summary>
/// <param name="Kind">frame, link, actuator, shaft, pin, spacer or washer.</param>
/// <param name="Name">By its joints, or the joint that it is at.</param>
/// <param name="Length">Along the pins: a part's thickness, or a pin's length.</param>
internal sealed record PartsListItem(string Kind, string Name, int FromLayer, int ToLayer, double Length)
{
    public int Count { get; init; } = 1;

    public double? Diameter { get; init; }

    public double? Bore { get; init; }

    /// <summary>Its mesh, in the folder of parts.</summary>
    public string? File { get; init; }

    public static string FileOf(int part) => part == 0 ? "frame.stl" : $"link-{part}.stl";

    public static IEnumerable<PartsListItem> AllOf(PartsKit kit)
    {
        var (drawing, sizes) = (kit.Drawing, kit.Sizes);
        foreach (var (part, joints) in drawing.PartJoints().Index().OrderBy(each => kit.Layers[each.Index]))
        {
            var kind = part == 0 ? "frame" : part < kit.Parts.Count ? "link" : "actuator";
            yield return new(kind, drawing.Chain(joints), kit.Layers[part], kit.Layers[part], sizes.Thickness)
            {
                File = part < kit.Parts.Count ? FileOf(part) : null,
            };
        }

        foreach (var pin in kit.Pins)
        {
            var (name, bore) = (drawing.Chain(pin.Joint), pin.Diameter + sizes.Fit);
            var kind = drawing.IsShaft(pin.Joint) ? "shaft" : "pin";
            yield return new(kind, name, pin.From, pin.To, kit.LengthOf(pin)) { Diameter = pin.Diameter };
            foreach (var (layer, diameter) in pin.Spacers)
                yield return new("spacer", name, layer, layer, sizes.Thickness) { Diameter = diameter, Bore = bore };
            if (sizes.Gap > 0)
            {
                yield return new("washer", name, pin.From, pin.To, sizes.Gap)
                {
                    Count = pin.To - pin.From,
                    Diameter = sizes.SpacerFor(pin.Diameter),
                    Bore = bore,
                };
            }
        }
    }
}
