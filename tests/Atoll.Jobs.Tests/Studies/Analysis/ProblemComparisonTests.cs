using Atoll.Jobs.Studies;
using Atoll.Jobs.Studies.Analysis;
using Atoll.Jobs.Studies.Statistics;

namespace Atoll.Jobs.Tests.Studies.Analysis;

public sealed class ProblemComparisonTests
{
    private static readonly StudyRun Infeasible = new(0, -1000, false, 1000, 0, []);

    [Fact]
    public void A_contestant_is_summed_up_with_its_infeasible_runs_last()
    {
        var contestant = Of([[.. Runs(4, 1, 2, 9), Infeasible], Runs(1, 1, 1, 1, 1)]).Contestants[0];

        Assert.Equal(
            (1, 4, double.PositiveInfinity, 4),
            (contestant.Best, contestant.Median, contestant.Worst, contestant.FeasibleRuns));
        Assert.Equal(4, contestant.Mean);
        Assert.Equal(Math.Sqrt(38.0 / 3), contestant.StandardDeviation, 1e-12);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void An_infeasible_run_loses_to_any_feasible_one_whatever_its_objective(bool maximises) => Assert.Equal(
        0, Of([[Infeasible, Infeasible with { Objective = 1000 }], Runs(5, 6)], maximises).Pairs[0].Test.A12);

    [Fact]
    public void A_maximised_objective_ranks_the_other_way()
    {
        var problem = Of([Runs(1, 2, 3, 4, 5), Runs(6, 7, 8, 9, 10)], maximises: true, target: 7);

        Assert.Equal("b", problem.Pairs[0].Winner?.Name);
        Assert.Equal(
            (10, 8, 6), (problem.Contestants[1].Best, problem.Contestants[1].Median, problem.Contestants[1].Worst));
        Assert.Equal([0, 4], problem.Contestants.Select(contestant => contestant.Reached(problem.Target)));
        Assert.Equal(
            "On test, b is better than a (median 8 to 3, 100% of run pairings won, Holm p = 0.0079).",
            ConclusionText.Of(problem, new()));
    }

    [Fact]
    public void Expected_evaluations_charge_the_misses_to_the_successes()
    {
        StudyRun quick = new(0, 1, true, 1000, 0, [new(10, 9, 0), new(200, 2, 0), new(900, 1, 0)]);
        StudyRun failedItsCheck = quick with { Feasible = false };
        var problem = Of([[quick, quick, failedItsCheck, .. Runs(3)], Runs(3, 3, 3, 3)], target: 2);

        Assert.Equal((200 + 200 + 1000 + 1000) / 2, problem.Contestants[0].ExpectedEvaluations(problem.Target));
        Assert.Equal(double.PositiveInfinity, problem.Contestants[1].ExpectedEvaluations(problem.Target));
        Assert.Equal(2, problem.Contestants[0].QuartilesAfter(500).Median);
    }

    [Theory]
    [InlineData(false, 200, 202)]
    [InlineData(true, 200, 198)]
    [InlineData(false, -200, -198)]
    [InlineData(false, 0, 1e-8)]
    public void Without_a_target_success_is_to_come_near_the_best_run(bool maximises, double best, double target) =>
        Assert.Equal(target, Of([Runs(best, best), [Infeasible, Infeasible]], maximises).Target);

    [Fact]
    public void The_target_levels_run_from_the_target_to_a_typical_start()
    {
        StudyRun run = new(0, 1, true, 1000, 0, [new(10, 50, 0), new(900, 1, 0)]);
        var levels = Of([[run, run], [run, run]], target: 2).TargetLevels();

        Assert.Equal(2, levels[0]);
        Assert.Equal(50, levels[^1], 1e-9);
        Assert.Equal(levels.Order(), levels);
    }

    [Fact]
    public void The_verdict_says_when_no_difference_is_shown_and_when_none_could_be()
    {
        Assert.Equal(
            "On test, no difference shown between a and b at the 5% level.",
            ConclusionText.Of(Of([Runs(1, 3, 5, 7), Runs(2, 4, 6, 8)]), new()));
        Assert.EndsWith(
            "With 3 runs each, even a clean sweep would not show one; that takes 4.",
            ConclusionText.Of(Of([Runs(1, 2, 3), Runs(4, 5, 6)]), new()), StringComparison.Ordinal);
        Assert.Equal(
            "On test, no difference shown: no run found a feasible design.",
            ConclusionText.Of(Of([[Infeasible, Infeasible], [Infeasible, Infeasible]]), new()));
    }

    [Fact]
    public void The_verdict_names_the_pairs_that_it_cannot_tell_apart() => Assert.Equal(
        "On test, a is better than c (median 5 to 23, 100% of run pairings won, Holm p = 0.024); b is better than c; "
        + "no difference shown between a and b.",
        ConclusionText.Of(Of([Runs(1, 3, 5, 7, 9), Runs(2, 4, 6, 8, 10), Runs(21, 22, 23, 24, 25)]), new()));

    [Fact]
    public void A_difference_in_the_last_digits_is_flagged_and_can_be_rounded_away()
    {
        StudyRun[][] runs = [Runs(1, 1, 1, 1, 1), Runs([.. Enumerable.Repeat(1 + 1e-12, 5)])];

        Assert.Contains("all but equal", ConclusionText.Of(Of(runs), new()), StringComparison.Ordinal);
        Assert.Equal(1, Of(runs, significance: new(Digits: 9)).Pairs[0].PHolm);
    }

    [Theory]
    [InlineData(5, "Across the 5 problems, no difference shown: they are too few to rank 2 contestants.")]
    [InlineData(
        6, "Across the 6 problems the contestants differ (Friedman p = 0.014); the best mean rank, 1, goes to b.")]
    public void A_clean_sweep_of_the_problems_counts_only_if_chance_would_seldom_give_it(
        int problems, string expected) =>
        Assert.Equal(expected, ConclusionText.Across(
            OmnibusTest.Friedman([.. Enumerable.Repeat<double[]>([2, 1], problems)]), ["a", "b"],
            [.. Enumerable.Repeat(Of([Runs(6, 7, 8, 9, 10), Runs(1, 2, 3, 4, 5)]), problems)], new()));

    [Fact]
    public void A_lead_across_problems_that_no_one_problem_shows_is_doubted() =>
        Assert.EndsWith("more than rounding.", ConclusionText.Across(
            OmnibusTest.Friedman([.. Enumerable.Repeat<double[]>([2, 1], 6)]), ["a", "b"],
            [.. Enumerable.Repeat(Of([Runs(2, 2), Runs(1, 1)]), 6)], new()));

    private static StudyRun[] Runs(params double[] objectives) =>
        [.. objectives.Select(objective => new StudyRun(0, objective, true, 1000, 0, [new(1000, objective, 0)]))];

    private static ProblemComparison Of(
        StudyRun[][] runs, bool maximises = false, double? target = null, SignificanceRule? significance = null) =>
        new("test", maximises, target, [.. runs.Select((_, index) => $"{(char)('a' + index)}")], runs,
            significance ?? new());
}
