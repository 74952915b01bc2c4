using System.Runtime.CompilerServices;
using Atoll.Numerics;

namespace Atoll.Evolution.Algorithms;

/// <summary>Mixes the mutants in a habitat's trial batch with their parents. At least one gene is the mutant's.</summary>
internal static class Crossover
{
    /// <summary>Each gene is the mutant's with chance <paramref name="rate"/>.</summary>
    [MethodImpl(Hot.Loop)]
    public static void Binomial(Habitat habitat, Population.Window parents, in Lanes rate)
    {
        var trial = habitat.Trial;
        var chances = habitat.DrawChances()[..trial.Length];
        chances[habitat.Random.Below(trial.Length)] = -1;
        for (var gene = 0; gene < trial.Length; gene++)
            trial[gene] = Lanes.IfLess(chances[gene], rate, trial[gene], parents[gene]);
    }

    /// <summary>A run of neighbouring genes is the mutant's; it goes on with chance <paramref name="rate"/> each.</summary>
    [MethodImpl(Hot.Loop)]
    public static void Exponential(Habitat habitat, Population.Window parents, double rate)
    {
        var trial = habitat.Trial;
        var intoRun = -Lanes.Floor(trial.Length * habitat.Random.Next());

        // The run's length is geometric, so it is drawn at once by inverting its distribution.
        var length = rate >= 1
            ? trial.Length
            : 1 + Lanes.Floor(Lanes.Log(1 - habitat.Random.Next()) / Lanes.Log(Math.Max(rate, Elementary.Tiny)));
        for (var gene = 0; gene < trial.Length; gene++)
        {
            var place = Lanes.IfLess(intoRun, 0, intoRun + trial.Length, intoRun);
            trial[gene] = Lanes.IfLess(place, length, trial[gene], parents[gene]);
            intoRun += 1;
        }
    }
}
