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
    private static LaneBuffer parts;

    /// <summary>
    /// How many genes at the end of the box must never fall from one to the next, such as the crank angles of free
    /// timing. Their bounds do not fall either, and no term depends on more than one of them, which lets polishing
    /// take time in step with their number.
    /// </summary>
    public virtual int OrderedGenes => 0;

    /// <summary>
    /// Its formulas would run out of registers if each value took two, as eight lanes do with AVX2. Shorter ones gain
    /// by that, since the processor overlaps the halves.
    /// </summary>
    protected virtual bool HoldsManyValues => false;

    /// <summary>Mark an override <see cref="Hot.Loop"/>. It must not allocate.</summary>
    public abstract void Evaluate<T, TTerms>(ReadOnlySpan<T> genes, ref TTerms terms)
        where T : struct, IReal<T>
        where TTerms : struct, ITerms<T>;

    [MethodImpl(Hot.Loop)]
    public override Scores Score(ReadOnlySpan<Lanes> genes)
    {
        if (!Lanes.FitOneRegister && (NativeLanes.Count == 2 || HoldsManyValues))
            return ScoreByParts(genes);
        var totals = default(TermSums<Lanes>);
        Evaluate(genes, ref totals);
        return new(totals.Objective, totals.Violation, totals.Mismatch);
    }

    [MethodImpl(Hot.Loop)]
    private Scores ScoreByParts(ReadOnlySpan<Lanes> genes)
    {
        ref var buffer = ref parts;
        if (buffer.Length < genes.Length)
            buffer = new(genes.Length);
        var count = Lanes.Count / NativeLanes.Count;
        var all = MemoryMarshal.Cast<Lanes, NativeLanes>(genes);
        var own = MemoryMarshal.Cast<Lanes, NativeLanes>(buffer.Span)[..genes.Length];
        Unsafe.SkipInit(out Scores scores);
        var totals = MemoryMarshal.Cast<Scores, NativeLanes>(new Span<Scores>(ref scores));
        for (var part = 0; part < count; part++)
        {
            for (var gene = 0; gene < own.Length; gene++)
                own[gene] = all[gene * count + part];
            var sums = default(TermSums<NativeLanes>);
            Evaluate<NativeLanes, TermSums<NativeLanes>>(own, ref sums);
            (totals[part], totals[count + part], totals[2 * count + part]) =
                (sums.Objective, sums.Violation, sums.Mismatch);
        }

        return scores;
    }
}
