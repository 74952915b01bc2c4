using Atoll.Evolution.Plans;
using Atoll.Evolution.Problems;
using Atoll.Evolution.Runs;
using Atoll.Evolution.Settings;
using Atoll.Jobs.Documents;
using Atoll.Mechanisms.Methods;
using Atoll.Mechanisms.Model;
using Atoll.Testing;

namespace Atoll.Jobs.Tests.Methods;

/// <summary>The methods are tried on built-in cases, since they must serve every family.</summary>
public class SynthesisTests
{
    public static TheoryData<string> OneOfEachFamily { get; } =
        ["path-18-free", "ackermann", "dwell-angles", "dwell-spherical", "rocker-swing", "slider-balance",
            "link-shape-rod", "g06"];

    [Theory]
    [MemberData(nameof(OneOfEachFamily))]
    public void Levels_and_narrowings_each_begin_from_the_best_so_far_in_a_smaller_box(string id)
    {
        var levels = JobLoader.Load(id).Mechanism.Problem.Maximises ? new[] { 0.5, 1.0 } : [0.5, 0.2];
        var job = Load(
            id, ("method.accuracyLevels", levels), ("method.narrowings", 2L), ("search.evaluations", 24_000L));
        var outcome = PlainLoop.Run(job.Plan);
        Assert.Equal(
            [$"search, level {levels[0]}", $"search, level {levels[1]}", "search, narrowing 1", "search, narrowing 2"],
            outcome.Stages.Take(4).Select(stage => stage.Name));
        for (var step = 1; step < 4; step++)
        {
            Assert.False(outcome.Archives[step - 1][0].Rank.GainsOn(outcome.Archives[step][0].Rank, 1e-9));
            var box = job.Plan.Open(new([.. outcome.Archives.Take(step)], 0, 0))!.Stage.Box;
            var share = step < 2 ? 0.4 : Math.Pow(0.25, step - 1);
            Assert.All(box.Genes.Zip(job.Mechanism.Problem.Box.Genes), pair =>
                Assert.InRange(pair.First.Width, 0, share * pair.Second.Width * (1 + 1e-9)));
        }

        Assert.True(Best(job, outcome).Feasible);
    }

    [Theory]
    [MemberData(nameof(OneOfEachFamily))]
    public void A_starting_design_is_never_lost_to_a_worse_one(string id)
    {
        var first = Load(id, ("search.evaluations", 24_000L));
        var design = first.Synthesis.Designs(PlainLoop.Run(first.Plan))[0];
        var job = From(first, design, ("search.evaluations", 1L), ("search.seed", 2L));
        var (before, after) = (first.Mechanism.Assess(design), Best(job, PlainLoop.Run(job.Plan)));
        Assert.True(before.Feasible && after.Feasible);
        Assert.True(
            job.Mechanism.Problem.InOwnSense(after.Objective) <= job.Mechanism.Problem.InOwnSense(before.Objective));
    }

    [Fact]
    public void A_starting_design_outlives_a_run_that_ends_before_its_dyad_is_fitted()
    {
        var (job, published) =
            Published("dwell-angles", "Test B", ("method.route", "four-bar-first"), ("search.epochs", 1L));
        Assert.Equal(1, Best(job, PlainLoop.Run(job.Plan)).Objective / published.Recomputed, 1e-8);
    }

    [Fact]
    public void A_search_near_the_start_keeps_its_branches_and_its_fixed_variables()
    {
        var (job, published) = Published(
            "dwell-planar", "Table 2, This work", ("method.nearStart", 0.02), ("bounds.r2", 1.0),
                ("search.evaluations", 20_000L));
        var design = job.Synthesis.Designs(PlainLoop.Run(job.Plan))[0];
        Assert.Equal(published.Branches, design.Branches);
        Assert.InRange(job.Mechanism.Assess(design).Objective, 2.42e-4, published.Recomputed);
        foreach (var (variable, value) in job.Mechanism.Variables.Zip(design.Values))
            Assert.Equal(
                variable.Name == "r2" ? 1 : published.Design[variable.Name], value, 0.0200001 * variable.Range.Width);
    }

    [Fact]
    public void Default_bounds_make_room_for_a_starting_design_but_given_ones_stand()
    {
        var job = Job.FromJson("""
            {mechanism: ackermann, vehicle: {track: 1, wheelbase: 2}, bounds: {xi: [-5, 5]},
             start: {design: {h: 0.6, x: 0, xi: -9}}}
            """);
        Assert.Equal([new(0.1, 0.6), new(-0.5, 0.5), new Interval(-5, 5)],
            job.Mechanism.Variables.Select(variable => variable.Range));
        Assert.Equal(job.ToJson(), Job.FromJson(job.ToJson()).ToJson());
    }

    [Theory]
    [InlineData("together", 4)]
    [InlineData("four-bar-first", 8)]
    public void Both_of_Kebrles_routes_meet_his_four_levels(string route, int stages)
    {
        var job =
            Load("dwell-angles", ("method.route", route), ("method.accuracyLevels", new[] { 0.1, 0.05, 0.01, 0.005 }));
        var outcome = PlainLoop.Run(job.Plan);
        var assessment = Best(job, outcome);
        Assert.Equal(stages, outcome.Stages.Count);
        Assert.True(assessment.Feasible);
        Assert.All(assessment.Misses, miss => Assert.InRange(
            Math.Max(miss.Distance!.Value, double.DegreesToRadians(Math.Abs(miss.Output ?? 0))), 0, 0.005));
    }

    [Fact]
    public void The_four_bar_stays_frozen_while_the_output_dyad_is_fitted()
    {
        var job = Load("dwell-angles", ("method.route", "four-bar-first"), ("search.patience", 0.1));
        var outcome = PlainLoop.Run(job.Plan);
        Assert.Equal(["four-bar", "output dyad"], outcome.Stages.Select(stage => stage.Name));
        Assert.Equal(outcome.Archives[0][0].Genes[..9], outcome.Archives[1][0].Genes[..9]);
        Assert.InRange(outcome.Archives[0][0].Rank.Objective, 0, 2.9e-8);
        Assert.InRange(Best(job, outcome).Objective, 2.43e-5, 2.44e-5);
    }

    [Fact]
    public void A_variable_near_zero_keeps_room_to_move_between_levels()
    {
        var job = Load("sphere", ("method.accuracyLevels", new[] { 1.0, 0.1 }));
        var whole = job.Mechanism.Problem.Box;
        var stage = job.Plan.Open(new([[new Candidate(new double[whole.Dimension], new(0.5, 0))]], 0, 0))!.Stage;
        Assert.All(stage.Box.Genes, gene => Assert.Equal(0.1 * whole[0].Width, gene.Width, 1e-12));
    }

    [Theory]
    [InlineData("path-18-free")]
    [InlineData("hybrid-25")]
    public void A_four_bars_accuracy_is_its_worst_miss(string id)
    {
        var (job, _) = Published(id, "Table");
        var misses = job.Mechanism.Assess(job.Start!).Misses;
        var worst = misses.Max(miss => Math.Max(miss.Distance ?? 0,
            double.DegreesToRadians(Math.Max(Math.Abs(miss.Coupler ?? 0), Math.Abs(miss.Output ?? 0)))));
        Assert.Equal(worst, ((IMeetsTargets)job.Mechanism.Problem).WorstMiss(job.Mechanism.Encode(job.Start!)), 1e-9);
    }

    [Fact]
    public void The_starting_region_follows_the_targets_and_the_search_may_leave_it()
    {
        // The points have their centroid at (-0.645, 2.474) and lie within 2.066 of it.
        var job = Load("dwell-angles", ("method.region", "targets"));
        var stage = job.Plan.Open(StageStart.First)!.Stage;
        var corner = job.Mechanism.Decode([.. stage.Region!.Genes.Select(gene => gene.Upper)]).Values;
        Assert.Equal(-0.645 + 3 * 2.066, corner[0], 3e-3);
        Assert.Equal(8, corner[1], 1e-12);
        Assert.Equal(3 * 2.066, corner[3], 3e-3);
        Assert.Equal(job.Mechanism.Problem.Box, stage.Box);
    }

    [Theory]
    [InlineData("ackermann", "method.region", "targets", "target points")]
    [InlineData("ackermann", "method.nearStart", "0.1", "under start")]
    [InlineData("dwell-angles", "method.accuracyLevels", "0.01,0.1", "below the one before")]
    [InlineData("rocker-swing", "method.accuracyLevels", "1.2,1", "above the one before")]
    public void A_method_that_does_not_suit_the_job_is_refused(string id, string key, string value, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Load(id, (key, value))).Message);

    private static Job Load(string id, params (string Key, object? Value)[] given) =>
        JobLoader.Load(
            id, given.Append((Key: "search.seed", Value: 1L)).ToDictionary(each => each.Key, each => each.Value));

    private static Job From(Job job, Design start, params (string Key, object? Value)[] given)
    {
        var map = job.ToMap();
        map["start"] = DesignFile.Write(start, job.Mechanism);
        return Job.FromJson(JsonText.Write(map)).With(given.ToDictionary(each => each.Key, each => each.Value));
    }

    private static (Job Job, PublishedDesign Design) Published(
        string id, string label, params (string, object?)[] given)
    {
        var (job, published) = (Load(id), Papers.Case(id).Design(label));
        return (From(job, new(published.ValuesOf(job.Mechanism.Variables.Select(each => each.Name)),
            published.Branches), given), published);
    }

    private static Assessment Best(Job job, RunOutcome outcome) =>
        job.Mechanism.Assess(job.Synthesis.Designs(outcome)[0]);
}
