using System.Numerics;
using Atoll.Mechanisms.Checking;
using Atoll.Mechanisms.Drawings;

namespace Atoll.Mechanisms.Parts;

/// <summary>All that is needed to put a linkage together.</summary>
/// <param name="Parts">The frame and then the links.</param>
/// <param name="Layers">For each of those, and then for any actuator.</param>
internal sealed record PartsKit(
    Drawing Drawing, BuildSizes Sizes, IReadOnlyList<FlatPart> Parts, IReadOnlyList<int> Layers,
    IReadOnlyList<KitPin> Pins)
{
    public int TopLayer => Layers.Max();

    /// <summary>Null if the linkage cannot be built.</summary>
    public static PartsKit? Of(Drawing drawing, BuildSizes sizes)
    {
        if (LinkageMovement.Follow(drawing) is not { } movement)
            return null;
        var swept = new SweptParts(movement);
        var (layering, parts) =
            (new Layering(swept, sizes, InputScale.FromDrawnPose(drawing)), FlatPart.AllOf(swept, sizes));
        if (layering.Layers is not { } layers || !FlatPart.CheckHoles(parts, drawing).Passed)
            return null;
        var clearances = layering.Clearances;
        return new(drawing, sizes, parts, layers, Array.ConvertAll(clearances.Pins, pin =>
        {
            var (held, diameter) =
                (clearances.HoldersOf(pin).Select(part => layers[part]).ToList(), sizes.PinAt(drawing, pin));
            var passed = clearances.PassedBy(pin, layers).ToList();
            KitSpacer SpacerIn(int layer) => new(layer, passed.Where(part => layers[part] == layer)
                .Select(part => diameter + 2 * clearances.ToPin(part, pin).Gap).Append(sizes.SpacerFor(diameter))
                .Min());
            return new KitPin(
                pin, drawing.PositionOf(pin), diameter, held.Min(), held.Max(),
                [.. Enumerable.Range(held.Min(), held.Max() - held.Min()).Except(held).Select(SpacerIn)]);
        }));
    }

    /// <summary>Its ends are flush with the outer faces of the lowest and the highest of its parts.</summary>
    public double LengthOf(KitPin pin) => (pin.To - pin.From) * (Sizes.Thickness + Sizes.Gap) + Sizes.Thickness;
}

/// <param name="From">The lowest layer that holds it; likewise <paramref name="To"/>.</param>
/// <param name="Spacers">One for each layer between in which no part holds it.</param>
internal sealed record KitPin(
    int Joint, Complex Place, double Diameter, int From, int To, IReadOnlyList<KitSpacer> Spacers);

/// <param name="Diameter">The outer one, which is less than usual where a link passes close by.</param>
internal sealed record KitSpacer(int Layer, double Diameter);
