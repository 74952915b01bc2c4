using MathNet.Numerics;

namespace Atoll.Jobs.Studies.Statistics;

/// <summary>A rank test of whether any of several contestants differ, corrected for ties.</summary>
/// <param name="Statistic">Taken to follow χ² with one degree of freedom fewer than there are contestants.</param>
/// <param name="MeanRanks">One for each contestant; the least is the best.</param>
internal sealed record OmnibusTest(double Statistic, double P, IReadOnlyList<double> MeanRanks)
{
    /// <param name="samples">Each contestant's independent runs.</param>
    public static OmnibusTest KruskalWallis(IReadOnlyList<IReadOnlyList<double>> samples)
    {
        var ranking = Ranking.Of([.. samples.SelectMany(sample => sample)]);
        double total = ranking.Ranks.Count, spread = 0;
        var means = new double[samples.Count];
        for (int index = 0, start = 0; index < samples.Count; start += samples[index++].Count)
        {
            means[index] = ranking.Ranks.Skip(start).Take(samples[index].Count).Average();
            spread += samples[index].Count * Math.Pow(means[index] - (total + 1) / 2, 2);
        }

        return Of(12 * spread / (total * (total + 1)), 1 - ranking.Ties / (total * total * total - total), means);
    }

    /// <param name="blocks">For each problem, one value for each contestant.</param>
    public static OmnibusTest Friedman(IReadOnlyList<IReadOnlyList<double>> blocks)
    {
        var rankings = blocks.Select(Ranking.Of).ToList();
        double count = blocks[0].Count;
        var means = blocks[0].Select((_, index) => rankings.Average(ranking => ranking.Ranks[index])).ToList();
        var spread = blocks.Count * means.Sum(mean => Math.Pow(mean - (count + 1) / 2, 2));
        var ties = rankings.Sum(ranking => ranking.Ties) / (blocks.Count * (count * count * count - count));
        return Of(12 * spread / (count * (count + 1)), 1 - ties, means);
    }

    /// <summary>
    /// If all values are equal the statistic is 0 / 0, where SciPy gives up. No difference is shown: p is 1.
    /// </summary>
    private static OmnibusTest Of(double uncorrected, double correction, IReadOnlyList<double> means)
    {
        var statistic = correction > 0 ? uncorrected / correction : 0;
        var p = statistic > 0 ? SpecialFunctions.GammaUpperRegularized((means.Count - 1) / 2.0, statistic / 2) : 1;
        return new(statistic, p, means);
    }
}
