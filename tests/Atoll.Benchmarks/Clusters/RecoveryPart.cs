using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;
using Atoll.Evolution.Runs;
using Atoll.Testing;
using static Atoll.Benchmarks.Clusters.BenchmarkCluster;
using static Atoll.Benchmarks.MarkdownTable;

namespace Atoll.Benchmarks.Clusters;

/// <summary>
/// How long the search stands still after a <c>kill -9</c> of one node in three, and how much it repeats.
/// </summary>
internal static class RecoveryPart
{
    public static async Task RunAsync(BenchmarkCluster cluster)
    {
        PrintTitle("Recovery: three nodes, default settings");
        PrintHeadings("Node killed", "Epochs are counted again after, s", "Search lost, s");
        string[] victims = ["the coordinator's", "one with islands only", "the oldest"];
        foreach (var victim in victims.Take(cluster.Small ? 1 : victims.Length))
        {
            var (pause, lost) = await KillAsync(cluster, victim);
            PrintRow(victim, $"{pause:F1}", $"{lost:F1}");
        }
    }

    /// <returns>The seconds for which the search stood still, and those of search that it repeated.</returns>
    private static async Task<(double Pause, double Lost)> KillAsync(BenchmarkCluster cluster, string role)
    {
        var nodes = cluster.Nodes;
        await cluster.UseNodesAsync(3);
        var job = PathJob(("epochs", 1_000_000_000));
        var id = await cluster.SubmitAsync(job);
        await nodes.SpreadAsync(job.Search.Islands);
        var (coordinator, oldest) = (nodes.CoordinatorOf(id), await nodes.OldestAsync());
        var victim = role switch
        {
            "the coordinator's" => coordinator,
            "the oldest" => oldest,
            _ => nodes.Nodes.First(node => node != coordinator && node != oldest),
        };

        // Late in the second interval, when there is much to lose.
        var earlier = await ProgressAtAsync(5.5);
        var last = await ProgressAtAsync(8);
        var clock = Stopwatch.StartNew();
        victim.Kill();
        await Wait.UntilAsync(() => ResumedFrom(nodes.Running, id) is not null, () => $"a rollback.{nodes.Logs}");
        var from = ResumedFrom(nodes.Running, id)!.Value;
        await Wait.UntilAsync(
            async () => (await nodes.StatusAsync(id)).Progress?.Epochs > from + 1, () => $"more epochs.{nodes.Logs}");
        var took = clock.Elapsed.TotalSeconds;
        await cluster.CancelAsync(id);
        return (took, (last.Epochs - from) * (last.Seconds - earlier.Seconds) / (last.Epochs - earlier.Epochs));

        async Task<RunProgress> ProgressAtAsync(double seconds)
        {
            RunProgress? progress = null;
            await nodes.UntilAsync(
                "progress", async () => (progress = (await nodes.StatusAsync(id)).Progress)?.Seconds >= seconds);
            return progress!;
        }
    }

    /// <summary>The epoch of the checkpoint that the run went back to, once a node has logged it.</summary>
    private static int? ResumedFrom(IEnumerable<NodeProcess> nodes, string id) => nodes
        .SelectMany(
            node => Regex.Matches(node.Log, $@"(?:Coordinating run {id} from epoch|Run {id} lost .* to) ([1-9]\d*)\."))
        .Select(match => (int?)int.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture))
        .FirstOrDefault();
}
