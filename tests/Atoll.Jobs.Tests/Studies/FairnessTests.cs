using System.Text.Json;
using Atoll.Jobs.Studies.Analysis;
using Atoll.Jobs.Studies.Statistics;
using MathNet.Numerics.Distributions;
using static Atoll.Jobs.Tests.Studies.StudySamples;

namespace Atoll.Jobs.Tests.Studies;

public sealed class FairnessTests
{
    [Fact]
    public void An_algorithm_differs_from_itself_no_more_often_than_the_level()
    {
        const int Studies = 400;
        var study = Parse("""
            problems: [{input: rastrigin, dimension: 2}]
            contestants: [de, de, de]
            search: {islands: 2, population: 8}
            evaluations: 160
            runs: 10
            """);
        var found = Enumerable.Range(1, Studies).Select(seed => study with { Seed = seed })
            .Count(
                each => new StudyComparison(each, key => Run(each, key)).Problems[0].Pairs.Any(pair => pair.Differs));

        // A true rate of exactly the level would give this many or more in fewer than one test of a thousand.
        Assert.True(
            found > 0 && Binomial.CDF(study.Significance.Level, Studies, found - 1) < 0.999, $"{found} of {Studies}");
    }

    /// <summary>
    /// The fixture is the output of <c>pagmo_standard PROBLEM 10 64 0.5 0.9 19200 30</c> on pagmo 2.18.
    /// </summary>
    [Fact]
    public void Our_rand_1_bin_is_no_worse_than_pagmos()
    {
        var pagmo = JsonSerializer.Deserialize<Dictionary<string, double[]>>(
            File.ReadAllText(Fixture("pagmo-de.json")))!;
        var study = Parse($$"""
            problems: [{{string.Join(", ", pagmo.Keys)}}]
            contestants: [de, de]
            search: {islands: 1, population: 64, de: {strategy: rand/1, crossover: binomial, f: 0.5, cr: 0.9} }
            evaluations: 19200
            seed: 1
            """);

        Assert.All(study.Problems.Index(), each =>
        {
            var ours = Enumerable.Range(0, 30).Select(run => Run(study, new(each.Index, 0, run)).Objective).ToList();
            var test = MannWhitneyTest.Of(ours, pagmo[each.Item.Name]);
            Assert.False(test.A12 < 0.5 && test.P < 0.05 / pagmo.Count, $"{each.Item.Name}: {test}");
        });
    }
}
