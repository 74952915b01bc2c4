using System.Runtime.CompilerServices;
using Atoll.Evolution.Problems;
using Atoll.Evolution.Settings;
using Atoll.Evolution.Storage;
using Atoll.Numerics;

namespace Atoll.Evolution.Algorithms;

/// <summary>
/// The modified artificial bee colony of Portilla-Flores et al. (2014), figure 3. A member is a food source, and a
/// generation is one cycle.
/// </summary>
internal sealed class BeeColony(AlgorithmContext context, SettingValues values) : Algorithm
{
    public static readonly Setting ModificationRate = new(
        "search.mabc.modificationRate", SettingKind.Number, 0.8, "The chance MR that a bee changes each variable.")
    {
        Positive = true,
        Maximum = 1,
    };

    public static readonly Setting Limit = new(
        "search.mabc.limit", SettingKind.Whole, 250L, "The failed trials after which a scout abandons a source.")
    {
        Minimum = 1,
    };

    public static readonly Setting FirstTolerance = new(
        "search.mabc.firstTolerance", SettingKind.Number, 1.0, "The tolerance on equalities in the first cycle.")
    {
        Positive = true,
    };

    public static readonly Setting Cycles = new(
        "search.mabc.cycles", SettingKind.Whole, 500L,
        "The cycles in which that tolerance shrinks to the problem's own.")
    {
        Minimum = 1,
    };

    private readonly double rate = values.Number(ModificationRate);
    private readonly double limit = values.Whole(Limit);
    private readonly double firstTolerance = values.Number(FirstTolerance);
    private readonly double[] failures = new double[context.Population.Size + Lanes.Count];

    // Eq. 80. Without equalities the tolerance is zero throughout.
    private readonly double shrink = context.Problem.EqualityTolerance is > 0 and var last
        ? Real.Exp(Real.Log(Math.Min(1, last / values.Number(FirstTolerance))) / values.Whole(Cycles)).Value
        : 0;

    public static AlgorithmKind Kind { get; } = new(
        "mabc", 4, [ModificationRate, Limit, FirstTolerance, Cycles],
        (context, values) => new BeeColony(context, values));

    public override void Begin()
    {
        Array.Clear(failures);
        if (shrink > 0)
            context.Population.Tolerance = Math.Max(firstTolerance, context.Problem.EqualityTolerance);
    }

    public override void Replaced(int member) => failures[member] = 0;

    [MethodImpl(Hot.Loop)]
    public override void Generation()
    {
        var population = context.Population;
        for (var first = 0; first < population.Size; first += Lanes.Count)
            SendEmployed(first);
        for (var first = 0; first < population.Size; first += Lanes.Count)
            SendOnlookers(population.Size - first);
        for (var first = 0; first < population.Size; first += Lanes.Count)
            SendScouts(first);

        // Eq. 79. Ranks are worked out from the tolerance at each comparison, so every source is judged anew.
        population.Tolerance = Math.Max(population.Tolerance * shrink, context.Problem.EqualityTolerance);
    }

    public override void Save(BinaryWriter writer) => writer.WriteNumbers(failures.AsSpan(0, context.Population.Size));

    public override void Load(BinaryReader reader) => reader.ReadNumbers(failures.AsSpan(0, context.Population.Size));

    [MethodImpl(Hot.Loop)]
    private void SendEmployed(int first)
    {
        var population = context.Population;
        Span<int> partner = [0];
        context.DrawPartners(first, partner);
        var scores = Forage(default, first, first, partner[0], population.Size - first, out var scored);
        var better = scores.Rank(population.Tolerance).Beats(population.RanksAt(first)) & scored;
        population.Replace(first, better, context.Trial, scores);
        Lanes.Select(better, 0, Lanes.Load(failures, first) + 1).Store(failures, first);
    }

    /// <summary>
    /// Each onlooker goes to the winner of a binary tournament, and its trial competes with that winner.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    private void SendOnlookers(int count)
    {
        var population = context.Population;
        var one = context.Random.Below(population.Size);
        Span<int> others = [0, 0];
        context.DrawPartners(one, others);
        var otherWins = population.RanksAt(others[0]).Beats(population.RanksAt(one));
        var scores = Forage(otherWins, others[0], one, others[1], count, out var scored);

        // Two lanes may have chosen one source, so they are settled in turn.
        var ranks = scores.Rank(population.Tolerance);
        var choices = otherWins.Bits;
        foreach (var lane in scored)
        {
            var source = population.Shift((choices >> lane & 1) == 1 ? others[0] : one, lane);
            failures[source]++;
            if (new Rank(ranks.Objective[lane], ranks.Violation[lane]).Beats(population.RankOf(source)))
            {
                population.Replace(source, lane, context.Trial, scores);
                failures[source] = 0;
            }
        }
    }

    /// <summary>
    /// Eq. 78, from the window <paramref name="chosen"/> in the lanes of the mask and the other elsewhere.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    private Scores Forage(in Mask mask, int chosen, int otherwise, int partner, int count, out Mask scored)
    {
        var chosenSources = context.Population.WindowAt(chosen);
        var otherSources = context.Population.WindowAt(otherwise);
        var partners = context.Population.WindowAt(partner);
        var trial = context.Trial;
        var uniforms = context.DrawUniforms()[..trial.Length];
        Lanes threshold = rate, stretch = 2 / rate;
        for (var gene = 0; gene < trial.Length; gene++)
        {
            // A draw that fell below the rate is uniform below it, so it also gives φ in [-1, 1).
            var step = Lanes.IfLess(uniforms[gene], threshold, Lanes.MultiplyAdd(uniforms[gene], stretch, -1), 0);
            var source = Lanes.Select(mask, chosenSources[gene], otherSources[gene]);
            trial[gene] = Lanes.MultiplyAdd(step, source - partners[gene], source);
        }

        return context.Evaluate(count, out scored);
    }

    /// <summary>The smart flight of eq. 81, which comes to φ x_k + (1 - φ) x_best.</summary>
    [MethodImpl(Hot.Loop)]
    private void SendScouts(int first)
    {
        var population = context.Population;
        var exhausted = (Lanes.Load(failures, first) >= limit) & Mask.First(population.Size - first);
        if (!exhausted.Any)
            return;

        Span<int> partner = [0];
        context.DrawPartners(first, partner);
        var partners = population.WindowAt(partner[0]);
        var best = population.WindowAt(population.Best());
        var step = Lanes.MultiplyAdd(context.Random.Next(), 2, -1);
        var trial = context.Trial;
        for (var gene = 0; gene < trial.Length; gene++)
            trial[gene] = Lanes.MultiplyAdd(step, partners[gene] - best.Leading(gene), best.Leading(gene));

        var scores = context.Evaluate(int.PopCount(exhausted.Bits), out var scored);
        var scouts = scored.GetEnumerator();
        foreach (var source in exhausted)
        {
            if (!scouts.MoveNext())
                return;
            population.Replace(first + source, scouts.Current, trial, scores);
            failures[first + source] = 0;
        }
    }
}
