using Atoll.Jobs.Studies.Analysis;
using Atoll.Jobs.Studies.Statistics;
using static Atoll.Reports.Formatting.NumberFormat;

namespace Atoll.Reports.Studies;

/// <summary>The tables of a comparison, the same in every format.</summary>
internal static class StudyTables
{
    public static TextTable Summary(ProblemComparison problem)
    {
        var digits = Digits(problem);
        var origin = problem.TargetWasGiven ? "" : ", just short of the best run";
        var target = problem.Target is not { } value ? ""
            : $" The target is {Short(value, Math.Max(6, digits))}{origin};"
                + " ERT is the expected number of evaluations to reach it.";
        var measure = problem.Measure == "objective" ? "" : $" {problem.Measure}";
        var infeasible = problem.Contestants.Any(contestant => contestant.FeasibleRuns < contestant.Runs.Count)
            ? " Infeasible runs rank last; the mean and SD leave them out."
            : "";
        return new(
            $"{problem.Name}: {(problem.Maximises ? "higher" : "lower")}{measure} is better.{target}{infeasible}",
            ["Contestant", "Best", "Median", "Mean", "Worst", "SD", "Feasible", "Reached", "ERT"],
            [.. problem.Contestants.Select(contestant => new[]
            {
                contestant.Name,
                Objective(contestant.Best, digits),
                Objective(contestant.Median, digits),
                Short(contestant.Mean, digits),
                Objective(contestant.Worst, digits),
                Short(contestant.StandardDeviation, 2),
                $"{contestant.FeasibleRuns}/{contestant.Runs.Count}",
                $"{contestant.Reached(problem.Target)}/{contestant.Runs.Count}",
                contestant.ExpectedEvaluations(problem.Target) is var expected && double.IsFinite(expected)
                    ? Count((long)expected)
                    : "–",
            })],
            1..);
    }

    public static TextTable Pairs(ProblemComparison problem) => new(
        $"{problem.Name}: Kruskal-Wallis H = {Outcome(problem.KruskalWallis)}. "
            + "Each pair has a two-sided Mann-Whitney test; A12 is the chance that a run of A beats a run of B.",
        ["A", "B", "p", "Holm p", "A12", "Effect", "Better"],
        [.. problem.Pairs.Select(pair => new[]
        {
            pair.A.Name, pair.B.Name, Short(pair.Test.P, 2), Short(pair.PHolm, 2), $"{pair.Test.A12:0.00}", pair.Effect,
            pair.Winner?.Name ?? "not shown",
        })],
        2..5);

    /// <summary>Null if there is only one problem.</summary>
    public static TextTable? Ranks(StudyComparison comparison) => comparison.Friedman is not { } friedman ? null : new(
        $"Medians, and their Friedman ranks with 1 the best: statistic {Outcome(friedman)}. "
            + "A contestant is unbeaten if no other is shown to be better.",
        ["Problem", .. comparison.Study.Contestants, "Unbeaten"],
        [
            .. comparison.Problems.Select(Medians),
            ["Mean rank", .. friedman.MeanRanks.Select(rank => $"{rank:0.00}"), ""],
        ],
        1..^1);

    public static IEnumerable<TextTable> Of(ProblemComparison problem) => [Summary(problem), Pairs(problem)];

    private static string[] Medians(ProblemComparison problem) =>
    [
        problem.Name + (problem.Maximises ? " (maximised)" : ""),
        .. problem.Contestants.Select(contestant => Objective(contestant.Median, Digits(problem))),
        string.Join(
            ", ", problem.Contestants.Except(problem.Pairs.Select(pair => pair.Loser)).Select(each => each!.Name)),
    ];

    private static string Outcome(OmnibusTest test) => $"{Short(test.Statistic, 3)}, p = {Short(test.P, 2)}";

    private static string Objective(double value, int digits) =>
        double.IsFinite(value) ? Short(value, digits) : "infeasible";

    /// <summary>Five digits, or up to eight if fewer would print different medians alike.</summary>
    private static int Digits(ProblemComparison problem) => Enumerable.Range(5, 4)
        .MaxBy(digits => problem.Contestants.Select(contestant => Short(contestant.Median, digits)).Distinct().Count());
}
