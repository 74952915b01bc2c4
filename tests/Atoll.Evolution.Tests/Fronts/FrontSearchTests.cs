using Atoll.Evolution.Fronts;
using Atoll.Evolution.Islands;
using Atoll.Evolution.Migration;
using Atoll.Evolution.Plans;
using Atoll.Evolution.Problems;
using Atoll.Evolution.Runs;
using Atoll.Evolution.Settings;
using Atoll.Evolution.Storage;
using Atoll.Numerics;

namespace Atoll.Evolution.Tests.Fronts;

/// <summary>On a problem that has nothing to do with linkages.</summary>
public class FrontSearchTests
{
    [Fact]
    public void It_finds_the_known_front_within_its_exact_budget()
    {
        var outcome =
            PlainLoop.Run(Plan((StoppingRule.EvaluationsSetting, 30_001), (SearchSettings.IntervalSetting, 300)));

        var stage = Assert.Single(outcome.Stages);
        Assert.Equal(30_001, outcome.Evaluations);
        Assert.Equal(30_001, stage.Front!.Effort.Sum(part => part.Evaluations));
        Assert.Equal(60, stage.Archive.Count);
        Assert.All(
            stage.Archive, each => Assert.Equal(1 - each.Traits!.Figures[0], Math.Sqrt(each.Rank.Objective), 0.1));

        // The area above the parabola is 2/3.
        Assert.InRange(stage.Front.Now.Hypervolume, 0.64, 2.0 / 3);
        Assert.True(stage.Standings.Sum(standing => standing.MigrantsSent) > 0);
    }

    [Fact]
    public void Without_a_budget_it_settles() =>
        Assert.Equal(StopReason.Settled, PlainLoop.Run(Plan((SearchSettings.PatienceSetting, 0.01))).Stop);

    [Fact]
    public void An_island_and_the_aggregator_go_on_from_their_saved_states_exactly()
    {
        var plan = Plan((SearchSettings.IntervalSetting, 70));
        RunAggregator steady = new(plan), reloaded = new(plan);
        Island island = new(steady.Search, 0), restored = new(steady.Search, 0),
            other = new(Plan().Open(StageStart.First)!, 1);
        for (var epoch = 0; epoch < 30; epoch++)
        {
            MigrantBatch[] immigrants = [other.Advance([]).Emigrants];
            (restored, reloaded) =
                (Island.Load(steady.Search, 0, restored.Save()), RunAggregator.Load(plan, reloaded.Save()));
            var (report, again) = (island.Advance(immigrants).Report, restored.Advance(immigrants).Report);
            var packed = BinaryFormat.Encode(writer => IslandReport.Write(writer, again));
            steady.Fold(EpochSummary.Of(plan.Settings, [report]));
            reloaded.Fold(EpochSummary.Of(plan.Settings, [BinaryFormat.Decode(packed, IslandReport.Read)]));

            Assert.Equal(island.Save(), restored.Save());
            Assert.Equal(steady.Save(), reloaded.Save());
        }
    }

    [Fact]
    public void A_migrant_is_taken_only_if_it_is_well_ahead_or_the_first_that_is_good_enough()
    {
        static Candidate At(double objective, bool goodEnough = false) =>
            new([0.5], new(objective, 0)) { Traits = new([0.5], 1, 1, 1, goodEnough) };
        var island = new FrontSearch(Plan().Open(StageStart.First)!, 0);

        Assert.True(island.Admit(At(0.5)));
        Assert.False(island.Admit(At(0.49)));
        Assert.True(island.Admit(At(0.45)));
        Assert.True(island.Admit(At(0.44, goodEnough: true)));
        Assert.False(island.Admit(At(0.43, goodEnough: true)));
    }

    [Fact]
    public void Effort_goes_where_it_pays_and_no_option_is_written_off()
    {
        var (shares, random, spent) = (new EffortShares(3), new RandomStream(1), new long[3]);
        for (var turn = 0; turn < 3000; turn++)
        {
            // The second is ten times as dear as the third, and neither ever gains.
            var option = shares.Choose(random, _ => 1);
            spent[option] += option == 1 ? 1000 : 100;
            shares.Record(option, option == 0 ? 1 : 0, option == 1 ? 1000 : 100);
        }

        Assert.InRange((double)spent[0] / spent.Sum(), 0.6, 0.85);
        Assert.InRange((double)spent[1] / spent[2], 0.6, 1.6);
    }

    private static SearchPlan Plan(params (Setting Setting, object? Value)[] given)
    {
        var problem = new TestProblem("sphere");
        return new(
            TestProblem.Settings(problem, given),
            earlier => earlier.Count == 0 ? new Stage("front", problem) { Front = new Parabola() } : null);
    }

    /// <summary>
    /// The figure is the first gene and the objective (1 - figure)², plus the squares of any further genes, of which a
    /// change may add or drop one.
    /// </summary>
    private sealed class Parabola : FrontProblem
    {
        public override FrontSpace Space { get; } = new(new(0, 1, false), [new(0, 1, false)], 1e-6);

        public override IReadOnlyList<int> Complexities => [1, 2, 3];

        public override Candidate Score(double[] genes, FrontTrial trial)
        {
            trial.Charge(genes.Length, 1);
            return new(genes, new((1 - genes[0]) * (1 - genes[0]) + genes[1..].Sum(gene => gene * gene), 0))
            {
                Traits = new([genes[0]], 1, genes.Length, (ulong)genes.Length, false),
            };
        }

        public override Candidate Draw(FrontTrial trial) =>
            Score([trial.Random.Uniform(), trial.Random.Uniform(), trial.Random.Uniform()], trial);

        public override Candidate Vary(Candidate parent, FrontTrial trial) => Score(
            [.. parent.Genes.Append(0.5).Take(Math.Min(3, 1 + trial.Random.Below(parent.Genes.Length + 1)))
                .Select(gene => Math.Clamp(gene + 0.2 * (trial.Random.Uniform() - 0.5), 0, 1))],
            trial);

        public override Candidate Simplify(Candidate parent, FrontTrial trial) => Score(parent.Genes[..1], trial);

        public override Candidate Polish(Candidate start, FrontTrial trial) => Score(start.Genes, trial);
    }
}
