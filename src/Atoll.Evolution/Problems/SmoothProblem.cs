using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Atoll.Numerics;

namespace Atoll.Evolution.Problems;

/// <summary>
/// A problem written once for any number type: lanes run through it to search, and dual numbers to polish.
/// </summary>
internal abstract class SmoothProblem : Problem
{
    [ThreadStatic]
    private static HalfLanes[]? halves;

    /// <summary>
    /// How many genes at the end of the box must never fall from one to the next, such as the crank angles of free
    /// timing. Their bounds do not fall either, and no term depends on more than one of them, which lets polishing
    /// take time in step with their number.
    /// </summary>
    public virtual int OrderedGenes => 0;

    /// <summary>Mark an override <see cref="Hot.Loop"/>. It must not allocate.</summary>
    public abstract void Evaluate<T, TTerms>(ReadOnlySpan<T> genes, ref TTerms terms)
        where T : struct, IReal<T>
        where TTerms : struct, ITerms<T>;

    [MethodImpl(Hot.Loop)]
    public override Scores Score(ReadOnlySpan<Lanes> genes)
    {
        if (HalfLanes.ArePreferred)
            return ScoreByHalves(genes);
        var totals = default(TermSums<Lanes>);
        Evaluate(genes, ref totals);
        return new(totals.Objective, totals.Violation, totals.Mismatch);
    }

    [MethodImpl(Hot.Loop)]
    private Scores ScoreByHalves(ReadOnlySpan<Lanes> genes)
    {
        if (halves is null || halves.Length < 2 * genes.Length)
            halves = new HalfLanes[2 * genes.Length];
        var mixed = MemoryMarshal.Cast<Lanes, HalfLanes>(genes);
        Span<HalfLanes> lower = halves.AsSpan(0, genes.Length), upper = halves.AsSpan(genes.Length, genes.Length);
        for (var gene = 0; gene < genes.Length; gene++)
            (lower[gene], upper[gene]) = (mixed[2 * gene], mixed[2 * gene + 1]);

        TermSums<HalfLanes> first = default, second = default;
        Evaluate<HalfLanes, TermSums<HalfLanes>>(lower, ref first);
        Evaluate<HalfLanes, TermSums<HalfLanes>>(upper, ref second);
        return new(
            HalfLanes.Join(first.Objective, second.Objective),
            HalfLanes.Join(first.Violation, second.Violation),
            HalfLanes.Join(first.Mismatch, second.Mismatch));
    }
}
