using Atoll.Jobs.Studies.Statistics;

namespace Atoll.Jobs.Studies.Analysis;

/// <summary>The contestants on one problem, and the tests between them.</summary>
internal sealed class ProblemComparison
{
    private const int TargetLevelCount = 21;

    private readonly double sign;

    /// <param name="runs">For each contestant, in the order of <paramref name="names"/>.</param>
    /// <param name="target">Null sets it near the best that any run found.</param>
    /// <param name="unlikeKey">See <see cref="UnlikeKey"/>.</param>
    public ProblemComparison(
        string name, bool maximises, double? target, IReadOnlyList<string> names,
        IReadOnlyList<IReadOnlyList<StudyRun>> runs, SignificanceRule significance, string? unlikeKey = null)
    {
        UnlikeKey = unlikeKey;
        (Name, Maximises, TargetWasGiven, sign) = (name, maximises, target is not null, maximises ? -1 : 1);
        Contestants = [.. names.Zip(runs, (contestant, own) => new ContestantRuns(contestant, own, sign))];
        var least = Contestants.Min(contestant => contestant.Losses.Min());
        Target = target ?? (double.IsFinite(least) ? sign * (least + Margin(least)) : null);

        IReadOnlyList<double>[] samples =
            [.. Contestants.Select(contestant => contestant.Losses.Select(significance.Round).ToList())];
        Medians = [.. samples.Select(sample => significance.Round(Quantile.Of([.. sample.Order()], 0.5)))];
        KruskalWallis = OmnibusTest.KruskalWallis(samples);
        var tests = (from a in Enumerable.Range(0, names.Count)
                     from b in Enumerable.Range(a + 1, names.Count - a - 1)
                     let test = MannWhitneyTest.Of(samples[a], samples[b])
                     select (A: Contestants[a], B: Contestants[b], Test: test)).ToList();
        Pairs = [.. tests.Zip(
            HolmCorrection.Adjust([.. tests.Select(pair => pair.Test.P)]),
            (pair, adjusted) => new PairwiseTest(
                pair.A, pair.B, pair.Test, adjusted, unlikeKey is null && adjusted <= significance.Level))];
    }

    public string Name { get; }

    /// <summary>What stands in the place of each run's objective: "objective" itself, or "hypervolume".</summary>
    public string Measure { get; init; } = "objective";

    /// <summary>
    /// A key in which the contestants' problems differ, so that none is called better. Only a study that an earlier
    /// release began can have one.
    /// </summary>
    public string? UnlikeKey { get; }

    /// <summary>False where only the end of each run can be measured.</summary>
    public bool HasHistories { get; init; } = true;

    public bool Maximises { get; }

    /// <summary>Null only if none was given and no run is feasible.</summary>
    public double? Target { get; }

    public bool TargetWasGiven { get; }

    public IReadOnlyList<ContestantRuns> Contestants { get; }

    public IEnumerable<StudyRun> Runs => Contestants.SelectMany(contestant => contestant.Runs);

    /// <summary>Each contestant's median loss, by which it is ranked across problems.</summary>
    public IReadOnlyList<double> Medians { get; }

    public OmnibusTest KruskalWallis { get; }

    public IReadOnlyList<PairwiseTest> Pairs { get; }

    /// <summary>
    /// Targets from <see cref="Target"/> up to the median of the runs' first feasible objectives, evenly spaced in
    /// the logarithm of their distance from just beyond the target.
    /// </summary>
    public IReadOnlyList<double> TargetLevels()
    {
        if (Target is not { } target)
            return [];
        var firsts = Runs.SelectMany(run => run.History.Take(1))
            .Select(point => sign * point.Objective).Order().ToList();
        var height = firsts.Count > 0 ? Quantile.Of(firsts, 0.5) - sign * target : 0;
        var margin = Margin(target);
        return height <= 0 ? [target] : [.. Enumerable.Range(0, TargetLevelCount).Select(
            level => target + sign * margin * (Math.Pow(1 + height / margin, level / (TargetLevelCount - 1.0)) - 1))];
    }

    /// <summary>One per cent, or near zero the 1e-8 that the CEC competitions count as solved.</summary>
    private static double Margin(double objective) => Math.Max(0.01 * Math.Abs(objective), 1e-8);
}
