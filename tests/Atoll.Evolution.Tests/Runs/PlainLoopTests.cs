using Atoll.Evolution.Islands;
using Atoll.Evolution.Plans;
using Atoll.Evolution.Problems;
using Atoll.Evolution.Runs;
using Atoll.Evolution.Storage;

namespace Atoll.Evolution.Tests.Runs;

public class PlainLoopTests
{
    [Theory]
    [InlineData("rosenbrock", false)]
    [InlineData("needle", false)]
    [InlineData("needle", true)]
    public void OneSeedGivesOneAnswerOnAnyThreads(string name, bool polish)
    {
        byte[] Run(int seed, int threads) => Bytes(PlainLoop.Run(
            new TestProblem(name).Plan(
                (SearchSettings.SeedSetting, seed), (SearchSettings.PolishSetting, polish),
                (StoppingRule.EpochsSetting, 6)),
            threads));

        Assert.Equal(Run(1, 1), Run(1, 3));
        Assert.NotEqual(Run(1, 1), Run(2, 1));
    }

    [Fact]
    public void ATargetStopsTheRunAtTheFirstEpochThatMeetsIt()
    {
        var problem = new TestProblem("rosenbrock");
        var outcome = PlainLoop.Run(problem.Plan((StoppingRule.TargetSetting, 1e-3)));
        var shorter = PlainLoop.Run(problem.Plan((StoppingRule.EpochsSetting, outcome.Epochs - 1)));

        Assert.Equal((StopReason.Target, StopReason.Epochs), (outcome.Stop, shorter.Stop));
        Assert.True(outcome.Best!.Objective <= 1e-3 && shorter.Best!.Objective > 1e-3);
    }

    [Fact]
    public void AnInfeasibleBestNeverMeetsATarget()
    {
        var outcome = PlainLoop.Run(new TestProblem("impossible").Plan(
            (StoppingRule.TargetSetting, 100.0), (SearchSettings.PatienceSetting, 0.05)));

        Assert.Equal(StopReason.Settled, outcome.Stop);
        Assert.Equal(1, outcome.Best!.Violation, 1e-6);
    }

    [Fact]
    public void ARunThatATimeLimitEndedIsRepeatedByItsEpochs()
    {
        var problem = new TestProblem("rosenbrock");
        var timed = PlainLoop.Run(problem.Plan((StoppingRule.SecondsSetting, 0.05)));

        Assert.Equal(StopReason.Time, timed.Stop);
        Assert.Equal(Bytes(timed), Bytes(PlainLoop.Run(problem.Plan((StoppingRule.EpochsSetting, timed.Epochs)))));
    }

    [Fact]
    public void ABudgetReplacesTheDefaultRuleAndIncludesPolishing()
    {
        var problem = new TestProblem("disc", 2);
        var settled = PlainLoop.Run(problem.Plan((SearchSettings.PolishSetting, true)));
        var budget = 2 * settled.Evaluations + 1;
        var budgeted = PlainLoop.Run(
            problem.Plan((SearchSettings.PolishSetting, true), (StoppingRule.EvaluationsSetting, budget)));

        Assert.Equal((StopReason.Settled, StopReason.Evaluations), (settled.Stop, budgeted.Stop));
        Assert.Equal(budget, budgeted.Evaluations);
        Assert.Equal(budget, budgeted.Stages[0].Standings.Sum(standing => standing.Evaluations));
    }

    [Fact]
    public void RestartsFillTheArchiveWithDistinctOptimaInOrder()
    {
        var stage = PlainLoop.Run(new TestProblem("wells", 1).Plan(
            (SearchSettings.PolishSetting, true), (SearchSettings.PopulationSetting, 4))).Stages[0];

        Assert.True(stage.Restarts > 100);
        Assert.Equal([1, -1, 3], stage.Archive.Take(3).Select(each => (int)Math.Round(each.Genes[0] * 3 / Math.PI)));
    }

    [Fact]
    public void WithoutPolishingNothingRestarts() =>
        Assert.Equal(
            0, PlainLoop.Run(new TestProblem("sphere").Plan((StoppingRule.EpochsSetting, 60))).Stages[0].Restarts);

    [Fact]
    public void StagesShareTheBudgetAndHandTheirArchiveOn()
    {
        var problem = new TestProblem("rosenbrock");
        var settings = TestProblem.Settings(problem, (StoppingRule.EvaluationsSetting, 20_001));
        var plan = new SearchPlan(settings, earlier => earlier switch
        {
            [] => new("wide", problem) { StagesAfter = 1 },
            [var found] => new("narrow", problem) { Starts = [found[0].Genes] },
            _ => null,
        });

        var stages = PlainLoop.Run(plan).Stages;

        Assert.Equal([10_000, 10_001], stages.Select(stage => stage.Evaluations));
        Assert.False(stages[0].Archive[0].Rank.Beats(stages[1].Archive[0].Rank));
    }

    [Fact]
    public void AnAggregatorGoesOnFromItsSavedStateExactlyHoweverItsReportsAreGrouped()
    {
        var plan = new TestProblem("wells").Plan(
            (SearchSettings.PolishSetting, true), (SearchSettings.TopologySetting, "none"));
        RunAggregator steady = new(plan), reloaded = new(plan);
        var islands = Enumerable.Range(0, 3).Select(index => new Island(steady.Search, index)).ToList();
        while (steady.Stop is null)
        {
            var reports = islands.ConvertAll(island => island.Advance([]).Report);
            reloaded = RunAggregator.Load(plan, reloaded.Save());
            var backwards = EpochSummary.Of(plan.Settings, []);
            var groups = Enumerable.Reverse(reports).Chunk(2).Select(some => EpochSummary.Of(plan.Settings, some));
            foreach (var group in groups)
                BinaryFormat.Decode(BinaryFormat.Encode(group.Write), backwards.AddFrom);
            steady.Fold(EpochSummary.Of(plan.Settings, reports));
            reloaded.Fold(backwards);
            Assert.Equal(steady.Save(), reloaded.Save());
        }
    }

    [Fact]
    public void DamagedOrLaterStateIsRefused()
    {
        var search = new TestProblem("sphere").Plan().Open(StageStart.First)!;
        var state = new Island(search, 0).Save();

        Assert.All([state[..^9], [.. state, 0], [BinaryFormat.Version + 1, .. state[1..]]], (byte[] bytes) =>
            Assert.Throws<InvalidDataException>(() => Island.Load(search, 0, bytes)));
    }

    [Fact]
    public void AnArchiveKeepsTheBetterOfTwoAlikeAndDropsItsWorst()
    {
        var archive = new EliteArchive(new([new Gene(0, 100)]), 2);
        (double Gene, double Objective)[] offers = [(10, 5), (11, 6), (12, 4), (50, 7), (90, 6), (70, 8)];

        Assert.Equal(
            [true, false, true, true, true, false],
            offers.Select(each => archive.Offer(new([each.Gene], new(each.Objective, 0)))));
        Assert.Equal([12, 90], archive.Members.Select(member => member.Genes[0]));
    }

    private static byte[] Bytes(RunOutcome outcome) =>
        BinaryFormat.Encode(writer => writer.WriteList(outcome.Stages, StageOutcome.Write));
}
