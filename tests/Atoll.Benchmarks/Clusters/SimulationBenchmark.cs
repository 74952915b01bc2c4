using Atoll.Cluster.Tests.Simulation;
using static Atoll.Benchmarks.MarkdownTable;

namespace Atoll.Benchmarks.Clusters;

/// <summary>Many schedules of faults against the real protocol, on a simulated clock, network and database.</summary>
internal sealed class SimulationBenchmark : IBenchmark
{
    public string Name => "simulation";

    public string Summary => "Simulated faults: [--seeds N] [--from SEED]. A seed replays with --seeds 1 --from SEED.";

    public async Task RunAsync(IReadOnlyList<string> arguments)
    {
        var seeds = Enumerable.Range(arguments.NumberAfter("--from") ?? 0, arguments.NumberAfter("--seeds") ?? 1000)
            .ToList();
        SortedDictionary<string, long> totals = [];
        var (faulty, hours) = (0, 0.0);
        foreach (var some in seeds.Chunk(2 * Environment.ProcessorCount))
        {
            var runs = await Task.WhenAll(some.Select(seed => FaultSimulation.RunAsync(seed)));
            foreach (var (seed, run) in some.Zip(runs))
            {
                hours += run.Cluster.Clock.Now.TotalHours;
                foreach (var (what, count) in run.Cluster.Counts.Where(each => char.IsLower(each.Key[0])))
                    totals[what] = totals.GetValueOrDefault(what) + count;
                faulty += run.Fault is null ? 0 : 1;
                if (run.Fault is not null)
                    Console.WriteLine($"Seed {seed}, after {run.Cluster.Clock.Now}: {run.Fault}");
            }
        }

        PrintHeadings("Event", "Count");
        foreach (var (what, count) in totals)
            PrintRow(what, $"{count:N0}");
        Console.WriteLine($"\n{seeds.Count - faulty} of {seeds.Count} passed, in {hours:F1} simulated hours.");
        Environment.ExitCode = faulty > 0 ? 1 : 0;
    }
}
