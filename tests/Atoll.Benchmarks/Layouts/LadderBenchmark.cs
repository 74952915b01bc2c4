using Atoll.Benchmarks.Speed;
using Atoll.Jobs.Results;
using Atoll.Testing;
using static Atoll.Benchmarks.MarkdownTable;

namespace Atoll.Benchmarks.Layouts;

/// <summary>What <c>atoll run --layout auto</c> makes of random linkages' paths, and of the walking leg.</summary>
internal sealed class LadderBenchmark : IBenchmark
{
    /// <summary>The defaults were chosen on seeds below this.</summary>
    private const int FirstSeed = 1000;

    public string Name => "ladder";

    public string Summary => "Paths matched with the layout not given: [random] [leg] [--count N].";

    public async Task RunAsync(IReadOnlyList<string> arguments)
    {
        using var timer = new ProcessTimer();
        var count = arguments.NumberAfter("--count");
        if (!arguments.Contains("leg") || arguments.Contains("random"))
        {
            PrintHeadings(
                "From", "Worst miss over size", "Seconds allowed", "Found", "Median seconds", "Most memory (MB)");
            await MatchAsync(timer, "six-bar", 2e-4, 10, count ?? 30);
            await MatchAsync(timer, "eight-bar", 5e-4, 30, count ?? 30);
        }

        if (arguments.Contains("leg") || !arguments.Contains("random"))
            await ClimbAsync(timer, count ?? 5);
    }

    /// <summary>
    /// A run stops early only once its whole objective is below the square of the miss that is allowed.
    /// </summary>
    private static async Task MatchAsync(ProcessTimer timer, string kind, double miss, int seconds, int count)
    {
        List<(bool Found, ProcessMeasurement Run)> runs = [];
        foreach (var seed in Enumerable.Range(FirstSeed, count))
        {
            var (job, size) = new PlantedTask(kind, seed).Job(30);
            var (run, result) = await RunAsync(
                timer, timer.Folder.Write($"{kind}-{seed}.yaml", job), seed, "--time", $"{seconds}", "--target",
                FormattableString.Invariant($"{miss * size * miss * size}"));
            var worst = result.Feasible
                ? result.Assessment!.Misses.Max(each => each.Distance!.Value) / size
                : double.NaN;
            Console.Error.WriteLine($"{kind} {seed}: miss {worst:0.0e0}, {result.Winner?.Layout}, {run.Seconds:F1} s");
            runs.Add((worst < miss, run));
        }

        PrintRow(
            $"random {kind}s", $"{miss:0e0}", $"{seconds}", $"{runs.Count(each => each.Found)} of {count}",
            $"{runs.Median(each => each.Run.Seconds):F1}", $"{runs.Max(each => each.Run.Megabytes):F0}");
    }

    private static async Task ClimbAsync(ProcessTimer timer, int seeds)
    {
        var leg = Repository.PathOf("examples/leg.csv");
        PrintHeadings("Seed", "Launch to exit (s)", "Front", "Its four-bar's objective", "That of four-bar alone");
        for (var seed = 1; seed <= seeds; seed++)
        {
            var (run, ladder) = await RunAsync(timer, leg, seed, "--layout", "auto");
            var (alone, _) = await RunAsync(timer, leg, seed, "--layout", "four-bar");
            PrintRow(
                $"{seed}", $"{run.WallSeconds:F1}", string.Join(", ", ladder.Front.Select(member => member.Layout)),
                $"{ladder.Front[^1].Assessment.Objective:G6}", $"{alone.Objective:G6}");
        }
    }

    private static async Task<(ProcessMeasurement Run, RunResult Result)> RunAsync(
        ProcessTimer timer, string input, int seed, params string[] options)
    {
        var folder = timer.Folder.PathOf(Path.GetRandomFileName());
        var run = await timer.AtollAsync([input, "--seed", $"{seed}", "--out", folder, .. options]);
        return (run, RunResult.Load(Path.Combine(folder, RunFolder.ResultFile)));
    }
}
