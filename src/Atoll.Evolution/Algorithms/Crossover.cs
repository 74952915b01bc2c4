using System.Runtime.CompilerServices;
using Atoll.Numerics;

namespace Atoll.Evolution.Algorithms;

/// <summary>
/// Mixes the mutants in a context's trial batch with their parents. At least one gene is the mutant's.
/// </summary>
internal static class Crossover
{
    /// <summary>Each gene is the mutant's with chance <paramref name="rate"/>.</summary>
    [MethodImpl(Hot.Loop)]
    public static void Binomial(AlgorithmContext context, Population.MemberWindow parents, in Lanes rate)
    {
        var trial = context.Trial;
        var chances = context.DrawChances()[..trial.Length];
        chances[context.Random.Below(trial.Length)] = -1;
        for (var gene = 0; gene < trial.Length; gene++)
            trial[gene] = Lanes.IfLess(chances[gene], rate, trial[gene], parents[gene]);
    }

    /// <summary>
    /// A run of neighbouring genes is the mutant's; it goes on with chance <paramref name="rate"/> each.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public static void Exponential(AlgorithmContext context, Population.MemberWindow parents, double rate)
    {
        var trial = context.Trial;
        var intoRun = -Lanes.Floor(trial.Length * context.Random.Next());

        // The run's length is geometric, so it is drawn at once by inverting its distribution.
        var length = rate >= 1
            ? trial.Length
            : 1 + Lanes.Floor(Lanes.Log(1 - context.Random.Next()) / Lanes.Log(Math.Max(rate, Elementary.Tiny)));
        for (var gene = 0; gene < trial.Length; gene++)
        {
            var place = Lanes.IfLess(intoRun, 0, intoRun + trial.Length, intoRun);
            trial[gene] = Lanes.IfLess(place, length, trial[gene], parents[gene]);
            intoRun += 1;
        }
    }
}
