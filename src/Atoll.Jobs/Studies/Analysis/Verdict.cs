using System.Globalization;
using Atoll.Jobs.Studies.Statistics;
using MathNet.Numerics;

namespace Atoll.Jobs.Studies.Analysis;

/// <summary>Puts the tests into plain sentences that claim no more than they show.</summary>
internal static class Verdict
{
    public static string Of(Contest contest, Judging judging)
    {
        var opening = $"On {contest.Name},";
        if (contest.Entrants.All(entrant => entrant.FeasibleRuns == 0))
            return $"{opening} no difference shown: no run found a feasible design.";
        if (!contest.Pairs.Any(pair => pair.Differs))
        {
            return $"{opening} no difference shown between {List(contest.Entrants)} at the {Percent(judging.Level)} level."
                + TooFewRuns(contest, judging.Level);
        }

        var places = contest.Entrants.Zip(contest.KruskalWallis.MeanRanks).ToDictionary();
        var wins = contest.Entrants.OrderBy(entrant => places[entrant])
            .Select(entrant => contest.Pairs.Where(pair => pair.Winner == entrant)
                .OrderBy(pair => places[pair.Loser!]).ToList())
            .Where(pairs => pairs.Count > 0).ToList();
        var clauses = wins.Select((pairs, place) =>
            $"{pairs[0].Winner!.Name} is better than {List(pairs.Select(pair => pair.Loser!))}"
            + (place == 0 ? Evidence(pairs[0], named: pairs.Count > 1) : ""));
        return $"{opening} {string.Join("; ", clauses)}{Undecided(contest)}.{Slight(contest)}";
    }

    public static string Across(OmnibusTest friedman, IReadOnlyList<string> names, int problems, Judging judging)
    {
        var best = friedman.MeanRanks.Min();
        var leaders = names.Where((_, index) => friedman.MeanRanks[index] == best).ToList();
        var (opening, test) = ($"Across the {problems} problems", $"Friedman p = {Brief(friedman.P, 2)}");

        // The χ² approximation can promise more than is there: by chance alone, all problems agree this often.
        if (Math.Pow(SpecialFunctions.Factorial(names.Count), 1 - problems) > judging.Level)
            return $"{opening}, no difference shown: they are too few to rank {names.Count} contestants.";
        return friedman.P <= judging.Level
            ? $"{opening} the contestants differ ({test}); the best mean rank, {best:0.##}, goes to {List(leaders)}."
            : $"{opening}, no difference shown at the {Percent(judging.Level)} level ({test}).";
    }

    public static string List(IReadOnlyList<string> names) =>
        names.Count == 1 ? names[0] : $"{string.Join(", ", names.SkipLast(1))} and {names[^1]}";

    public static string Percent(double share) => $"{100 * share:0.###}%";

    private static string List(IEnumerable<Entrant> entrants) => List([.. entrants.Select(entrant => entrant.Name)]);

    /// <summary>How much and how surely the leader wins, against the nearest of those that it beats.</summary>
    private static string Evidence(Pair nearest, bool named)
    {
        var chance = Math.Floor(100 * Math.Max(nearest.Test.A12, 1 - nearest.Test.A12) + 1e-9);
        var (winner, loser) = (nearest.Winner!, nearest.Loser!);
        var digits = Enumerable.Range(5, 6).FirstOrDefault(count => Median(winner, count) != Median(loser, count), 5);
        return $" ({(named ? $"against {loser.Name}: " : "")}median {Median(winner, digits)} to "
            + $"{Median(loser, digits)}, {chance}% of run pairings won, Holm p = {Brief(nearest.PHolm, 2)})";

        static string Median(Entrant entrant, int digits) =>
            double.IsFinite(entrant.Median) ? Brief(entrant.Median, digits) : "infeasible";
    }

    private static string Undecided(Contest contest) => contest.Pairs.Where(pair => !pair.Differs).ToList() switch
    {
        [] => "",
        { Count: > 2 } pairs => $"; no difference shown in the other {pairs.Count} pairs",
        var pairs => "; no difference shown between "
            + string.Join(", or between ", pairs.Select(pair => List([pair.A, pair.B]))),
    };

    /// <summary>
    /// Ranks know nothing of size, so runs that all found one optimum can differ by their rounding alone.
    /// </summary>
    private static string Slight(Contest contest)
    {
        var slight = contest.Pairs.Where(pair => pair.Differs && double.IsFinite(pair.A.Median)
            && Math.Abs(pair.A.Median - pair.B.Median) <= Math.Max(1e-6 * Math.Abs(pair.A.Median), 1e-12));
        var entrants = contest.Entrants.Intersect(slight.SelectMany(pair => new[] { pair.A, pair.B })).ToList();
        return entrants.Count == 0
            ? ""
            : $" The medians of {List(entrants)} are all but equal, so that may not matter in practice.";
    }

    private static string TooFewRuns(Contest contest, double level)
    {
        var runs = contest.Entrants[0].Runs.Count;
        var enough = runs;
        while (contest.Pairs.Count * MannWhitney.Test(Places(0), Places(enough)).P > level)
            enough++;
        return enough == runs
            ? ""
            : $" With {runs} runs each, even a clean sweep would not show one; that takes {enough}.";

        double[] Places(int first) => [.. Enumerable.Range(first, enough).Select(place => (double)place)];
    }

    private static string Brief(double value, int digits) =>
        value.ToString($"g{digits}", CultureInfo.InvariantCulture).Replace("e-0", "e-", StringComparison.Ordinal);
}
