using System.Runtime.CompilerServices;
using Atoll.Evolution.Problems;
using Atoll.Evolution.Settings;
using Atoll.Evolution.Storage;
using Atoll.Numerics;

namespace Atoll.Evolution.Algorithms;

/// <summary>
/// Self-adapting differential evolution of the SHADE kind: current-to-pbest/1/bin, whose F and Cr are drawn around
/// a short history of values that gave improvements. It keeps no archive of beaten parents.
/// </summary>
internal sealed class SuccessHistory(AlgorithmContext context, SettingValues values) : Algorithm
{
    public static readonly Setting Memory = new(
        "search.shade.memory", SettingKind.Whole, 6L, "How many generations' successful F and Cr are remembered.")
    {
        Minimum = 1,
        Maximum = 1000,
    };

    public static readonly Setting LeaderShare = new(
        "search.shade.p", SettingKind.Number, 0.15, "The share of the population that mutants are drawn towards.")
    {
        Positive = true,
        Maximum = 1,
    };

    private const double Spread = 0.1;

    private readonly double[] scales = new double[values.Whole(Memory)];
    private readonly double[] rates = new double[values.Whole(Memory)];
    private readonly int[] leaders = new int[Math.Max(2, (int)(values.Number(LeaderShare) * context.Population.Size))];
    private int oldest;

    // This generation's successes, each weighted by its gain.
    private Lanes weights, weightedRates, weightedScales, weightedSquares;

    public static AlgorithmKind Kind { get; } = new(
        "shade", 4, [Memory, LeaderShare], (context, values) => new SuccessHistory(context, values));

    public override void Begin()
    {
        Array.Fill(scales, 0.5);
        Array.Fill(rates, 0.8);
        oldest = 0;
    }

    [MethodImpl(Hot.Loop)]
    public override void Generation()
    {
        context.Population.Leaders(leaders);
        weights = weightedRates = weightedScales = weightedSquares = default;
        for (var first = 0; first < context.Population.Size; first += Lanes.Count)
            Try(first);

        if (Lanes.Sum(weightedScales) is not (> 0 and var total))
            return;

        // The Lehmer mean leans to large F, which offsets the ease with which small steps succeed.
        scales[oldest] = Lanes.Sum(weightedSquares) / total;
        rates[oldest] = Lanes.Sum(weightedRates) / Lanes.Sum(weights);
        oldest = (oldest + 1) % scales.Length;
    }

    public override void Save(BinaryWriter writer)
    {
        writer.WriteNumbers(scales);
        writer.WriteNumbers(rates);
        writer.Write(oldest);
    }

    public override void Load(BinaryReader reader)
    {
        reader.ReadNumbers(scales);
        reader.ReadNumbers(rates);
        oldest = reader.ReadInt32();
    }

    [MethodImpl(Hot.Loop)]
    private void Try(int first)
    {
        var population = context.Population;
        var random = context.Random;
        var slot = random.Below(scales.Length);
        var scale = DrawScale(scales[slot]);
        var rate = Lanes.Min(1, Lanes.Max(0, Lanes.MultiplyAdd(random.Normal(), Spread, rates[slot])));
        Span<int> partners = [0, 0];
        context.DrawPartners(first, partners);
        DifferentialEvolution.MutateTowards(
            context.Trial, scale, population.WindowAt(first),
            population.WindowAt(leaders[random.Below(leaders.Length)]),
            population.WindowAt(partners[0]), population.WindowAt(partners[1]));
        Crossover.Binomial(context, population.WindowAt(first), rate);

        var before = population.RanksAt(first);
        var winners = context.Compete(first);
        if (winners.Any)
            Remember(winners, before, population.RanksAt(first), scale, rate);
    }

    /// <summary>A Cauchy distribution around <paramref name="centre"/>, cut off below 0 and capped at 1.</summary>
    [MethodImpl(Hot.Loop)]
    private Lanes DrawScale(double centre)
    {
        var lowest = -Real.Atan2(centre, Spread).Value;
        var (sin, cos) = Lanes.SinCos(Lanes.MultiplyAdd(context.Random.Next(), Math.PI / 2 - lowest, lowest));
        return Lanes.Min(Lanes.Abs(Lanes.MultiplyAdd(sin / cos, Spread, centre)), 1);
    }

    [MethodImpl(Hot.Loop)]
    private void Remember(Mask winners, in Ranks before, in Ranks after, Lanes scale, Lanes rate)
    {
        var gain = Lanes.IfLess(
            0, before.Violation, before.Violation - after.Violation, before.Objective - after.Objective);
        gain = Lanes.Select(winners & (gain < 1e100), gain, default);
        weights += gain;
        weightedRates += gain * rate;
        weightedScales += gain * scale;
        weightedSquares += gain * scale * scale;
    }
}
