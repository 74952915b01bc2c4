using System.Diagnostics;
using Atoll.Cluster.Storage;
using Atoll.Jobs.Results;
using static Atoll.Benchmarks.Clusters.BenchmarkCluster;
using static Atoll.Benchmarks.MarkdownTable;

namespace Atoll.Benchmarks.Clusters;

/// <summary>Many islands and many runs on two nodes, and what their costs imply for a hundred.</summary>
internal static class ScalePart
{
    private const string Searching = "atoll_search_seconds_total";
    private const string Processor = "atoll_process_cpu_seconds_total";
    private const string Checkpoints = "atoll_checkpoint_duration_seconds_count";
    private const string Storing = "atoll_checkpoint_duration_seconds_sum";

    private static readonly string[] Channels = ["migrants", "reports", "control", "database"];

    private static readonly string[] Series =
        [Searching, Processor, Checkpoints, Storing, .. Channels.Select(Messages)];

    public static async Task RunAsync(BenchmarkCluster cluster)
    {
        await cluster.UseNodesAsync(2);

        // Fresh nodes first compile their code.
        await MeasureAsync(cluster, 11);
        var many = await MeasureAsync(cluster, 20, ("islands", 1024));
        PrintTitle("Scale: two nodes");
        PrintHeadings("Load", "Seconds", "Million evaluations/s", "Largest node, MB", "Note");
        PrintRow(
            $"{many.Islands:N0} islands in one run", $"{many.Run.Seconds:F1}",
            $"{many.Run.Evaluations / many.Run.Seconds / 1e6:F2}", $"{await cluster.MostMemoryAsync():F0}",
            $"a checkpoint takes {many[Storing] / many[Checkpoints]:F1} s");
        await PrintManyRunsAsync(cluster);

        // Epochs that do next to nothing leave the cost of their messages.
        var messagesOnly = await MeasureAsync(
            cluster, 5, ("topology", "full"), ("population", 8), ("polish", false), ("migration.interval", 8));
        var messages = Channels.Sum(channel => messagesOnly[Messages(channel)]);
        var nodes = cluster.Small ? 4 : 100;
        var (epochs, report, summary) = ProtocolCosts.OfReports(nodes, ScaleModel.IslandsOnNode);
        new ScaleModel(new(epochs)
        {
            Threads = ScaleModel.ThreadsOnNode,
            Message = (messagesOnly[Processor] - messagesOnly[Searching]) / messages / 2,
            Report = report,
            Summary = summary,
            Request = await ProtocolCosts.OfRequestAsync(await cluster.Nodes.Postgres.CreateDatabaseAsync()),
            Record = many[Storing] / many[Checkpoints] / many.Islands,
            Stagger = nodes * PostgresDatabase.Stagger.TotalSeconds,
            IsCrowded = true,
        }, nodes).Print();
    }

    private static string Messages(string channel) => $"atoll_sent_messages_total channel=\"{channel}\"";

    /// <summary>Runs a search for that long, and until it has stored a checkpoint.</summary>
    private static async Task<MeasuredRun> MeasureAsync(
        BenchmarkCluster cluster, double seconds, params (string Key, object Value)[] settings)
    {
        var nodes = cluster.Nodes;
        var before = await cluster.ReadAsync(Series);
        var id = await cluster.SubmitAsync(PathJob([("epochs", 1_000_000_000), .. settings]));
        await Task.Delay(TimeSpan.FromSeconds(cluster.Seconds(seconds)));
        await nodes.UntilAsync("a checkpoint", async () => await nodes.TotalAsync(Checkpoints) > before[Checkpoints]);
        await cluster.CancelAsync(id);
        var after = await cluster.ReadAsync(Series);
        return new(
            await cluster.ResultAsync(id), Series.ToDictionary(each => each, each => after[each] - before[each]));
    }

    /// <summary>Measured from the moment when all the runs are under way.</summary>
    private static async Task PrintManyRunsAsync(BenchmarkCluster cluster)
    {
        const int count = 50;
        var jobs = Enumerable.Range(1, count).Select(seed => PathJob(("seed", seed), ("epochs", 1_000_000_000)));
        var ids = await Task.WhenAll(jobs.Select(cluster.SubmitAsync));
        await cluster.Nodes.UntilAsync("every run to begin", async () => !(await EvaluationsAsync()).Contains(0));
        var (before, clock) = (await EvaluationsAsync(), Stopwatch.StartNew());
        await Task.Delay(TimeSpan.FromSeconds(cluster.Seconds(15)));
        var made = (await EvaluationsAsync()).Zip(before, (now, was) => now - was).ToList();
        var (seconds, memory) = (clock.Elapsed.TotalSeconds, await cluster.MostMemoryAsync());
        await cluster.CancelAsync(ids);
        PrintRow(
            $"{count} runs at once", $"{seconds:F1}", $"{made.Sum() / seconds / 1e6:F2}", $"{memory:F0}",
            $"each made {made.Min() / made.Average():P0} to {made.Max() / made.Average():P0} of the mean");

        async Task<List<long>> EvaluationsAsync()
        {
            var newest = await cluster.Nodes.AskAsync(client => client.ListAsync(null, count));
            return [.. newest.Runs.Select(run => run.Progress?.Evaluations ?? 0)];
        }
    }

    /// <param name="Rise">How much each of the nodes' counters rose during the run.</param>
    private sealed record MeasuredRun(RunResult Run, Dictionary<string, double> Rise)
    {
        public int Islands => Run.Job.Search.Islands;

        public double this[string series] => Rise[series];
    }
}
