using Atoll.Mechanisms.Model;

namespace Atoll.Mechanisms.Timing;

/// <summary>The timing of a few targets that stand in for a long table, and the way back to all of them.</summary>
internal sealed class KeyTiming
{
    private const int EvenStretches = 31;

    private readonly CrankTiming whole;

    /// <summary>How far along the table each of its steps lies, from 0 to 1.</summary>
    private readonly double[] along;

    /// <summary>The steps that stand in.</summary>
    private readonly int[] keys;

    /// <param name="shareOf">What a step counts, given how far along each lies; null if it is left out.</param>
    private KeyTiming(CrankTiming whole, IReadOnlyList<Target> targets, Func<int, double[], double?> shareOf)
    {
        (this.whole, var steps) = (whole, whole.Steps);

        // Half by distance and half by count, so that neither a dense stretch nor a sparse one goes unseen.
        along = TimingGuess.Shares(Array.ConvertAll(steps, step => targets[step.Row]));
        for (var step = 1; step < steps.Length; step++)
            along[step] = (along[step] + (double)step / (steps.Length - 1)) / 2;
        keys = [.. Enumerable.Range(0, steps.Length).Where(step => shareOf(step, along) is not null)];
        Timing = whole.Subset([.. keys.Select(step => new KeyRow(steps[step].Row, shareOf(step, along)!.Value))]);
    }

    public CrankTiming Timing { get; }

    /// <summary>Some thirty steps, each of which counts only for itself.</summary>
    public static KeyTiming Even(CrankTiming whole, IReadOnlyList<Target> targets) =>
        new(whole, targets, (step, along) => step == 0 || step == along.Length - 1
            || (int)(along[step] * EvenStretches) > (int)(along[step - 1] * EvenStretches) ? 1 : null);

    /// <summary>The rows of a <see cref="Thinning"/>.</summary>
    public static KeyTiming Weighted(CrankTiming whole, IReadOnlyList<Target> targets)
    {
        var shares = KeyRow.Of(targets, Thinning.KeyRows, whole.Steps[0].Row, whole.Steps[^1].Row)
            .ToDictionary(key => key.Row, key => (double?)key.Share);
        return new(whole, targets, (step, _) => shares.GetValueOrDefault(whole.Steps[step].Row));
    }

    /// <summary>Genes for all targets, with the turns between two key targets interpolated.</summary>
    public double[] Expand(ReadOnlySpan<double> keyGenes)
    {
        var shared = keyGenes.Length - Timing.OrderedGenes.Count;
        var genes = new double[shared + whole.OrderedGenes.Count];
        keyGenes[..shared].CopyTo(genes);
        for (var key = 1; key < keys.Length; key++)
        {
            var from = Timing.Steps[key - 1].TurnIn(keyGenes[shared..]);
            var to = Timing.Steps[key].TurnIn(keyGenes[shared..]);
            for (var step = keys[key - 1] + 1; step <= keys[key]; step++)
            {
                var share = (along[step] - along[keys[key - 1]]) / (along[keys[key]] - along[keys[key - 1]]);
                if (whole.Steps[step].Ordered is >= 0 and var ordered)
                    genes[shared + ordered] = whole.OrderedGenes[ordered].Confine(from + share * (to - from));
            }
        }

        genes.AsSpan(shared).Sort();
        return genes;
    }

    /// <summary>The opposite of <see cref="Expand"/>.</summary>
    public double[] Reduce(double[] genes)
    {
        var shared = genes.Length - whole.OrderedGenes.Count;
        var turns = keys.Zip(Timing.Steps).Where(pair => pair.Second.Ordered >= 0)
            .Select(pair => whole.Steps[pair.First].TurnIn(genes.AsSpan(shared)) - pair.Second.Turn);
        return [.. genes.AsSpan(0, shared), .. turns];
    }
}
