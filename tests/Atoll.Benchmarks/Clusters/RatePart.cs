using Atoll.Evolution.Runs;
using Atoll.Jobs.Results;
using static Atoll.Benchmarks.Clusters.BenchmarkCluster;
using static Atoll.Benchmarks.MarkdownTable;

namespace Atoll.Benchmarks.Clusters;

/// <summary>What the actors, and then the network, cost a search.</summary>
internal static class RatePart
{
    public static async Task RunAsync(BenchmarkCluster cluster)
    {
        var seconds = cluster.Seconds(10);
        var job = PathJob(("time", seconds));
        PlainLoop.Run(PathJob(("time", 1)).Plan, 2);
        var plain = PlainLoop.Run(job.Plan, 2).Evaluations / seconds;
        var local = RateOf(await RunLocallyAsync(job, 2));
        await cluster.UseNodesAsync(2);
        var cold = RateOf(await cluster.ResultAsync(await cluster.SubmitAsync(PathJob(("time", 2 * seconds)))));
        var warm = RateOf(await cluster.ResultAsync(await cluster.SubmitAsync(job)));
        PrintTitle($"Rate: path-18-free, default search, {seconds} s");
        PrintHeadings("Where", "Million evaluations/s", "Of the local run");
        PrintRate("plain loop, 2 threads, already compiled", plain);
        PrintRate("`atoll run`, 2 threads", local);
        PrintRate($"2 nodes of 1 thread, their first run ({2 * seconds} s)", cold);
        PrintRate("2 nodes of 1 thread, their second run", warm);

        void PrintRate(string where, double rate) => PrintRow(where, $"{rate / 1e6:F2}", $"{rate / local:P0}");
    }

    private static double RateOf(RunResult result) => result.Evaluations / result.Seconds;
}
