using Atoll.Mechanisms.Checking;
using Atoll.Mechanisms.Drawings;
using Atoll.Mechanisms.Spaces;

namespace Atoll.Mechanisms.Parts;

/// <summary>
/// How near the parts come to each other and to the pins, seen from the front. Each is worked out when first asked for.
/// Parts are counted as in <see cref="SweptParts.Parts"/>.
/// </summary>
internal sealed class Clearances(SweptParts swept, BuildSizes sizes)
{
    private readonly Drawing drawing = swept.Movement.Drawing;
    private readonly Dictionary<(int, int), (double At, double Gap)> ofParts = [], ofPins = [];

    public IReadOnlyList<RigidPart> Parts => swept.Parts;

    public int[] Pins => field ??= drawing.Pins();

    public IEnumerable<int> MovingParts => Enumerable.Range(1, Parts.Count - 1);

    public IEnumerable<int> HoldersOf(int pin) =>
        Enumerable.Range(0, Parts.Count).Where(part => Parts[part].Holds(pin));

    /// <summary>
    /// Between their edges, exact up to a link's width, and the input there. They touch at 0 or less.
    /// </summary>
    public (double At, double Gap) Between(int one, int other)
    {
        var key = (Math.Min(one, other), Math.Max(one, other));
        return ofParts.TryGetValue(key, out var known) ? known : ofParts[key] = Least(
            state => Polygons.Distance(swept.OutlineOf(one, state), swept.OutlineOf(other, state)), sizes.LinkWidth);
    }

    /// <summary>Likewise between a part and a pin that it does not hold.</summary>
    public (double At, double Gap) ToPin(int part, int pin) =>
        ofPins.TryGetValue((part, pin), out var known) ? known : ofPins[(part, pin)] = Least(
            state => Polygons.Distance(swept.OutlineOf(part, state), [state.PlaceOf(pin).ToCoordinate()]),
            sizes.HalfWidth + sizes.PinAt(drawing, pin) / 2);

    /// <summary>The parts that a pin passes on its way between its holders.</summary>
    /// <param name="layers">By part, with the frame's 0.</param>
    public IEnumerable<int> PassedBy(int pin, IReadOnlyList<int> layers)
    {
        var held = HoldersOf(pin).Select(part => layers[part]).ToList();
        return MovingParts.Where(
            part => !Parts[part].Holds(pin) && layers[part] > held.Min() && layers[part] < held.Max());
    }

    private (double At, double Gap) Least(Func<LinkageState, double> distance, double reach) =>
        swept.Least(distance, reach + sizes.LinkWidth, reach) is var (at, least) ? (at, least - reach) : default;
}
