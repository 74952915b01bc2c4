using System.Diagnostics;
using static Atoll.Benchmarks.Clusters.BenchmarkCluster;
using static Atoll.Benchmarks.MarkdownTable;

namespace Atoll.Benchmarks.Clusters;

/// <summary>
/// Three nodes at full load: four runs that never end, beside short ones that come, end and are deleted.
/// </summary>
internal static class SoakPart
{
    private const int Samples = 15;

    public static async Task RunAsync(BenchmarkCluster cluster, TimeSpan length)
    {
        var nodes = cluster.Nodes;
        await cluster.UseNodesAsync(3);
        var earlier = Unreachable();
        for (var seed = 1; seed <= 4; seed++)
            await cluster.SubmitAsync(PathJob(("seed", seed), ("epochs", 1_000_000_000)));

        PrintTitle("Soak: three nodes, four endless runs and a stream of short ones");
        PrintHeadings(
            "Minute", "Million evaluations/s", "Short runs ended", "Each node, MB", "Live, MB", "Database, MB",
            "Checkpoint rows");
        var clock = Stopwatch.StartNew();
        List<double[]> means = [];
        for (int sample = 1, ended = 0; sample <= Samples; sample++)
        {
            var (from, evaluations) = (clock.Elapsed, await nodes.TotalAsync("atoll_evaluations_total"));
            List<double[]> readings = [];
            for (; clock.Elapsed < length * sample / Samples; ended++)
            {
                var id = await cluster.SubmitAsync(PathJob(("seed", ended), ("time", 2)));
                await cluster.ResultAsync(id);
                await nodes.AskAsync(async client =>
                {
                    await client.DeleteAsync(id);
                    return id;
                });
                readings.Add([.. await nodes.MetricAsync("atoll_process_resident_memory_bytes")]);
            }

            var made = await nodes.TotalAsync("atoll_evaluations_total") - evaluations;
            var rate = made / (clock.Elapsed - from).TotalSeconds;
            var storage = await nodes.Postgres.QueryAsync(
                "SELECT round(pg_database_size(current_database()) / 1e6, 1), count(*) FROM atoll_checkpoints");

            // One reading varies by a tenth with the garbage that awaits collection.
            means.Add([.. Enumerable.Range(0, 3).Select(node => readings.Average(each => each[node]))]);
            PrintRow(
            [
                $"{clock.Elapsed.TotalMinutes:F1}", $"{rate / 1e6:F2}", $"{ended}", Megabytes(means[^1]),
                Megabytes(await nodes.MetricAsync("atoll_gc_live_bytes")),
                .. storage.Split('|'),
            ]);
        }

        var growth = means[^1].Zip(means[^(1 + Samples / 3)], (last, before) => $"{last / before - 1:+0.0%;-0.0%}");
        Console.WriteLine($"\nGrowth of each node's mean memory over the last third: {string.Join(", ", growth)}.");
        Console.WriteLine($"Times a node was marked unreachable: {Unreachable() - earlier}.");
        Console.WriteLine($"Nodes still running: {nodes.Running.Count} of 3.");

        int Unreachable() => nodes.Nodes.Sum(node => node.Log.Split("is unreachable").Length - 1);
    }

    private static string Megabytes(IEnumerable<double> bytes) =>
        string.Join(", ", bytes.Select(each => $"{each / 1e6:F0}"));
}
