namespace Atoll.Mechanisms.Parts;

/// <summary>
/// Stacks the moving parts from the frame up, in the fewest layers. A part may go next unless it would sweep over a pin
/// that rises through its layer, so what can follow depends only on which parts lie below. A set of parts is a mask,
/// with bit k for the link or actuator k.
/// </summary>
/// <param name="touching">For each part, those that it touches at some moment.</param>
internal sealed class LayerSearch(UInt128[] touching, IReadOnlyList<PinPassage> pins)
{
    /// <summary>
    /// For one number of layers. The problem is hard in general, though every linkage of up to 12 links needs fewer.
    /// </summary>
    private const int MostSteps = 300_000;

    private readonly UInt128 all = UInt128.MaxValue >> (128 - touching.Length);
    private readonly int[] layers = new int[touching.Length];

    /// <summary>For the parts that lie below, the most further layers that have proved too few.</summary>
    private readonly Dictionary<UInt128, int> tooFew = [];
    private int steps;

    /// <summary>Whether some search ran out of steps, so that a better answer may exist.</summary>
    public bool GaveUp { get; private set; }

    /// <summary>Each part's layer, from 1; null if there is no layering.</summary>
    public int[]? Fewest()
    {
        var best = OneByOne();
        while (best is not null && Within(best.Max() - 1) is { } fewer)
            best = fewer;
        return best;
    }

    /// <summary>
    /// A layer for each part. Any layering can be spread out so, and this is the quickest to rule out.
    /// </summary>
    public int[]? OneByOne()
    {
        steps = 0;
        return Stack(0, 1, []) ? [.. layers] : null;
    }

    public int[]? Within(int count)
    {
        steps = 0;
        return Fill(0, 1, count) ? [.. layers] : null;
    }

    private static UInt128 Bit(int part) => UInt128.One << part;

    private static int First(UInt128 parts) => (int)UInt128.TrailingZeroCount(parts);

    private bool MayStep() => ++steps <= MostSteps || !(GaveUp = true);

    private UInt128 MayFollow(UInt128 below)
    {
        var free = all & ~below;
        foreach (var pin in pins)
            free &= (pin.OnFrame || (pin.Holders & below) != 0) && (pin.Holders & ~below) != 0 ? ~pin.Sweepers : all;
        return free;
    }

    private bool Stack(UInt128 below, int layer, HashSet<UInt128> tried)
    {
        if (below == all)
            return true;
        for (var left = tried.Add(below) && MayStep() ? MayFollow(below) : 0; left != 0; left &= left - 1)
        {
            layers[First(left)] = layer;
            if (Stack(below | Bit(First(left)), layer + 1, tried))
                return true;
        }

        return false;
    }

    private bool Fill(UInt128 below, int layer, int left)
    {
        if (below == all)
            return true;
        if (left <= tooFew.GetValueOrDefault(below)
            || pins.Any(pin => (int)UInt128.PopCount(pin.Holders & ~below) > left))
        {
            return false;
        }

        if (Choose(below, 0, MayFollow(below), layer, left))
            return true;
        tooFew[below] = left;
        return false;
    }

    /// <summary>Tries every set of candidates that keep apart, the fullest first.</summary>
    private bool Choose(UInt128 below, UInt128 chosen, UInt128 candidates, int layer, int left)
    {
        if (!MayStep())
            return false;
        if (candidates == 0)
            return chosen != 0 && Fill(below | chosen, layer + 1, left - 1);
        var part = First(candidates);
        layers[part] = layer;
        return Choose(below, chosen | Bit(part), candidates & ~Bit(part) & ~touching[part], layer, left)
            || Choose(below, chosen, candidates & ~Bit(part), layer, left);
    }
}

/// <summary>A pin, which runs from the lowest to the highest of its holders.</summary>
/// <param name="Sweepers">The other parts that touch it at some moment.</param>
internal sealed record PinPassage(bool OnFrame, UInt128 Holders, UInt128 Sweepers);
