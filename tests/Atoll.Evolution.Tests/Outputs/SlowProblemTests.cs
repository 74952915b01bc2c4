using Atoll.Evolution.Islands;
using Atoll.Evolution.Outputs;
using Atoll.Evolution.Plans;
using Atoll.Evolution.Runs;
using Atoll.Evolution.Settings;

namespace Atoll.Evolution.Tests.Outputs;

public sealed class SlowProblemTests
{
    /// <summary>Hock and Schittkowski's problem 71, with its constraints in units a million apart.</summary>
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void A_smooth_problem_settles_within_5000_evaluations_each_of_which_is_one_call(int seed)
    {
        var problem = new CountedProblem(Ranges(4, 1, 5), 1, x =>
        [
            x[0] * x[3] * (x[0] + x[1] + x[2]) + x[2], 1e5 * (25 - x[0] * x[1] * x[2] * x[3]),
            0.1 * (x.Sum(each => each * each) - 40),
        ]);

        var outcome = PlainLoop.Run(PlanOf(problem, seed));

        var best = outcome.Archives[0][0];
        Assert.Equal((StopReason.Settled, problem.Calls), (outcome.Stop, outcome.Evaluations));
        Assert.InRange(outcome.Evaluations, 500, 5000);
        Assert.Equal(17.014017, best.Rank.Objective, 1e-4);
        Assert.Equal(problem.Ask(best.Genes), best.Outputs);
    }

    [Theory]
    [InlineData(1, 777)]
    [InlineData(2, 1001)]
    [InlineData(1, 3)]
    public void A_budget_is_met_exactly_and_failed_points_are_counted(int objectives, int budget)
    {
        var problem = Mixed(objectives);

        var outcome = PlainLoop.Run(PlanOf(problem, 1, (StoppingRule.EvaluationsSetting, budget)));

        Assert.Equal((budget, budget), (outcome.Evaluations, problem.Calls));
        Assert.Equal(problem.Failures, outcome.Stages[0].FailedPoints);
        Assert.All(outcome.Archives[0], member => Assert.InRange(member.Genes[0], -2, 1.5));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void A_descent_pauses_with_its_epoch_and_goes_on_alike_from_a_checkpoint(int objectives)
    {
        var search = PlanOf(Mixed(objectives), 1, (SearchSettings.IslandsSetting, 1)).Open(StageStart.First)!;
        var (steady, state, best) = (new Island(search, 0), new Island(search, 0).Save(), double.MaxValue);
        for (var epoch = 0; epoch < 120; epoch++)
        {
            var (restored, report) = (Island.Load(search, 0, state), steady.Advance([]).Report);
            restored.Advance([]);

            Assert.Equal(steady.Save(), state = restored.Save());
            Assert.InRange(report.Evaluations, 0, 48);
            foreach (var elite in report.Elites.Where(each => each.Rank.Feasible))
                best = Math.Min(best, elite.Rank.Objective);
        }

        Assert.InRange(best, 0.16, 0.1601);
    }

    [Fact]
    public void A_small_grid_is_tried_once_on_each_island_and_the_search_still_ends()
    {
        var problem = new CountedProblem([new(new(1, 5), 1), new([7, 0.5, 2])], 1, x => [Math.Abs(x[0] * x[1] - 6)]);

        var outcome = PlainLoop.Run(PlanOf(problem, 1));

        Assert.Equal([3, 2], problem.ValuesOf(outcome.Archives[0][0].Genes));
        Assert.InRange(problem.Calls, 15, 8 * 15);
    }

    private static VariableDomain[] Ranges(int count, double lower, double upper) =>
        [.. Enumerable.Repeat(new VariableDomain(new Interval(lower, upper)), count)];

    /// <summary>A curved valley with a stepped variable, which fails at one side. Its least is 0.16.</summary>
    private static CountedProblem Mixed(int objectives) => new(
        [.. Ranges(2, -2, 2), new(new(0, 40), 1)], objectives, x => x[0] > 1.5 ? [] :
        [
            10 * Math.Pow(x[1] - x[0] * x[0], 2) + Math.Pow(1 - x[0], 2) + Math.Pow(x[2] - 17.4, 2),
            .. Enumerable.Repeat(x[0], objectives - 1), x[1] - 1.8,
        ]);

    private static SearchPlan PlanOf(SlowProblem problem, int seed, params (Setting Setting, int Value)[] settings) =>
        SearchPlan.Of(problem, SearchSettings.Resolve(
            settings.Aggregate(
                SettingValues.Empty.With(SearchSettings.SeedSetting, seed),
                (values, each) => values.With(each.Setting, each.Value)),
            problem));

    private sealed class CountedProblem(VariableDomain[] domains, int objectives, Func<double[], double[]> answer)
        : SlowProblem(domains, objectives, maximises: false)
    {
        public long Calls { get; private set; }

        public long Failures { get; private set; }

        public override double DifferenceStep => 1e-6;

        public override double[] Ask(double[] values, double[]? answered = null)
        {
            var outputs = answer(values);
            (Calls, Failures) = (Calls + 1, Failures + (outputs.Length == 0 ? 1 : 0));
            return outputs;
        }
    }
}
