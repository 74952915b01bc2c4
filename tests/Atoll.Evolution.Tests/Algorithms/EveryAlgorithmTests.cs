using Atoll.Evolution.Algorithms;
using Atoll.Evolution.Islands;
using Atoll.Evolution.Plans;
using Atoll.Evolution.Runs;
using Atoll.Evolution.Settings;
using Atoll.Numerics;

namespace Atoll.Evolution.Tests.Algorithms;

/// <summary>What every algorithm in the catalogue must do, in each of its variants, with no polishing.</summary>
public class EveryAlgorithmTests
{
    public static TheoryData<string> Names => [.. AlgorithmCatalog.All.Select(kind => kind.Name)];

    public static TheoryData<string> Variants =>
    [
        .. AlgorithmCatalog.All.Select(kind => kind.Name).Where(name => name != "de"),
        .. from strategy in DifferentialEvolution.Strategy.Choices
           from crossover in DifferentialEvolution.CrossoverKind.Choices
           select $"de {strategy} {crossover}",
    ];

    [Theory]
    [MemberData(nameof(Variants))]
    public void FindsKnownOptimaWithAndWithoutConstraints(string variant)
    {
        (string Name, int Dimension, double Optimum, double Within)[] problems =
        [
            ("sphere", 6, 0, 1e-6), ("rosenbrock", 2, 0, 1e-3), ("disc", 2, -2, 1e-3), ("line", 2, 1.98005, 1e-2),
            ("needle", 4, 3.999, 1e-4),
        ];
        foreach (var (name, dimension, optimum, within) in problems)
        {
            var best = PlainLoop.Run(
                Plan(new(name, dimension), variant, (StoppingRule.EvaluationsSetting, 300_000))).Best!;
            Assert.True(best.Feasible && Math.Abs(best.Objective - optimum) <= within, $"{name}: {best}");
        }
    }

    [Theory]
    [MemberData(nameof(Variants))]
    public void NeverScoresAPointOutsideTheBoundsAndMeetsItsBudgetExactly(string variant)
    {
        var scored = 0;
        var problem = new TestProblem("needle")
        {
            Watch = genes =>
            {
                scored += Lanes.Count;
                Assert.All(genes, gene => Assert.Equal(0xFF, ((gene >= -3) & (gene <= 5)).Bits));
            },
        };
        var outcome = PlainLoop.Run(
            Plan(problem, variant, (SearchSettings.PopulationSetting, 13), (StoppingRule.EvaluationsSetting, 10_007)));

        Assert.Equal(10_007, outcome.Evaluations);
        Assert.InRange(scored, 10_007, 2 * 10_007);
    }

    [Theory]
    [MemberData(nameof(Variants))]
    public void GoesOnFromItsSavedStateExactly(string variant)
    {
        foreach (var (population, polish) in (ReadOnlySpan<(int, bool)>)[(5, false), (21, false), (16, true)])
        {
            var plan = Plan(
                new("line"), variant, (SearchSettings.PopulationSetting, population),
                (SearchSettings.PolishSetting, polish));
            var search = plan.Open(StageStart.First)!;
            Island steady = new(search, 2), reloaded = new(search, 2);
            for (var epoch = 0; epoch < 6; epoch++)
            {
                reloaded = Island.Load(search, 2, reloaded.Save());
                steady.Advance([]);
                reloaded.Advance([]);
                Assert.Equal(steady.Save(), reloaded.Save());
            }
        }
    }

    [Theory]
    [MemberData(nameof(Variants))]
    public void AGenerationAllocatesNothing(string variant)
    {
        var problem = new TestProblem("rosenbrock");
        var settings = Plan(problem, variant).Settings;
        var context = new AlgorithmContext(problem, problem.Box, 24, 1, long.MaxValue);
        var algorithm = AlgorithmCatalog.Named(settings.Algorithms[0]).Create(context, settings.Values);
        context.Populate(problem.Box, guess: false);
        algorithm.Begin();
        algorithm.Generation();

        var before = GC.GetAllocatedBytesForCurrentThread();
        for (var generation = 0; generation < 1000; generation++)
            algorithm.Generation();

        // Less than a byte for each generation leaves room for the runtime to compile a rarely taken path.
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 999);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void RunsWithItsLeastPopulationAndRefusesLess(string name)
    {
        var least = AlgorithmCatalog.Named(name).LeastPopulation;
        var outcome = PlainLoop.Run(
            Plan(new("sphere"), name, (SearchSettings.PopulationSetting, least), (StoppingRule.EpochsSetting, 3)));
        var refusal = Assert.Throws<InputException>(
            () => Plan(new("sphere"), name, (SearchSettings.PopulationSetting, least - 1)));

        Assert.True(outcome.Best!.Objective < outcome.Stages[0].History[0].Objective);
        Assert.Equal($"search.population is {least - 1}, but {name} needs at least {least}.", refusal.Message);
    }

    [Fact]
    public void EverySettingRefusesBadValuesByName()
    {
        foreach (var setting in AlgorithmCatalog.All.SelectMany(kind => kind.Settings))
        {
            foreach (var value in (object?[])[-1, -1.0, double.NaN, "nonsense", new Interval(0.9, 0.1)])
            {
                var refusal = Assert.Throws<InputException>(() => SettingValues.Empty.With(setting, value));
                Assert.Equal(setting.Key, refusal.Key);
                Assert.EndsWith($"but must be {setting.Allowed}.", refusal.Message, StringComparison.Ordinal);
            }
        }
    }

    private static SearchPlan Plan(TestProblem problem, string variant, params (Setting, object?)[] given) =>
        variant.Split(' ') switch
        {
            [var name, var strategy, var crossover] => Plan(
                problem, name,
                [(DifferentialEvolution.Strategy, strategy), (DifferentialEvolution.CrossoverKind, crossover),
                    .. given]),
            _ => problem.Plan([(SearchSettings.AlgorithmsSetting, new[] { variant }), .. given]),
        };
}
