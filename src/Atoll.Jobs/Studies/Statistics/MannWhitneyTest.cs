using MathNet.Numerics;

namespace Atoll.Jobs.Studies.Statistics;

/// <summary>The Mann-Whitney test of two samples in which lower is better, as SciPy does it by default.</summary>
/// <param name="P">Two-sided.</param>
/// <param name="A12">
/// Vargha and Delaney's effect size: the chance that the first beats the second, ties counting half.
/// </param>
/// <param name="Exact">From the exact distribution of U rather than the normal approximation.</param>
internal sealed record MannWhitneyTest(double P, double A12, bool Exact)
{
    private const int LargestExactSample = 8;

    public static MannWhitneyTest Of(IReadOnlyList<double> first, IReadOnlyList<double> second)
    {
        var ranking = Ranking.Of([.. first, .. second]);
        double pairs = (double)first.Count * second.Count, total = first.Count + second.Count;
        var losses = ranking.Ranks.Take(first.Count).Sum() - first.Count * (first.Count + 1.0) / 2;
        var fewer = Math.Min(losses, pairs - losses);
        var exact = ranking.Ties == 0 && Math.Min(first.Count, second.Count) <= LargestExactSample;
        var variance = pairs / 12 * (total + 1 - ranking.Ties / (total * (total - 1)));
        var p = exact ? 2 * ChanceOfAtMost((int)fewer, first.Count, second.Count)
            : variance > 0 ? SpecialFunctions.Erfc((pairs / 2 - fewer - 0.5) / Math.Sqrt(2 * variance))
            : 1;
        return new(Math.Min(1, p), (pairs - losses) / pairs, exact);
    }

    /// <summary>The fewest runs of each, at least those given, at which a clean sweep shows a difference.</summary>
    /// <param name="pairs">How many tests share the level.</param>
    public static int FewestRuns(int pairs, double level, int least)
    {
        var enough = least;
        while (pairs * Of(Places(0), Places(enough)).P > level)
            enough++;
        return enough;

        double[] Places(int first) => [.. Enumerable.Range(first, enough).Select(place => (double)place)];
    }

    /// <summary>
    /// The orderings with U = u are counted by the coefficient of q^u in the Gaussian binomial (m + n, m).
    /// </summary>
    private static double ChanceOfAtMost(int u, int firstCount, int secondCount)
    {
        var (small, large) = (Math.Min(firstCount, secondCount), Math.Max(firstCount, secondCount));
        var counts = new double[u + 1];
        counts[0] = 1;
        var orderings = 1.0;
        for (var step = 1; step <= small; step++)
        {
            // Multiplies by (1 - q^(large + step)) / (1 - q^step).
            for (var power = u; power >= large + step; power--)
                counts[power] -= counts[power - large - step];
            for (var power = step; power <= u; power++)
                counts[power] += counts[power - step];
            orderings = orderings * (large + step) / step;
        }

        return counts.Sum() / orderings;
    }
}
