using System.Runtime.CompilerServices;
using Atoll.Mechanisms.Model;
using Atoll.Numerics;

namespace Atoll.Mechanisms.Timing;

/// <summary>Seeds free timing from the distances between the targets.</summary>
internal sealed class TimingGuess
{
    private readonly CrankTiming timing;

    // How far along its stretch between prescribed rows each free row lies, by distance and by count.
    private readonly double[] byDistance, byCount;

    /// <summary>The share of the last stretch that the way back from the last target to the first takes up.</summary>
    private readonly double gap;
    private readonly int firstOfLastStretch;

    public TimingGuess(CrankTiming timing, IReadOnlyList<Target> targets)
    {
        this.timing = timing;
        var steps = timing.Steps;
        (byDistance, byCount) = (new double[timing.OrderedGenes.Count], new double[timing.OrderedGenes.Count]);
        firstOfLastStretch = byCount.Length;
        for (int from = 0, to = 1; from < steps.Length; from = to++)
        {
            while (to < steps.Length && steps[to].Ordered >= 0)
                to++;
            var stretch = Enumerable.Range(from, to - from + 1).Select(step => targets[steps[step % steps.Length].Row]);
            var shares = Shares([.. stretch]);
            for (var step = from + 1; step < to; step++)
            {
                byDistance[steps[step].Ordered] = shares[step - from];
                byCount[steps[step].Ordered] = (double)(step - from) / (to - from);
            }

            if (to == steps.Length && to > from + 1)
                (gap, firstOfLastStretch) = (1 - shares[^2], steps[from + 1].Ordered);
        }
    }

    /// <summary>How far along the line through some targets each lies, from 0 to 1; by count without points.</summary>
    public static double[] Shares(IReadOnlyList<Target> targets)
    {
        var shares = new double[targets.Count];
        for (var index = 1; index < shares.Length; index++)
        {
            Target from = targets[index - 1], to = targets[index];
            double across = to.X - from.X ?? 0, up = to.Y - from.Y ?? 0, high = to.Z - from.Z ?? 0;
            shares[index] = shares[index - 1] + Math.Sqrt(across * across + up * up + high * high);
        }

        var length = shares[^1];
        for (var index = 0; index < shares.Length; index++)
            shares[index] = length > 0 ? shares[index] / length : (double)index / (shares.Length - 1);
        return shares;
    }

    /// <summary>Fills the ordered genes of eight candidates.</summary>
    [MethodImpl(Hot.Loop)]
    public void Draw(Span<Lanes> turns, RandomStream random)
    {
        if (turns.IsEmpty)
            return;
        var blend = random.Next();

        // An open path may be a small part of the coupler curve, so the wider the gap, the more the turns may shrink.
        var stretch = 1 + Math.Min(1, 3 * gap) * Lanes.MultiplyAdd(random.Next(), 1.1, -0.8);
        var last = Lanes.MultiplyAdd(blend, byCount[^1] - byDistance[^1], byDistance[^1]);
        stretch = Lanes.Min(stretch, 1 / last);
        for (var index = 0; index < turns.Length; index++)
        {
            var share = Lanes.MultiplyAdd(blend, byCount[index] - byDistance[index], byDistance[index]);
            var gene = timing.OrderedGenes[index];
            turns[index] = Lanes.MultiplyAdd(
                index < firstOfLastStretch ? share : share * stretch, gene.Width, gene.Lower);
        }
    }
}
