using System.Globalization;
using Atoll.Cluster.Runs;
using Atoll.Faults.Tests.Support;
using Atoll.Jobs;
using Atoll.Jobs.Results;
using Atoll.Testing;

namespace Atoll.Benchmarks.Clusters;

/// <summary>The nodes on which the cluster benchmark's parts make their runs.</summary>
/// <param name="small">Only try the benchmark out; its figures mean nothing.</param>
internal sealed class BenchmarkCluster(NodeCluster nodes, bool small)
{
    private int runs;

    public NodeCluster Nodes { get; } = nodes;

    public bool Small { get; } = small;

    /// <summary>path-18-free with its default search, but for these keys under <c>search</c>.</summary>
    public static Job PathJob(params (string Key, object Value)[] settings) => JobLoader.Load(
        "path-18-free",
        settings.Append((Key: "seed", Value: 1)).DistinctBy(each => each.Key).ToDictionary(
            each => $"search.{each.Key}", each => (object?)Convert.ToString(each.Value, CultureInfo.InvariantCulture)));

    public static async Task<RunResult> RunLocallyAsync(Job job, int threads)
    {
        using var folder = new TemporaryFolder();
        folder.Write("job.json", job.ToJson());
        var done = await ChildProcess.RunAtollAsync(
            folder.Path, "run", "job.json", "--threads", $"{threads}", "--json");
        return RunResult.FromJson(done.Expect().Output);
    }

    public double Seconds(double full) => Small ? full / 5 : full;

    public async Task UseNodesAsync(int count)
    {
        foreach (var node in Nodes.Nodes.Take(count).Where(node => !node.IsRunning))
            node.Start();
        await Nodes.SettleAsync();
    }

    public async Task<string> SubmitAsync(Job job)
    {
        var id = $"run-{Interlocked.Increment(ref runs)}";
        await Nodes.AskAsync(client => client.SubmitAsync(job, id));
        return id;
    }

    public async Task<RunResult> ResultAsync(string id)
    {
        await Nodes.UntilAsync(
            $"{id} to end",
            async () => (await Nodes.StatusAsync(id)).State is not (RunState.Queued or RunState.Running));
        return await Nodes.AskAsync(client => client.ResultAsync(id));
    }

    public async Task CancelAsync(params string[] ids)
    {
        await Task.WhenAll(ids.Select(id => Nodes.AskAsync(client => client.CancelAsync(id))));
        await Nodes.SpreadAsync(0);
    }

    /// <summary>
    /// The nodes' counters, summed; <paramref name="series"/> is a name, or a name and a label with a space between.
    /// </summary>
    public async Task<Dictionary<string, double>> ReadAsync(params string[] series) =>
        (await Task.WhenAll(
            series.Select(async each => (each, await Nodes.TotalAsync(each.Split(' ')[0], each.Split(' ')[1..])))))
        .ToDictionary();

    public async Task<double> MostMemoryAsync() =>
        (await Nodes.MetricAsync("atoll_process_resident_memory_bytes")).Max() / 1e6;
}
