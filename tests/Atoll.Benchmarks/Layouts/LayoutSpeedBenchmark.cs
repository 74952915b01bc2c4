using Atoll.Benchmarks.Speed;
using Atoll.Testing;
using static Atoll.Benchmarks.MarkdownTable;

namespace Atoll.Benchmarks.Layouts;

/// <summary>What the linkage family costs as a whole process: beside the four-bar's own, and on its examples.</summary>
internal sealed class LayoutSpeedBenchmark : IBenchmark
{
    private const string General = "--mechanism linkage --layout four-bar --input crank";

    public string Name => "layouts";

    public string Summary =>
        "The linkage family against the four-bar's on crank-rockers, and its examples: [--seeds N].";

    public async Task RunAsync(IReadOnlyList<string> arguments)
    {
        var seeds = Enumerable.Range(1, arguments.NumberAfter("--seeds") ?? 9).ToList();
        using var timer = new ProcessTimer();
        File.Copy(Repository.PathOf("examples/leg.csv"), timer.Folder.PathOf("leg.csv"));
        string Planted(int seed, int rows, params string[] columns)
        {
            var job = new PlantedTask("four-bar", 1000 + seed).Job(rows, columns).Job;
            return Path.GetFileName(
                timer.Folder.Write("planted.yaml", job[job.IndexOf("targets", StringComparison.Ordinal)..]));
        }

        PrintHeadings("Targets", "`four-bar` (s)", "`linkage` (s)", "Ratio", "From launch to exit", "Most memory (MB)");
        await CompareAsync(timer, seeds, "`leg.csv`", _ => "leg.csv");
        await CompareAsync(timer, seeds, "20 points of a random crank-rocker", seed => Planted(seed, 20));
        await CompareAsync(timer, seeds, "12 timed points of one", seed => Planted(seed, 12, "crank"));

        PrintHeadings("Example", "Worst objective", "Median (s)", "Longest (s)");
        foreach (var path in Directory.GetFiles(Repository.PathOf("examples/linkages")).Order(StringComparer.Ordinal))
        {
            var name = Path.GetFileName(path);
            File.Copy(path, timer.Folder.PathOf(name));
            List<ProcessMeasurement> runs = [];
            foreach (var seed in seeds)
                runs.Add(await timer.AtollAsync($"{name} --mechanism linkage --seed {seed}"));
            PrintRow(
                $"`{name}`", runs.TrueForAll(run => run.Feasible)
                    ? $"{runs.Max(run => run.Objective):0.0e0}"
                    : "infeasible",
                $"{runs.Median(run => run.WallSeconds):F1}", $"{runs.Max(run => run.WallSeconds):F1}");
        }
    }

    /// <summary>Each stops within 0.1% of what the four-bar's default search ends at, or at an exact fit.</summary>
    private static async Task CompareAsync(ProcessTimer timer, List<int> seeds, string title, Func<int, string> input)
    {
        List<(ProcessMeasurement Own, ProcessMeasurement General)> pairs = [];
        foreach (var seed in seeds)
        {
            var job = $"{input(seed)} --seed {seed}";
            var target = Math.Max(1.001 * (await timer.AtollAsync(job)).Objective, 1e-7);
            job += FormattableString.Invariant($" --target {target} --time 10");
            pairs.Add((await timer.AtollAsync(job), await timer.AtollAsync($"{job} {General}")));
        }

        var (own, general) = (pairs.Median(pair => pair.Own.Seconds), pairs.Median(pair => pair.General.Seconds));
        PrintRow(
            title, $"{own:F3}", $"{general:F3}", $"{general / own:F2}",
            $"{pairs.Median(pair => pair.General.WallSeconds) / pairs.Median(pair => pair.Own.WallSeconds):F2}",
            $"{pairs.Max(pair => pair.General.Megabytes):F0}");
    }
}
