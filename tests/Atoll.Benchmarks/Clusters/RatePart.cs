using Atoll.Evolution.Runs;
using Atoll.Jobs.Results;

namespace Atoll.Benchmarks.Clusters;

/// <summary>What the actors, and then the network, cost a search.</summary>
internal static class RatePart
{
    public static async Task RunAsync(Bench bench)
    {
        var seconds = bench.Seconds(10);
        var job = Bench.Linkage(("time", seconds));
        PlainLoop.Run(Bench.Linkage(("time", 1)).Plan, 2);
        var plain = PlainLoop.Run(job.Plan, 2).Evaluations / seconds;
        var local = RateOf(await Bench.LocalAsync(job, 2));
        await bench.UseNodesAsync(2);
        var cold = RateOf(await bench.ResultAsync(await bench.SubmitAsync(Bench.Linkage(("time", 2 * seconds)))));
        var warm = RateOf(await bench.ResultAsync(await bench.SubmitAsync(job)));
        Bench.Table(
            $"Rate: path-18-free, default search, {seconds} s", "Where | Million evaluations/s | Of the local run",
        [
            Row("plain loop, 2 threads, already compiled", plain),
            Row("`atoll run`, 2 threads", local),
            Row($"2 nodes of 1 thread, their first run ({2 * seconds} s)", cold),
            Row("2 nodes of 1 thread, their second run", warm),
        ]);

        string Row(string where, double rate) => $"{where} | {rate / 1e6:F2} | {rate / local:P0}";
    }

    private static double RateOf(RunResult result) => result.Evaluations / result.Seconds;
}
