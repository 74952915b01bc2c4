using Atoll.Mechanisms.Checking;
using Atoll.Mechanisms.Drawings;
using Atoll.Mechanisms.Model;

namespace Atoll.Mechanisms.Parts;

/// <summary>Judges a drawing's own layers, or finds the fewest in which nothing collides.</summary>
internal sealed class Layering
{
    /// <summary>Up to this many parts, a failure is narrowed down to the collisions that cause it.</summary>
    private const int MostExplained = 12;

    private const int MostNamed = 4;

    private readonly Drawing drawing;
    private readonly BuildSizes sizes;
    private readonly InputScale scale;

    public Layering(SweptParts swept, BuildSizes sizes, InputScale scale)
    {
        (drawing, this.sizes, this.scale, Clearances) = (swept.Movement.Drawing, sizes, scale, new(swept, sizes));
        int[] given = [0, .. drawing.Layers];
        var collision = given.Length > 1 ? Collisions(given).FirstOrDefault() : null;
        if (given.Length > 1 && collision is null)
        {
            (Layers, Check) = (given, Passed(given));
            return;
        }

        var search = SearchFor(Sweeps(roomy: false), roomy: false);
        var fewest = search.Fewest();

        // Of the layerings with so few, one that leaves room for spacers and for play is the better.
        int[]? found = fewest is null
            ? null
            : [0, .. SearchFor(Sweeps(roomy: true), roomy: true).Within(fewest.Max()) ?? fewest];
        Layers = collision is null ? found : null;
        Check = (collision, found) switch
        {
            (not null, null) => new("layers", false, $"{collision} No other layers would do."),
            (not null, _) => new(
                "layers", false,
                $"{collision} The layers [{string.Join(", ", found.Skip(1))}] would do; leave them out to have those."),
            (_, not null) => Passed(found),
            _ => new("layers", false, search.GaveUp ? "No layering was found in the steps allowed." : Cause()),
        };
    }

    public Clearances Clearances { get; }

    /// <summary>By part, with the frame's 0; null if the check fails.</summary>
    public int[]? Layers { get; }

    public Check Check { get; }

    private IReadOnlyList<RigidPart> Parts => Clearances.Parts;

    private static UInt128 MaskOf(IEnumerable<int> parts) =>
        parts.Where(part => part > 0).Aggregate(UInt128.Zero, (mask, part) => mask | (UInt128.One << (part - 1)));

    private Check Passed(int[] layers)
    {
        var stack = Clearances.MovingParts.GroupBy(part => layers[part]).OrderBy(layer => layer.Key).Select(layer =>
            $"{layer.Key}: {string.Join(", ", layer.Select(part => drawing.Chain(Parts[part].Joints)))}");
        return new("layers", true, $"Nothing collides in these layers above the frame. {string.Join("; ", stack)}.")
        {
            Value = layers.Max(),
        };
    }

    private string NameOfPin(int pin) =>
        $"the {(drawing.IsShaft(pin) ? "crank's shaft" : "pin")} {drawing.Chain(pin)}";

    private IEnumerable<string> Collisions(int[] layers)
    {
        string Hit(int part, string what, double at) =>
            $"In layer {layers[part]}, {Parts[part].Name} hits {what} {scale.When(at)}.";
        foreach (var one in Clearances.MovingParts)
        {
            foreach (var other in Clearances.MovingParts.Where(other => other > one && layers[other] == layers[one]))
            {
                if (Clearances.Between(one, other) is (var at, <= 0))
                    yield return Hit(one, Parts[other].Name, at);
            }
        }

        foreach (var pin in Clearances.Pins)
        {
            foreach (var part in Clearances.PassedBy(pin, layers))
            {
                if (Clearances.ToPin(part, pin) is (var at, <= 0))
                    yield return Hit(part, NameOfPin(pin), at);
            }
        }
    }

    /// <summary>Each part that sweeps over a pin, or with <paramref name="roomy"/> comes too near its spacer.</summary>
    private List<(int Part, int Pin)> Sweeps(bool roomy) =>
    [
        .. from pin in Clearances.Pins
           let diameter = sizes.PinAt(drawing, pin)
           let room = roomy ? (sizes.SpacerFor(diameter) - diameter) / 2 : 0
           from part in Clearances.MovingParts
           where !Parts[part].Holds(pin) && Clearances.ToPin(part, pin).Gap <= room
           select (part, pin),
    ];

    private LayerSearch SearchFor(List<(int Part, int Pin)> sweeps, bool roomy) => new(
        [
            .. Clearances.MovingParts.Select(one => MaskOf(Clearances.MovingParts.Where(
                other => other != one && Clearances.Between(one, other).Gap <= (roomy ? sizes.RunningRoom : 0)))),
        ],
        Array.ConvertAll(Clearances.Pins, pin => new PinPassage(
            Parts[0].Holds(pin), MaskOf(Clearances.HoldersOf(pin)),
            MaskOf(sweeps.Where(sweep => sweep.Pin == pin).Select(sweep => sweep.Part)))));

    private string Cause()
    {
        var sweeps = Sweeps(roomy: false);
        foreach (var sweep in Parts.Count <= MostExplained ? sweeps.ToList() : [])
        {
            if (sweeps.FindAll(other => other != sweep) is var rest && SearchFor(rest, roomy: false).OneByOne() is null)
                sweeps = rest;
        }

        var named = sweeps.Take(MostNamed).Select(sweep => $"{Parts[sweep.Part].Name} passes over "
            + $"{NameOfPin(sweep.Pin)} {scale.When(Clearances.ToPin(sweep.Part, sweep.Pin).At)}");
        var more = sweeps.Count > MostNamed ? $"; and {sweeps.Count - MostNamed} more" : "";
        return $"In any order of layers some link hits a pin, since {string.Join("; ", named)}{more}.";
    }
}
