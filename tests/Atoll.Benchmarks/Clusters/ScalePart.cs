using System.Diagnostics;
using Atoll.Cluster.Coordination;
using Atoll.Cluster.Membership;
using Atoll.Cluster.Protocol;
using Atoll.Cluster.Storage;
using Atoll.Evolution.Islands;
using Atoll.Evolution.Plans;
using Atoll.Evolution.Runs;
using Atoll.Jobs.Results;
using static Atoll.Benchmarks.Clusters.BenchmarkCluster;
using static Atoll.Benchmarks.MarkdownTable;

namespace Atoll.Benchmarks.Clusters;

/// <summary>Traffic, many islands and many runs on two nodes, and what those figures imply for many nodes.</summary>
internal static class ScalePart
{
    private const string Epochs = "atoll_epochs_total", Searching = "atoll_search_seconds_total";
    private const string Processor = "atoll_process_cpu_seconds_total";
    private const string Checkpoints = "atoll_checkpoint_duration_seconds_count";
    private const string Storing = "atoll_checkpoint_duration_seconds_sum";
    private const int ThreadsOnNode = 8, IslandsOnThread = 4, DefaultConnections = 100;

    private static readonly string[] Channels = ["migrants", "reports", "control", "database"];

    private static readonly string[] Series =
        [Epochs, Searching, Processor, Checkpoints, Storing, .. Channels.Select(Messages), .. Channels.Select(Bytes)];

    public static async Task RunAsync(BenchmarkCluster cluster)
    {
        await cluster.UseNodesAsync(2);
        var usual = await MeasureAsync(cluster, 11);
        var many = await MeasureAsync(cluster, 20, ("islands", 1024));
        PrintTitle("Scale: two nodes");
        PrintHeadings("Load", "Seconds", "Million evaluations/s", "Largest node, MB", "Note");
        PrintRow(
            $"{many.Islands:N0} islands in one run", $"{many.Run.Seconds:F1}",
            $"{many.Run.Evaluations / many.Run.Seconds / 1e6:F2}", $"{await cluster.MostMemoryAsync():F0}",
            $"a checkpoint takes {many[Storing] / many[Checkpoints]:F1} s");
        await PrintManyRunsAsync(cluster);
        PrintTraffic(usual);

        // Epochs that do next to nothing leave the cost of their messages.
        var messagesOnly = await MeasureAsync(
            cluster, 5, ("topology", "full"), ("population", 8), ("polish", false), ("migration.interval", 8));
        var messages = Channels.Sum(channel => messagesOnly[Messages(channel)]);
        PrintLimits(usual, many, (messagesOnly[Processor] - messagesOnly[Searching]) / messages);
    }

    private static string Messages(string channel) => $"atoll_sent_messages_total channel=\"{channel}\"";

    private static string Bytes(string channel) => $"atoll_sent_bytes_total channel=\"{channel}\"";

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

    private static void PrintTraffic(MeasuredRun usual)
    {
        // Only what leaves a node is counted: the islands that are not with their coordinator,
        // and two links of the ring.
        var (away, seconds) = (usual.Islands / 2.0, usual.Run.Seconds);
        var batch = usual[Bytes("migrants")] / usual[Messages("migrants")];
        var epochs = usual[Epochs] / usual.Islands;
        var messages = usual[Messages("reports")] + usual[Messages("control")];
        var bytes = usual[Bytes("reports")] + usual[Bytes("control")];
        PrintTitle($"Traffic: {usual.Islands} islands in a ring on two nodes; payloads only");
        PrintHeadings("Between", "Messages/s", "Bytes/s");
        PrintRates("an island and its neighbour", epochs, epochs * batch);
        PrintRates("an island and its coordinator", messages / away, bytes / away);
        PrintRates("the coordinator and all its islands", 2 * messages, 2 * bytes);
        PrintRates("all of them and the database", usual[Messages("database")], usual[Bytes("database")]);

        void PrintRates(string between, double count, double size) =>
            PrintRow(between, $"{count / seconds:N1}", $"{size / seconds:N0}");
    }

    /// <param name="messageCost">Processor seconds to send and to receive one message.</param>
    private static void PrintLimits(MeasuredRun usual, MeasuredRun many, double messageCost)
    {
        var epochsOnThread = usual[Epochs] / usual[Searching];
        var ordersOnIsland =
            (usual[Messages("reports")] + usual[Messages("control")]) / (usual.Islands / 2.0) / usual.Run.Seconds;
        var fold = FoldCost();
        var interval = new Cluster.Hosting.NodeSettings().CheckpointInterval.TotalSeconds;
        var stored = many.Islands * many[Checkpoints] / many[Storing];
        const int islands = ThreadsOnNode * IslandsOnThread;
        (string Name, double PerNode, double Capacity)[] limits =
        [
            ("PostgreSQL connections, at the default `max_connections`",
                PostgresDatabase.MostConnections, DefaultConnections),
            ("one run's coordinator, in cores",
                ThreadsOnNode * epochsOnThread * fold + islands * ordersOnIsland * messageCost / 2, 1),
            ("islands in one run", islands, SearchSettings.IslandsSetting.Maximum),
            ("checkpoint records a second, as this machine stored them", islands / interval, stored),
            ("shards", 1, ShardPlacement.Shards),
        ];
        PrintTitle(
            $"On paper: one run over nodes of {ThreadsOnNode} threads, with {IslandsOnThread} islands to a thread");
        PrintHeadings("Limit", "Capacity", "100 nodes need", "1,000 nodes need", "Met at, nodes");
        foreach (var (name, perNode, capacity) in limits.OrderBy(limit => limit.Capacity / limit.PerNode))
        {
            PrintRow(
                name, $"{capacity:N0}", $"{100 * perNode:#,0.#}", $"{1000 * perNode:#,0.#}",
                $"{capacity / perNode:N0}");
        }

        Console.WriteLine(
            $"\nFrom {epochsOnThread:N0} epochs a second on a thread, {fold * 1e6:F1} µs to count a report, "
            + $"{messageCost * 1e6:F0} µs of processor for a message (half at each end), "
            + $"and a checkpoint every {interval} s.");
    }

    /// <summary>The seconds that a coordinator spends on one island's report of one epoch.</summary>
    private static double FoldCost()
    {
        const int epochs = 20, repeats = 2000;
        var plan = PathJob(("topology", "none"), ("epochs", 1000)).Plan;
        var search = new RunAggregator(plan).Search;
        var reports = Enumerable.Range(0, plan.Settings.Islands).Select(index => new Island(search, index)).Select(
            island => new EpochReports
            {
                Island = island.Index,
                Epochs =
                {
                    Enumerable.Range(0, epochs)
                        .Select(_ => Payload.Pack(island.Advance([]).Report, IslandReport.Write)),
                },
            }).ToList();
        var times = Enumerable.Range(0, repeats).Select(_ =>
        {
            var buffer = new ReportBuffer(new(plan));
            var clock = Stopwatch.StartNew();
            reports.ForEach(buffer.Take);
            var folded = 0;
            while (!buffer.StageIsOver && buffer.TryFold())
                folded++;
            return clock.Elapsed.TotalSeconds / folded / reports.Count;
        });
        return times.Median();
    }

    /// <param name="Rise">How much each of the nodes' counters rose during the run.</param>
    private sealed record MeasuredRun(RunResult Run, Dictionary<string, double> Rise)
    {
        public int Islands => Run.Job.Search.Islands;

        public double this[string series] => Rise[series];
    }
}
