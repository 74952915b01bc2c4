using Atoll.Mechanisms.Timing;

namespace Atoll.Mechanisms.FourBars;

/// <summary>
/// A few targets that stand in for a traced curve during the search, and the way back to all of them.
/// </summary>
internal sealed class KeyTargets
{
    /// <summary>Up to this many targets are searched as they are.</summary>
    public const int Threshold = 64;

    private const int Stretches = 31;

    private readonly FourBarEncoding whole;
    private readonly FourBarEncoding few;
    private readonly double[] shares;
    private readonly List<int> keys = [0];

    public KeyTargets(FourBarEncoding whole)
    {
        this.whole = whole;
        var steps = whole.Timing.Steps;

        // Half by distance and half by count, so that neither a dense stretch nor a sparse one goes unseen.
        shares = TimingGuess.Shares(Array.ConvertAll(steps, step => whole.Task.Targets[step.Row]));
        for (var step = 1; step < steps.Length; step++)
        {
            shares[step] = (shares[step] + (double)step / (steps.Length - 1)) / 2;
            if (step == steps.Length - 1 || (int)(shares[step] * Stretches) > (int)(shares[step - 1] * Stretches))
                keys.Add(step);
        }

        few = new(whole.Task, whole.Timing.Subset(keys));
        Problem = new(few);
    }

    public FourBarProblem Problem { get; }

    /// <summary>Genes for all targets, with the turns between two key targets interpolated.</summary>
    public double[] Expand(double[] keyGenes)
    {
        var genes = new double[whole.Box.Dimension];
        keyGenes.AsSpan(0, few.FirstOrdered).CopyTo(genes);
        for (var key = 1; key < keys.Count; key++)
        {
            var from = few.TurnAt(few.Timing.Steps[key - 1], keyGenes);
            var to = few.TurnAt(few.Timing.Steps[key], keyGenes);
            for (var step = keys[key - 1] + 1; step <= keys[key]; step++)
            {
                var gene = whole.FirstOrdered + whole.Timing.Steps[step].Ordered;
                var share = (shares[step] - shares[keys[key - 1]]) / (shares[keys[key]] - shares[keys[key - 1]]);
                if (gene >= whole.FirstOrdered)
                    genes[gene] = whole.Box[gene].Confine(from + share * (to - from));
            }
        }

        genes.AsSpan(whole.FirstOrdered).Sort();
        return genes;
    }
}
