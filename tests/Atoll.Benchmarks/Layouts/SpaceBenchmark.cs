using Atoll.Benchmarks.Speed;
using Atoll.Jobs.Results;
using Atoll.Testing;
using static Atoll.Benchmarks.MarkdownTable;

namespace Atoll.Benchmarks.Layouts;

/// <summary>What a space of three shapes adds to a search, and how the walking leg of the README fares.</summary>
internal sealed class SpaceBenchmark : IBenchmark
{
    private const string Space = "space={pivots: {box: [-70, 60, 70, 130]}, within: {circle: [0, 60, 110]}, "
        + "avoid: {polygon: [[-200, -40], [200, -40], [200, 30], [90, 30], [70, -3], [-200, -3]]}}";

    public string Name => "space";

    public string Summary =>
        "The same searches with and without a space, and the walking leg: [cost] [leg] [--seeds N].";

    public async Task RunAsync(IReadOnlyList<string> arguments)
    {
        using var timer = new ProcessTimer();
        int[] seeds = [.. Enumerable.Range(1, arguments.NumberAfter("--seeds") ?? 5)];
        if (arguments.Contains("cost") || !arguments.Contains("leg"))
            await CompareAsync(timer, seeds);
        if (arguments.Contains("leg") || !arguments.Contains("cost"))
            await WalkAsync(timer, seeds);
    }

    private static async Task CompareAsync(ProcessTimer timer, int[] seeds)
    {
        PrintHeadings(
            "Layout", "Search without (s)", "With (s)", "Ratio", "Launch to exit", "For each evaluation", "Feasible");
        foreach (var layout in (string[])["four-bar", "stephenson-3", "auto"])
        {
            List<ProcessMeasurement> free = [], held = [];
            foreach (var seed in seeds)
            {
                string[] run = [Repository.PathOf("examples/leg.csv"), "--layout", layout, "--seed", $"{seed}"];
                free.Add(await timer.AtollAsync(run));
                held.Add(await timer.AtollAsync([.. run, "--set", Space]));
            }

            string Ratio(Func<ProcessMeasurement, double> figure) => $"{held.Median(figure) / free.Median(figure):F1}";
            PrintRow(
                $"`{layout}`", $"{free.Median(run => run.Seconds):F2}", $"{held.Median(run => run.Seconds):F2}",
                Ratio(run => run.Seconds), Ratio(run => run.WallSeconds), Ratio(run => run.Seconds / run.Evaluations),
                $"{held.Count(run => run.Feasible)} of {seeds.Length}");
        }
    }

    private static async Task WalkAsync(ProcessTimer timer, int[] seeds)
    {
        PrintHeadings("Seed", "Launch to exit (s)", "Feasible", "Worst miss (mm)", "Layers");
        foreach (var seed in seeds)
        {
            var folder = timer.Folder.PathOf($"leg-{seed}");
            var run =
                await timer.AtollAsync([Repository.PathOf("examples/leg.yaml"), "--seed", $"{seed}", "--out", folder]);
            var verdict = RunResult.Load(Path.Combine(folder, RunFolder.ResultFile)).Assessment!;
            PrintRow(
                $"{seed}", $"{run.WallSeconds:F1}", verdict.Feasible ? "yes" : "no",
                $"{verdict.Misses.Max(miss => miss.Distance):F2}", $"{verdict.Drawing!.Layers.DefaultIfEmpty().Max()}");
        }
    }
}
