using System.Diagnostics;
using Atoll.Evolution.Runs;
using Atoll.Jobs;
using Atoll.Jobs.Documents;
using Atoll.Jobs.Results;
using Atoll.Testing;
using static Atoll.Benchmarks.MarkdownTable;

namespace Atoll.Benchmarks.Layouts;

/// <summary>How often the default search finds a linkage again from targets that were read off it.</summary>
internal sealed class RecoveryBenchmark : IBenchmark
{
    /// <summary>The defaults were chosen on seeds below this.</summary>
    private const int FirstSeed = 1000;

    private const double MostSeconds = 10;

    private static readonly RecoveryTask[] Tasks =
    [
        new("four-bar", "rocking, 7 poses", 1e-5, seed =>
            new PlantedTask("four-bar", seed, rocks: true).Job(7, "coupler")),
        new("slider-crank", "12 timed points", 1e-5, seed => new PlantedTask("slider-crank", seed).Job(12, "crank")),
        .. ((string[])["watt-1", "watt-2", "stephenson-1", "stephenson-3"]).Select(layout =>
            new RecoveryTask(layout, "20 points", 5e-4, seed => new PlantedTask(layout, seed).Job(20))),
    ];

    public string Name => "recovery";

    public string Summary =>
        "Random linkages found again from their own targets: [LAYOUT...] [--count N] [--first SEED].";

    public Task RunAsync(IReadOnlyList<string> arguments)
    {
        var (count, first) = (arguments.NumberAfter("--count") ?? 100, arguments.NumberAfter("--first") ?? FirstSeed);
        var named = Array.FindAll(Tasks, task => arguments.Contains(task.Layout));
        PrintHeadings("Layout", "Targets", "Worst miss over size", "Found", "Median seconds", "Longest");
        foreach (var task in named.Length > 0 ? named : Tasks)
        {
            var runs = Enumerable.Range(first, count).Select(seed => Run(task, seed)).ToList();
            PrintRow(
                task.Layout, task.Targets, $"{task.Miss:0.#e0}", $"{runs.Count(run => run.Found)} of {count}",
                $"{runs.Median(run => run.Seconds):F2}", $"{runs.Max(run => run.Seconds):F2}");
        }

        return Task.CompletedTask;
    }

    /// <summary>A run that is not done in time counts as a failure, whatever it found.</summary>
    private static (bool Found, double Seconds) Run(RecoveryTask task, int seed)
    {
        var (text, size) = task.Plant(seed);
        var clock = Stopwatch.StartNew();
        var job = Job.From(DocumentReader.Parse($"{text}search: {{seed: {seed}}}", task.Layout));
        var result = RunResult.Create(job, task.Layout, PlainLoop.Run(job.Plan, Environment.ProcessorCount), 0);
        var miss = result.Feasible ? result.Assessment!.Misses.Max(each => each.Distance!.Value) / size : double.NaN;
        var seconds = clock.Elapsed.TotalSeconds;
        Console.Error.WriteLine(
            $"{task.Layout} {seed}: miss {miss:0.0e0}, {result.Evaluations:N0} evaluations, {seconds:F2} s");
        return (miss <= task.Miss && seconds <= MostSeconds, seconds);
    }

    /// <param name="Miss">The worst miss that counts as found, as a share of the path's size.</param>
    private sealed record RecoveryTask(
        string Layout, string Targets, double Miss, Func<int, (string Job, double Size)> Plant);
}
