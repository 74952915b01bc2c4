using System.Globalization;
using Atoll.Evolution.Plans;
using Atoll.Evolution.Runs;
using Atoll.Jobs;
using Atoll.Jobs.Results;
using Atoll.Testing;
using static Atoll.Benchmarks.MarkdownTable;

namespace Atoll.Benchmarks.Literature;

/// <summary>The tables of docs/algorithms/papers.md. They hold no times, so any machine gives the same.</summary>
internal sealed class PapersBenchmark : IBenchmark
{
    public string Name => "papers";

    public string Summary =>
        "Printed, recomputed and Atoll's values for the papers' cases. Name cases to run only those.";

    public Task RunAsync(IReadOnlyList<string> arguments)
    {
        if (arguments.Except(Papers.All.Select(paper => paper.Id)).FirstOrDefault() is { } unknown)
            throw new ArgumentException($"There is no case '{unknown}'. {Summary}");

        PrintHeadings(
            "Case", "Published design", "Printed", "Recomputed", "`atoll evaluate`", "Best known", "`atoll run`");
        foreach (var paper in Papers.All.Where(paper => arguments.Count == 0 || arguments.Contains(paper.Id)))
        {
            var job = JobLoader.Load(
                paper.Id, new Dictionary<string, object?> { [SearchSettings.SeedSetting.Key] = 1L });
            var result = RunResult.Create(job, paper.Id, PlainLoop.Run(job.Plan, Environment.ProcessorCount), 0);
            var name = $"`{paper.Id}`{(paper.Maximises ? " (a maximum)" : "")}";
            string[] search =
                [Number(paper.BestKnown), $"**{Verdict(result.Assessment?.Objective, result.Feasible)}**"];
            if (paper.Designs.Count == 0)
                PrintRow([name, "none printed", "", "", "", .. search]);
            foreach (var (index, design) in paper.Designs.Index())
            {
                var values = design.ValuesOf(job.Mechanism.Variables.Select(variable => variable.Name));
                var verdict = job.Mechanism.Assess(new(values, design.Branches));
                PrintRow(
                [
                    index == 0 ? name : "", design.Label, $"{design.Printed:0.#########}", Number(design.Recomputed),
                    Verdict(verdict.Objective, verdict.Feasible), .. index == 0 ? search : ["", ""],
                ]);
            }
        }

        return Task.CompletedTask;
    }

    /// <summary>Seven significant digits, without an exponent.</summary>
    private static string Number(double? value) => value is { } number
        ? $"{double.Parse($"{number:G7}", CultureInfo.InvariantCulture):0.############}"
        : "none";

    private static string Verdict(double? objective, bool feasible) =>
        Number(objective) + (feasible ? "" : ", infeasible");
}
