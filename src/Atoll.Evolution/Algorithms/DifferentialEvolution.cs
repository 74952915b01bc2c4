using System.Runtime.CompilerServices;
using Atoll.Evolution.Settings;
using Atoll.Numerics;

namespace Atoll.Evolution.Algorithms;

/// <summary>
/// Differential evolution; by default rand/1/bin with dither, as in Peñuñuri et al. (2011), eqs. 2 to 4.
/// </summary>
internal sealed class DifferentialEvolution(AlgorithmContext context, SettingValues values) : Algorithm
{
    public static readonly Setting Strategy = new(
        "search.de.strategy", SettingKind.Word, "rand/1", "Which member a mutant is built on.")
    {
        Choices = ["rand/1", "best/1", "current-to-pbest/1"],
    };

    public static readonly Setting CrossoverKind = new(
        "search.de.crossover", SettingKind.Word, "binomial", "How a mutant is mixed with its parent.")
    {
        Choices = ["binomial", "exponential"],
    };

    public static readonly Setting Scale = new(
        "search.de.f", SettingKind.Range, new Interval(0, 1),
        "The scale factor F, or a range to draw it from for each trial.")
    {
        Minimum = 0,
        Maximum = 2,
    };

    public static readonly Setting Rate = new("search.de.cr", SettingKind.Number, 0.9, "The crossover rate Cr.")
    {
        Minimum = 0,
        Maximum = 1,
    };

    public static readonly Setting LeaderShare = new(
        "search.de.p", SettingKind.Number, 0.1, "The share of the population that current-to-pbest/1 counts as best.")
    {
        Positive = true,
        Maximum = 1,
    };

    private readonly Interval scale = values.Range(Scale);
    private readonly double rate = values.Number(Rate);
    private readonly bool exponential = values.Word(CrossoverKind) == "exponential";
    private readonly bool fromCurrent = values.Word(Strategy) == "current-to-pbest/1";
    private readonly int[] leaders = new int[values.Word(Strategy) switch
    {
        "rand/1" => 0,
        "best/1" => 1,
        _ => (int)Math.Ceiling(values.Number(LeaderShare) * context.Population.Size),
    }];

    public static AlgorithmKind Kind { get; } = new(
        "de", 4, [Strategy, CrossoverKind, Scale, Rate, LeaderShare],
        (context, values) => new DifferentialEvolution(context, values));

    /// <summary>
    /// mutant = current + F (leader - current) + F (plus - minus), for the leading member of a window.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public static void MutateTowards(
        Span<Lanes> trial, in Lanes factor, Population.MemberWindow current, Population.MemberWindow leader,
        Population.MemberWindow plus, Population.MemberWindow minus)
    {
        for (var gene = 0; gene < trial.Length; gene++)
        {
            var own = current[gene];
            trial[gene] = Lanes.MultiplyAdd(factor, leader.Leading(gene) - own + (plus[gene] - minus[gene]), own);
        }
    }

    [MethodImpl(Hot.Loop)]
    public override void Generation()
    {
        var population = context.Population;
        if (leaders.Length > 0)
            population.Leaders(leaders);
        for (var first = 0; first < population.Size; first += Lanes.Count)
        {
            Mutate(first);
            if (exponential)
                Crossover.Exponential(context, population.WindowAt(first), rate);
            else
                Crossover.Binomial(context, population.WindowAt(first), rate);
            context.Compete(first);
        }
    }

    [MethodImpl(Hot.Loop)]
    private void Mutate(int first)
    {
        var population = context.Population;
        Span<int> partners = [0, 0, 0];
        context.DrawPartners(first, partners);
        var factor = Lanes.MultiplyAdd(context.Random.Next(), scale.Width, scale.Lower);
        var plus = population.WindowAt(partners[0]);
        var minus = population.WindowAt(partners[1]);
        var start = population.WindowAt(
            leaders.Length > 0 ? leaders[context.Random.Below(leaders.Length)] : partners[2]);
        var trial = context.Trial;
        if (fromCurrent)
        {
            MutateTowards(trial, factor, population.WindowAt(first), start, plus, minus);
            return;
        }

        var fromBest = leaders.Length > 0;
        for (var gene = 0; gene < trial.Length; gene++)
            trial[gene] = Lanes.MultiplyAdd(
                factor, plus[gene] - minus[gene], fromBest ? start.Leading(gene) : start[gene]);
    }
}
