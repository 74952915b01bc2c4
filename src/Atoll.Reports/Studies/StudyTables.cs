using Atoll.Jobs.Studies.Analysis;
using Atoll.Jobs.Studies.Statistics;
using static Atoll.Reports.Numerals;

namespace Atoll.Reports.Studies;

/// <summary>The tables of a comparison, the same in every format.</summary>
internal static class StudyTables
{
    public static TextTable Summary(Contest contest)
    {
        var digits = Digits(contest);
        var origin = contest.TargetWasGiven ? "" : ", just short of the best run";
        var target = contest.Target is not { } value ? ""
            : $" The target is {Short(value, Math.Max(6, digits))}{origin};"
                + " ERT is the expected number of evaluations to reach it.";
        var infeasible = contest.Entrants.Any(entrant => entrant.FeasibleRuns < entrant.Runs.Count)
            ? " Infeasible runs rank last; the mean and SD leave them out."
            : "";
        return new(
            $"{contest.Name}: {(contest.Maximises ? "higher" : "lower")} is better.{target}{infeasible}",
            ["Contestant", "Best", "Median", "Mean", "Worst", "SD", "Feasible", "Reached", "ERT"],
            [.. contest.Entrants.Select(entrant => new[]
            {
                entrant.Name,
                Objective(entrant.Best, digits),
                Objective(entrant.Median, digits),
                Short(entrant.Mean, digits),
                Objective(entrant.Worst, digits),
                Short(entrant.Deviation, 2),
                $"{entrant.FeasibleRuns}/{entrant.Runs.Count}",
                $"{entrant.Reached(contest.Target)}/{entrant.Runs.Count}",
                entrant.ExpectedEvaluations(contest.Target) is var expected && double.IsFinite(expected)
                    ? Count((long)expected)
                    : "–",
            })],
            1..);
    }

    public static TextTable Pairs(Contest contest) => new(
        $"{contest.Name}: Kruskal-Wallis H = {Outcome(contest.KruskalWallis)}. "
            + "Each pair has a two-sided Mann-Whitney test; A12 is the chance that a run of A beats a run of B.",
        ["A", "B", "p", "Holm p", "A12", "Effect", "Better"],
        [.. contest.Pairs.Select(pair => new[]
        {
            pair.A.Name, pair.B.Name, Short(pair.Test.P, 2), Short(pair.PHolm, 2), $"{pair.Test.A12:0.00}", pair.Effect,
            pair.Winner?.Name ?? "not shown",
        })],
        2..5);

    /// <summary>Null if there is only one problem.</summary>
    public static TextTable? Ranks(Comparison comparison) => comparison.Friedman is not { } friedman ? null : new(
        $"Medians, and their Friedman ranks with 1 the best: statistic {Outcome(friedman)}. "
            + "A contestant is unbeaten if no other is shown to be better.",
        ["Problem", .. comparison.Study.Contestants, "Unbeaten"],
        [
            .. comparison.Contests.Select(Medians),
            ["Mean rank", .. friedman.MeanRanks.Select(rank => $"{rank:0.00}"), ""],
        ],
        1..^1);

    public static IEnumerable<TextTable> Of(Contest contest) => [Summary(contest), Pairs(contest)];

    private static string[] Medians(Contest contest) =>
    [
        contest.Name + (contest.Maximises ? " (maximised)" : ""),
        .. contest.Entrants.Select(entrant => Objective(entrant.Median, Digits(contest))),
        string.Join(", ", contest.Entrants.Except(contest.Pairs.Select(pair => pair.Loser)).Select(each => each!.Name)),
    ];

    private static string Outcome(OmnibusTest test) => $"{Short(test.Statistic, 3)}, p = {Short(test.P, 2)}";

    private static string Objective(double value, int digits) =>
        double.IsFinite(value) ? Short(value, digits) : "infeasible";

    /// <summary>Five digits, or up to eight if fewer would print different medians alike.</summary>
    private static int Digits(Contest contest) => Enumerable.Range(5, 4)
        .MaxBy(digits => contest.Entrants.Select(entrant => Short(entrant.Median, digits)).Distinct().Count());
}
