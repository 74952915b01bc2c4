using System.Text.Json;
using Atoll.Jobs.Documents;
using Atoll.Jobs.Results;
using Atoll.Testing;

namespace Atoll.Jobs.Tests.Cases;

/// <summary>Every design that the papers print, read and judged as <c>atoll evaluate --json</c> does it.</summary>
public class PublishedDesignsTests
{
    public static TheoryData<string, string> Designs()
    {
        var rows = new TheoryData<string, string>();
        foreach (var paper in Papers.All)
        {
            foreach (var design in paper.Designs)
                rows.Add(paper.Id, design.Label);
        }

        return rows;
    }

    [Theory]
    [MemberData(nameof(Designs))]
    public void It_has_the_recomputed_values_and_verdict(string id, string label)
    {
        var published = Papers.Case(id).Design(label);
        var mechanism = JobLoader.Load(id).Mechanism;
        var design = DesignFile.Read(DocumentReader.Parse(published.ToJson(), label), mechanism).Design;
        var verdict = JsonElement.Parse(JsonText.Write(CheckedDesign.Of(design, mechanism).ToMap(mechanism)));

        Assert.Equal(
            published.Recomputed, verdict.GetProperty("objective").GetDouble(),
            published.Tolerance * published.Recomputed);
        Assert.Equal(published.Feasible, verdict.GetProperty("feasible").GetBoolean());
        foreach (var (symbol, expected) in published.Figures)
        {
            // The motor's constraints are given to ten decimals of a radian or a metre.
            var tolerance = Math.Max(1e-8 * Math.Abs(expected), id == "rocker-swing" ? 1e-8 : 0);
            if (Part(verdict, symbol) is { } actual)
                Assert.True(Math.Abs(actual - expected) <= tolerance, $"{symbol} is {actual}, not {expected}.");
        }
    }

    /// <summary>
    /// Where a result holds each of the papers' quantities; null for those that only restate the design.
    /// </summary>
    private static double? Part(JsonElement verdict, string symbol)
    {
        double Figure(string name) => verdict.GetProperty("figures").GetProperty(name).GetDouble();
        double Check(string name) => verdict.GetProperty("checks").GetProperty(name).GetProperty("value").GetDouble();
        double Worst(string name) => verdict.GetProperty("misses").EnumerateArray()
            .Max(miss => miss.TryGetProperty(name, out var value) ? Math.Abs(value.GetDouble()) : 0);

        return symbol switch
        {
            "path" => Figure("pathTerm"),
            "dwell" => Figure("dwellTerm"),
            "maxPointError" => Worst("distance"),
            "maxDwellError" => Math.Max(Worst("velocity"), double.DegreesToRadians(Worst("output"))),
            "swing" => Figure("swing"),
            "mu1" => Figure("transmissionAtB"),
            "mu2" => Figure("transmissionAtC"),
            "forceRms" => Figure("force"),
            "momentRms" => Figure("moment"),
            "g1" => -Check("grashof"),
            "g4" => 45 - Check("minTransmission"),
            "h1" => 2 * Check("symmetricSwing"),
            "g2" or "g3" or "accuracyLevel" => null,
            _ => throw new ArgumentException($"No part of a result is known as {symbol}.", nameof(symbol)),
        };
    }
}
