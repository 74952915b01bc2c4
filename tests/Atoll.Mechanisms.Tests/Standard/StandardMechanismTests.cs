using Atoll.Evolution.Plans;
using Atoll.Evolution.Runs;
using Atoll.Evolution.Settings;
using Atoll.Mechanisms.Model;
using Atoll.Mechanisms.Standard;

namespace Atoll.Mechanisms.Tests.Standard;

public sealed class StandardMechanismTests
{
    private static readonly Dictionary<string, Func<double[], double>> Textbook = new()
    {
        ["sphere"] = x => x.Sum(each => each * each),
        ["rosenbrock"] = x => x.Zip(x.Skip(1), (a, b) => 100 * Math.Pow(b - a * a, 2) + Math.Pow(1 - a, 2)).Sum(),
        ["rastrigin"] = x => 10 * x.Length + x.Sum(each => each * each - 10 * Math.Cos(Math.Tau * each)),
        ["ackley"] = x => 20 + Math.E - 20 * Math.Exp(-0.2 * Math.Sqrt(x.Average(each => each * each)))
            - Math.Exp(x.Average(each => Math.Cos(Math.Tau * each))),
        ["griewank"] = x => 1 + x.Sum(each => each * each) / 4000
            - x.Select((each, index) => Math.Cos(each / Math.Sqrt(index + 1))).Aggregate((a, b) => a * b),
    };

    public static TheoryData<string> Scalable => [.. Textbook.Keys];

    [Theory]
    [MemberData(nameof(Scalable))]
    public void A_scalable_function_is_the_textbook_one_in_any_dimension_and_shifted(string name)
    {
        var random = new Random(1);
        foreach (var (dimension, shift) in new[] { (2, 0.0), (7, 3.0), (100, 0.0) })
        {
            var point = Enumerable.Range(0, dimension).Select(_ => 10 * random.NextDouble() - 5).ToArray();
            var assessment = Create(name, dimension, shift).Assess(new([.. point.Select(each => each + shift)], []));

            Assert.Equal(1, assessment.Objective / Textbook[name](point), 1e-12);
            Assert.All(assessment.Checks, check => Assert.True(check.Passed));
        }
    }

    [Theory]
    [InlineData("g01", -15)]
    [InlineData("g06", -6961.8138755802)]
    [InlineData("g09", 680.6300573744)]
    [InlineData("g11", 0.7499)]
    [InlineData("g13", 0.0539415140)]
    public void A_search_finds_the_published_optimum_of_a_constrained_problem_and_nothing_better(
        string name, double optimum)
    {
        var mechanism = Create(name);
        var values = SettingValues.Empty.With(SearchSettings.SeedSetting, 1)
            .With(StoppingRule.EvaluationsSetting, 4_000_000);
        var outcome = PlainLoop.Run(
            SearchPlan.Of(mechanism.Problem, SearchSettings.Resolve(values, mechanism.Problem)));
        var assessment = mechanism.Assess(mechanism.Decode(outcome.Archives[0][0].Genes));

        Assert.True(assessment.Feasible);
        Assert.InRange((assessment.Objective - optimum) / Math.Abs(optimum), -1e-8, 3e-4);
    }

    [Fact]
    public void A_broken_constraint_is_named_with_its_value()
    {
        var assessment = Create("g11").Assess(new([0.5, 0.75], []));

        Assert.False(assessment.Feasible);
        Assert.Equal(("h1", 0.5),
            assessment.Checks.Where(check => !check.Passed).Select(check => (check.Name, check.Value)).Single());
        Assert.False(Create("g13").Assess(new([1e300, 1e300, 0, 1, 1], [])).Feasible);
    }

    [Theory]
    [InlineData("rosenbrock", 1, 0, "at least 2")]
    [InlineData("g06", 3, 0, "exactly 2")]
    [InlineData("g06", 2, 1, "cannot be moved")]
    public void A_dimension_or_shift_that_a_function_lacks_is_refused(
        string name, int dimension, double shift, string part) =>
        Assert.Contains(part, Assert.Throws<InputException>(() => Create(name, dimension, shift)).Message,
            StringComparison.Ordinal);

    private static Mechanism Create(string name, int? dimension = null, double shift = 0) =>
        StandardMechanism.Family.Create(new(
        [],
        SettingValues.Empty.With(StandardMechanism.Function, name).With(StandardMechanism.Dimension, dimension)
            .With(StandardMechanism.Shift, shift),
        new Dictionary<string, Interval>()));
}
