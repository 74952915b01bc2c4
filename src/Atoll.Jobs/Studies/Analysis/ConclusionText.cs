using System.Globalization;
using Atoll.Evolution.Settings;
using Atoll.Jobs.Studies.Statistics;
using MathNet.Numerics;

namespace Atoll.Jobs.Studies.Analysis;

/// <summary>Puts the tests into plain sentences that claim no more than they show.</summary>
internal static class ConclusionText
{
    public static string Of(ProblemComparison problem, SignificanceRule significance)
    {
        var opening = $"On {problem.Name},";
        if (problem.UnlikeKey is { } key)
            return $"{opening} no verdict: the contestants differ in {key}, so they solved different problems.";
        if (problem.Contestants.All(contestant => contestant.FeasibleRuns == 0))
            return $"{opening} no difference shown: no run found a feasible design.";
        if (!problem.Pairs.Any(pair => pair.Differs))
        {
            return $"{opening} no difference shown between {Names(problem.Contestants)} "
                + $"at the {Percent(significance.Level)} level." + TooFewRuns(problem, significance.Level);
        }

        var places = problem.Contestants.Zip(problem.KruskalWallis.MeanRanks).ToDictionary();
        var wins = problem.Contestants.OrderBy(contestant => places[contestant])
            .Select(contestant => problem.Pairs.Where(pair => pair.Winner == contestant)
                .OrderBy(pair => places[pair.Loser!]).ToList())
            .Where(pairs => pairs.Count > 0).ToList();
        var clauses = wins.Select((pairs, place) =>
            $"{pairs[0].Winner!.Name} is better than {Names(pairs.Select(pair => pair.Loser!))}"
            + (place == 0 ? Evidence(pairs[0], named: pairs.Count > 1) : ""));
        return $"{opening} {string.Join("; ", clauses)}{UndecidedPairs(problem)}.{NearlyEqualMedians(problem)}";
    }

    public static string Across(
        OmnibusTest friedman, IReadOnlyList<string> names, IReadOnlyList<ProblemComparison> compared,
        SignificanceRule significance)
    {
        var (best, problems) = (friedman.MeanRanks.Min(), compared.Count);
        var leaders = names.Where((_, index) => friedman.MeanRanks[index] == best).ToList();
        var (opening, test) = ($"Across the {problems} problems", $"Friedman p = {Significant(friedman.P, 2)}");

        // The χ² approximation can promise more than is there: by chance alone, all problems agree this often.
        if (Math.Pow(SpecialFunctions.Factorial(names.Count), 1 - problems) > significance.Level)
            return $"{opening}, no difference shown: they are too few to rank {names.Count} contestants.";
        return friedman.P <= significance.Level
            ? $"{opening} the contestants differ ({test}); the best mean rank, {best:0.##}, goes to "
                + $"{MessageText.JoinWithAnd(leaders)}.{DoubtOfRanks(compared)}"
            : $"{opening}, no difference shown at the {Percent(significance.Level)} level ({test}).";
    }

    public static string Percent(double share) => $"{100 * share:0.###}%";

    /// <summary>Ranks of medians know nothing of how large or how sure each difference is.</summary>
    private static string DoubtOfRanks(IReadOnlyList<ProblemComparison> problems) =>
        !problems.Any(problem => problem.Pairs.Any(pair => pair.Differs && !AreNearlyEqual(pair)))
            ? " But on no one problem is a difference shown that is more than rounding."
            : "";

    private static bool AreNearlyEqual(PairwiseTest pair) => double.IsFinite(pair.A.Median)
        && Math.Abs(pair.A.Median - pair.B.Median) <= Math.Max(1e-6 * Math.Abs(pair.A.Median), 1e-12);

    private static string Names(IEnumerable<ContestantRuns> contestants) =>
        MessageText.JoinWithAnd([.. contestants.Select(contestant => contestant.Name)]);

    /// <summary>How much and how surely the leader wins, against the nearest of those that it beats.</summary>
    private static string Evidence(PairwiseTest nearest, bool named)
    {
        var chance = Math.Floor(100 * Math.Max(nearest.Test.A12, 1 - nearest.Test.A12) + 1e-9);
        var (winner, loser) = (nearest.Winner!, nearest.Loser!);
        var digits = Enumerable.Range(5, 6).FirstOrDefault(count => Median(winner, count) != Median(loser, count), 5);
        return $" ({(named ? $"against {loser.Name}: " : "")}median {Median(winner, digits)} to "
            + $"{Median(loser, digits)}, {chance}% of run pairings won, Holm p = {Significant(nearest.PHolm, 2)})";

        static string Median(ContestantRuns contestant, int digits) =>
            double.IsFinite(contestant.Median) ? Significant(contestant.Median, digits) : "infeasible";
    }

    private static string UndecidedPairs(ProblemComparison problem) =>
        problem.Pairs.Where(pair => !pair.Differs).ToList() switch
        {
            [] => "",
            { Count: > 2 } pairs => $"; no difference shown in the other {pairs.Count} pairs",
            var pairs => "; no difference shown between "
                + string.Join(", or between ", pairs.Select(pair => Names([pair.A, pair.B]))),
        };

    /// <summary>
    /// Ranks know nothing of size, so runs that all found one optimum can differ by their rounding alone.
    /// </summary>
    private static string NearlyEqualMedians(ProblemComparison problem)
    {
        var slight = problem.Pairs.Where(pair => pair.Differs && AreNearlyEqual(pair));
        var contestants = problem.Contestants.Intersect(slight.SelectMany(pair => new[] { pair.A, pair.B })).ToList();
        return contestants.Count == 0
            ? ""
            : $" The medians of {Names(contestants)} are all but equal, so that may not matter in practice.";
    }

    private static string TooFewRuns(ProblemComparison problem, double level)
    {
        var runs = problem.Contestants[0].Runs.Count;
        var enough = MannWhitneyTest.FewestRuns(problem.Pairs.Count, level, runs);
        return enough == runs
            ? ""
            : $" With {runs} runs each, even a clean sweep would not show one; that takes {enough}.";
    }

    private static string Significant(double value, int digits) =>
        value.ToString($"g{digits}", CultureInfo.InvariantCulture).Replace("e-0", "e-", StringComparison.Ordinal);
}
