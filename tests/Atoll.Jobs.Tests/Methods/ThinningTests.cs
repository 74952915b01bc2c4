using Atoll.Evolution.Islands;
using Atoll.Evolution.Plans;
using Atoll.Evolution.Runs;
using Atoll.Jobs.Documents;
using Atoll.Jobs.Results;
using Atoll.Mechanisms.Model;
using Atoll.Numerics;
using Atoll.Testing;

namespace Atoll.Jobs.Tests.Methods;

public sealed class ThinningTests : IDisposable
{
    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("x,y,crank", "mechanism=four-bar")]
    [InlineData("x,y", "mechanism=four-bar")]
    [InlineData("x,y,crank", "layout=four-bar")]
    [InlineData("x,y", "layout=four-bar")]
    public void A_long_table_is_fitted_down_to_its_scatter_and_no_population_sees_all_of_it(string columns, string key)
    {
        var (job, scatter) = Load(3000, columns, key);
        var outcome = PlainLoop.Run(job.Plan);
        var result = RunResult.Create(job, "", outcome, 0);

        // Free timing takes up some of the scatter along the path, which is at most half of it.
        Assert.True(result.Feasible);
        Assert.InRange(result.Assessment!.Objective / scatter, columns.Contains("crank") ? 0.99 : 0.49, 1);
        Assert.Equal(3000, result.Assessment.Misses.Count);
        Assert.All(StagesOf(job, outcome), stage => Assert.True(stage.OnlyPolishes || stage.Box.Dimension < 100));
        Assert.True(StagesOf(job, outcome)[^1].OnlyPolishes);
    }

    [Theory]
    [InlineData("x,y,crank,dwell", "mechanism=stephenson")]
    [InlineData("x,y,dwell", "mechanism=stephenson", "method.route=four-bar-first")]
    [InlineData("x,y,z,crank", "mechanism=spherical-four-bar")]
    [InlineData("crank,output", "mechanism=ackermann", "vehicle.track=1.5")]
    [InlineData("x,y", "mechanism=four-bar", "method.narrowings=1")]
    public void The_last_stage_scores_as_the_checker_does_and_gains(string columns, params string[] keys)
    {
        var (job, _) = Load(600, columns, [.. keys, "search.patience=0.05"]);
        var outcome = PlainLoop.Run(job.Plan);
        var polished = RunResult.Create(job, "", outcome, 0).Assessment!;
        var cutShort = outcome with { Stages = [.. outcome.Stages.SkipLast(1)] };
        var before = RunResult.Create(job, "", cutShort, 0).Assessment!;

        Assert.Equal("all targets", outcome.Stages[^1].Name);
        Assert.True(polished.Feasible);
        Assert.Equal(1, outcome.Best!.Objective / polished.Objective, 1e-6);
        Assert.True(polished.Objective < before.Objective);
    }

    [Fact]
    public void Without_polishing_the_key_rows_alone_are_searched_and_the_result_is_checked_on_all()
    {
        var (job, _) = Load(3000, "x,y", "search.polish=false", "search.epochs=2");
        var outcome = PlainLoop.Run(job.Plan);

        Assert.InRange(Assert.Single(StagesOf(job, outcome)).Box.Dimension, 50, 100);
        Assert.Equal(3000, RunResult.Create(job, "", outcome, 0).Assessment!.Misses.Count);
    }

    [Fact]
    public void A_design_goes_into_the_key_rows_and_comes_back()
    {
        var (job, _) = Load(1000, "x,y", "search.epochs=1");
        var genes = PlainLoop.Run(job.Plan).Stages[0].Archive[0].Genes;
        var again = job.Mechanism.Encode(job.Mechanism.Decode(genes));

        var scores = new[] { genes, again }
            .Select(each => job.Mechanism.Problem.Score([.. each.Select(gene => (Lanes)gene)]).Objective[0]);
        Assert.Equal(1, scores.Aggregate((one, other) => one / other), 1e-3);
    }

    [Fact]
    public void An_island_that_only_polishes_goes_on_from_its_saved_state_to_the_same_end()
    {
        var (job, _) = Load(1000, "x,y", "search.islands=2");
        var stages = PlainLoop.Run(job.Plan).Stages;
        var search = job.Plan.Open(new([stages[0].Archive], stages[0].Evaluations, stages[0].Epochs))!;
        var island = new Island(search, 0);
        Assert.NotEmpty(island.Advance([]).Report.Elites);
        var copy = Island.Load(search, 0, island.Save());

        Assert.True(island.Advance([]).Report.Evaluations > 0);
        copy.Advance([]);
        Assert.Equal(island.Save(), copy.Save());
    }

    [Fact]
    public void A_budget_of_evaluations_is_never_exceeded()
    {
        var (job, _) = Load(1000, "x,y", "search.evaluations=900");
        Assert.InRange(PlainLoop.Run(job.Plan).Evaluations, 450, 900);
    }

    [Fact]
    public void Time_is_kept_back_for_a_long_table_only()
    {
        Assert.Equal(5, Load(200, "x,y", "search.time=5").Job.Plan.Stop.Seconds);
        Assert.Equal(4.4, Load(20_000, "x,y", "search.time=5").Job.Plan.Stop.Seconds!.Value, 1e-9);
        Assert.Equal(0.15, Load(20_000, "x,y", "search.time=0.5").Job.Plan.Stop.Seconds!.Value, 1e-9);
    }

    /// <summary>A Jacobian's working memory must not grow with the rows, for there is only so much of it.</summary>
    [Fact]
    public void The_longest_table_is_polished_for_a_layout_in_a_space()
    {
        var (job, scatter) = Load(
            100_000, "x,y", "layout=four-bar", """space.avoid={"box":[900,900,901,901]}""", "search.patience=0.1");
        var last = PlainLoop.Run(job.Plan).Stages[^1];

        Assert.Equal("finish", last.Name);
        Assert.InRange(last.Archive[0].Rank.Objective / scatter, 0.49, 1.01);
    }

    [Fact]
    public void Key_rows_carry_every_weight_and_lose_no_kind_of_row()
    {
        Target[] targets = [.. Enumerable.Range(0, 5000).Select(row => new Target
        {
            X = row,
            Y = 0,
            Dwell = row is >= 700 and < 705,
            Coupler = row == 3333 ? 10 : null,
            Weight = row == 1234 ? 1000 : row is > 4000 and < 4500 ? 0 : 1,
        })];

        var keys = KeyRow.Of(targets, 64).Select(key => key.In(targets)).ToList();

        Assert.InRange(keys.Count, 50, 75);
        Assert.Equal(targets.Sum(row => row.Weight), keys.Sum(row => row.Weight), 1e-9);
        Assert.Equal(5, keys.Where(row => row.Dwell).Sum(row => row.Weight), 1e-9);
        Assert.Equal(1, Assert.Single(keys, row => row.Coupler is not null).Weight);
        Assert.InRange(Assert.Single(keys, row => row.X == 1234).Weight, 1000, 1200);
    }

    private static List<Stage> StagesOf(Job job, RunOutcome outcome) =>
    [
        .. outcome.Stages.Select((_, index) => job.Plan.Open(new([.. outcome.Archives.Take(index)], 0, 0))!.Stage),
    ];

    private (Job Job, double Scatter) Load(int rows, string columns, params string[] keys)
    {
        var (csv, scatter) = LongTable.Of(rows, columns);
        folder.Write("long.csv", csv);
        var settings = keys.Append("search.seed=1").Select(key => key.Split('=', 2)).ToDictionary(
            pair => pair[0], object? (pair) => DocumentReader.Parse($"value: {pair[1]}", "key")
                .AsMap("key").Required("value"));
        return (JobLoader.Load(folder.PathOf("long.csv"), settings), scatter);
    }
}
