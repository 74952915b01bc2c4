using System.Text.Json;
using Atoll.Jobs.Studies.Statistics;
using Atoll.Testing;

namespace Atoll.Jobs.Tests.Studies.Statistics;

public sealed class StatisticsTests
{
    [Fact]
    public async Task Every_statistic_equals_SciPys_with_and_without_ties_on_either_side_of_the_exact_test()
    {
        var cases = Cases().ToList();
        var script = Repository.PathOf("tests/Atoll.Jobs.Tests/Studies/Statistics/scipy_reference.py");
        using var python = new ChildProcess("/usr/bin/python3", [script], input: JsonSerializer.Serialize(cases));
        var answers = (await python.ExitAsync()).Expect().Json.EnumerateArray().ToList();

        Assert.Equal(cases.Count, answers.Count);
        foreach (var (samples, answer) in cases.Zip(answers))
        {
            var pair = MannWhitneyTest.Of(samples[0], samples[1]);
            Close(answer.GetProperty("p"), pair.P);
            Close(answer.GetProperty("a12"), pair.A12);
            Close(answer.GetProperty("pOfThree"), MannWhitneyTest.Of([.. samples[0].Take(3)], samples[1]).P);
            Close(answer.GetProperty("kruskal"), OmnibusTest.KruskalWallis(samples));
            Close(answer.GetProperty("friedman"), OmnibusTest.Friedman(
                [.. samples[0].Select((_, block) => samples.Select(sample => sample[block]).ToList())]));
            foreach (var (index, quartile) in answer.GetProperty("quartiles").EnumerateArray().Index())
                Close(quartile, Quantile.Of([.. samples[0].Order()], (index + 1) / 4.0));
        }
    }

    [Fact]
    public void Values_that_are_all_equal_show_no_difference()
    {
        double[][] samples = [[2, 2, 2], [2, 2, 2], [2, 2, 2]];

        Assert.Equal(new(1, 0.5, false), MannWhitneyTest.Of(samples[0], samples[1]));
        Assert.Equal(1, OmnibusTest.KruskalWallis(samples).P);
        Assert.Equal(1, OmnibusTest.Friedman(samples).P);
    }

    [Fact]
    public void Holm_multiplies_by_the_tests_that_are_left_and_never_falls() =>
        Assert.Equal([0.375, 0.125, 0.375, 0.75], HolmCorrection.Adjust([0.125, 0.03125, 0.15625, 0.75]));

    [Fact]
    public void Holm_never_passes_one() => Assert.Equal([1.0, 1.0], HolmCorrection.Adjust([0.9, 0.6]));

    private static IEnumerable<double[][]> Cases()
    {
        var random = new Random(1);
        return from runs in new[] { 2, 3, 5, 8, 9, 30, 100 }
               from contestants in new[] { 2, 3, 5 }
               from levels in new[] { 1, 3, 20, int.MaxValue }
               from gap in new[] { 0, 0.3, 2 }
               select Enumerable.Range(0, contestants)
                   .Select(index => Enumerable.Range(0, runs)
                       .Select(_ => random.Next(levels) + Math.Floor(index * gap * levels)).ToArray())
                   .ToArray();
    }

    private static void Close(JsonElement expected, double actual) =>
        Assert.Equal(expected.GetDouble(), actual, 1e-9 * Math.Abs(expected.GetDouble()) + (actual == 0 ? 1e-12 : 0));

    private static void Close(JsonElement expected, OmnibusTest actual)
    {
        if (expected.ValueKind == JsonValueKind.Null)
            return;

        // SciPy subtracts two large sums, so its statistic is good to about 1e-12,
        // and its p near 1 to the root of that.
        Assert.Equal(expected[0].GetDouble(), actual.Statistic, 1e-9);
        Assert.Equal(1, actual.P / expected[1].GetDouble(), 1e-6);
    }
}
