using System.Text.Json;
using Atoll.Jobs;
using Atoll.Jobs.Results;
using static Atoll.Benchmarks.Clusters.BenchmarkCluster;
using static Atoll.Benchmarks.MarkdownTable;

namespace Atoll.Benchmarks.Clusters;

/// <summary>The hard case on two nodes: its rate beside a local run's, and its front after a <c>kill -9</c>.</summary>
internal static class FrontPart
{
    public static async Task RunAsync(BenchmarkCluster cluster)
    {
        var epochs = cluster.Small ? 40L : 120L;
        var job = JobLoader.Load(
            "fish", new Dictionary<string, object?> { ["search.seed"] = 1L, ["search.epochs"] = epochs });
        var local = await RunLocallyAsync(job, 2);
        PrintTitle($"The hard case: fish, {epochs} epochs");
        PrintHeadings("Where", "Seconds", "Of the local rate", "Front");
        Print("`atoll run`, 2 threads", local);

        await cluster.UseNodesAsync(2);
        Print("2 nodes of 1 thread, their first run", await cluster.ResultAsync(await cluster.SubmitAsync(job)));
        Print("2 nodes of 1 thread, their second run", await cluster.ResultAsync(await cluster.SubmitAsync(job)));

        var (nodes, id) = (cluster.Nodes, await cluster.SubmitAsync(job));
        await nodes.UntilAsync(
            "half of the run", async () => (await nodes.StatusAsync(id)).Progress?.Epochs > epochs / 2);
        nodes.CoordinatorOf(id).Kill();
        await nodes.SettleAsync();
        Print("the same, with the coordinator's killed halfway", await cluster.ResultAsync(id));

        void Print(string where, RunResult result) => PrintRow(
            where, $"{result.Seconds:F1}", $"{local.Seconds / result.Seconds:P0}",
            $"{result.Front.Count} designs, {(FrontOf(result) == FrontOf(local) ? "the same" : "DIFFERENT")}");
    }

    private static string FrontOf(RunResult result) =>
        JsonElement.Parse(result.ToJson()).GetProperty("front").GetRawText();
}
