using Atoll.Evolution.Fronts;
using Atoll.Evolution.Runs;
using Atoll.Jobs.Results;
using Atoll.Testing;

namespace Atoll.Jobs.Tests.OwnProblems;

public sealed class FormulaSearchTests
{
    [Theory]
    [InlineData("welded-beam", 1.7248523, "g1 g2 g3 g6")]
    [InlineData("coil-spring", 0.012665233, "g1 g2")]
    [InlineData("speed-reducer", 2994.471066, "g5 g6 g8 g11")]
    [InlineData("pressure-vessel", 6059.714335, "g1 g3")]
    [InlineData("gear-train", 2.700857e-12, "")]
    public void An_example_reaches_its_published_value(string name, double best, string active)
    {
        var result = Solve(File.ReadAllText(Repository.PathOf($"examples/formulas/{name}.yaml")));

        Assert.True(result.Feasible);
        Assert.Equal(1, result.Assessment!.Objective / best, 1e-6);
        Assert.Equal(active, ActiveIn(result));
    }

    [Theory]
    [InlineData("x: [0, 2], y: [0, 2]", "maximise: x * y", "x + 2 * y == 2", new[] { 1, 0.5 })]
    [InlineData("x: [0, 2e-9], y: [0, 2e9]", "minimise: 1e9 * x + y / 4e9", "x * y >= 1", new[] { 5e-10, 2e9 })]
    [InlineData("x: [0, 50], y: [0, 100]", "minimise: (x - 3)^2 + y", "y == exp(x)", new[] { 1.2519, 3.4970 })]
    [InlineData("n: {range: [0, 1e4], step: 1}", "maximise: n", "1e8 + n == 100000007", new[] { 7.0 })]
    [InlineData("n: {range: [0, 9], step: 1}", "maximise: n", "0.1 * n <= 0.3", new[] { 3.0 })]
    [InlineData("x: [-9, 9], k: {values: [8, 1, 3]}", "minimise: sqrt(x) + k", "x * k >= 16", new[] { 16 / 3.0, 3 })]
    public void Equalities_units_steps_and_undefined_regions_are_handled(
        string variables, string objective, string constraint, double[] expected)
    {
        var result = Solve($"{{mechanism: formula, variables: {{{variables}}}, {objective}, subjectTo: {constraint}}}");

        Assert.True(result.Feasible);
        Assert.All(expected.Zip(result.Design!.Values), pair => Assert.Equal(1, pair.Second / pair.First, 1e-3));
    }

    /// <summary>Against the true front's hypervolume up to 1.1, of which so many points can only have most.</summary>
    [Theory]
    [InlineData("zdt1", 0.87667, 0.995)]
    [InlineData("zdt2", 0.54333, 0.995)]
    [InlineData("zdt3", 1.33176, 0.995)]
    [InlineData("dtlz2", 0.80740, 0.95)]
    public void A_front_is_found_whole_and_survives_being_stored(string name, double whole, double share)
    {
        var (job, least) = TextbookFronts.All[name];

        var result = Solve(job + "\nsearch.islands: 4\nsearch.evaluations: 200000");

        var places = result.Front.Select(
            member => member.Assessment.Objectives.Zip(least, (value, low) => (value - low) / (1.1 - low)).ToArray());
        Assert.InRange(least.Aggregate(Hypervolume.Of(places), (part, low) => part * (1.1 - low)) / whole, share, 1);
        Assert.Equal(result.Design!.Values, result.Front[0].Design.Values);
        Assert.Equal(result.ToJson(), RunResult.FromJson(result.ToJson()).ToJson());
    }

    [Fact]
    public void A_point_whose_equality_is_undefined_is_no_part_of_a_front()
    {
        var result = Solve("""
            {mechanism: formula, variables: {x: [0, 1], y: [0, 1]}, minimise: [x, y], subjectTo: sqrt(x - 0.5) + y == 1,
             search: {islands: 2, evaluations: 20000, front: 10}}
            """);

        Assert.InRange(result.Front.Count, 5, 10);
    }

    [Fact]
    public void A_design_off_its_steps_or_bounds_is_not_feasible()
    {
        var job = Job.FromJson("{mechanism: formula, variables: {n: {range: [1, 6], step: 2}}, minimise: n}");

        Assert.Equal(
            [false, true, false, true, false, false],
            ((double[])[-1, 1, 2, 5, 6, 7]).Select(value => job.Mechanism.Assess(new([value], [])).Feasible));
    }

    [Theory]
    [InlineData("formula-result-1.json", 4, "g1")]
    [InlineData("program-result-1.json", 0, "g2 g3")]
    public void A_stored_result_opens_with_no_program(string file, int front, string active)
    {
        var result = RunResult.Load(Repository.PathOf($"tests/Atoll.Jobs.Tests/Fixtures/{file}"));

        Assert.Equal((true, front, active), (result.Feasible, result.Front.Count, ActiveIn(result)));
    }

    private static string ActiveIn(RunResult result) =>
        string.Join(' ', result.Assessment!.Checks.Where(check => check.IsActive == true).Select(check => check.Name));

    private static RunResult Solve(string text)
    {
        var job = Job.FromJson(text).With(new Dictionary<string, object?> { ["search.seed"] = 1 });
        return RunResult.Create(job, "test", PlainLoop.Run(job.Plan), 0);
    }
}
