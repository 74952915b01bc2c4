using System.Text.Json.Nodes;
using Atoll.Cluster.Runs;
using Atoll.Evolution.Runs;
using Atoll.Jobs;
using Atoll.Jobs.Results;

namespace Atoll.Faults.Tests.Support;

/// <summary>
/// A run with no end, so that it is under way at every fault however fast or slow the machine is. It is cancelled at
/// last, and must then equal the plain loop over as many epochs.
/// </summary>
/// <param name="margin">More epochs than can have been run, but not counted, when a fault strikes.</param>
internal sealed class EndlessRun(NodeCluster cluster, Job job, int margin)
{
    public const int Islands = 6;

    public string Id { get; } = $"run-{Guid.NewGuid():N}";

    /// <summary>
    /// Short epochs make for the most messages in flight, and restarts keep the search from settling.
    /// </summary>
    public static Job Linkage() => JobLoader.Load("path-18-free", new Dictionary<string, object?>
    {
        ["search.seed"] = $"{Random.Shared.Next()}",
        ["search.islands"] = $"{Islands}",
        ["search.population"] = "32",
        ["search.topology"] = "two-way-ring",
        ["search.migration.interval"] = "256",
        ["search.epochs"] = "1000000000",
    });

    /// <summary>The hard case, whose migrants carry their layouts.</summary>
    public static Job Front() => JobLoader.Load("fish", new Dictionary<string, object?>
    {
        ["search.seed"] = $"{Random.Shared.Next()}",
        ["search.islands"] = $"{Islands}",
        ["search.front"] = "12",
        ["search.migration.interval"] = "512",
        ["search.epochs"] = "1000000000",
    });

    /// <summary>Returns once the run has islands on every running node, and a checkpoint.</summary>
    public static async Task<EndlessRun> BeginAsync(NodeCluster cluster, Job? job = null, int margin = 200)
    {
        var run = await SubmitAsync(cluster, job ?? Linkage(), margin);
        await run.GoesOnAsync();
        return run;
    }

    /// <summary>Returns once the run has a coordinator.</summary>
    public static async Task<EndlessRun> SubmitAsync(NodeCluster cluster, Job job, int margin)
    {
        var run = new EndlessRun(cluster, job, margin);
        await cluster.AskAsync(client => client.SubmitAsync(job, run.Id));
        await cluster.UntilAsync("a coordinator", () => Task.FromResult(
            cluster.Running.Exists(node => node.Log.Contains($"Coordinating run {run.Id} "))));
        return run;
    }

    /// <summary>All of a result but its name, its time, and why and where the job said to stop.</summary>
    public static string ComparablePart(string result)
    {
        var document = JsonNode.Parse(result)!.AsObject();
        Assert.NotNull(document["design"]);
        foreach (var key in new[] { "runId", "status", "stop", "seconds", "job" })
            Assert.True(document.Remove(key));
        return document.ToJsonString();
    }

    public async Task<int> EpochsAsync()
    {
        var status = await cluster.StatusAsync(Id);
        Assert.True(status.State is RunState.Queued or RunState.Running, $"The run is {status.State}. {status.Error}");
        return status.Progress?.Epochs ?? 0;
    }

    /// <summary>
    /// Waits until the running nodes share the islands, have searched further, and have stored a checkpoint.
    /// </summary>
    public async Task GoesOnAsync()
    {
        await cluster.SettleAsync();
        await cluster.SpreadAsync(Islands);
        var (epochs, stored) = (await EpochsAsync(), await NewestCheckpointAsync());
        await cluster.UntilAsync("the run to go on", async () => await EpochsAsync() > epochs + margin);
        await cluster.UntilAsync("a checkpoint", async () => await NewestCheckpointAsync() != stored);
    }

    /// <summary>Waits for one more.</summary>
    public async Task CheckpointAsync()
    {
        var stored = await NewestCheckpointAsync();
        await cluster.UntilAsync("a checkpoint", async () => await NewestCheckpointAsync() != stored);
    }

    public async Task EqualsLocalRunAsync()
    {
        Assert.Equal(RunState.Cancelled, (await cluster.AskAsync(client => client.CancelAsync(Id))).State);
        var remote = await cluster.AskAsync(client => client.ResultAsync(Id));
        var asLong = job.With(new Dictionary<string, object?> { ["search.epochs"] = $"{remote.Epochs}" });
        var plain = PlainLoop.Run(asLong.Plan, Environment.ProcessorCount, _ => { }, default);
        Assert.Equal(ComparablePart(RunResult.Create(job, Id, plain, 0).ToJson()), ComparablePart(remote.ToJson()));

        // Beginning again would give the same answer, but is no recovery.
        var lines = cluster.Nodes.SelectMany(node => node.Log.Split('\n')).Where(line => line.Contains(Id)).ToList();
        Assert.Single(
            lines, line => line.Contains("from epoch 0.") || line.Contains(" to 0.") || line.Contains("begins again"));
    }

    private Task<string> NewestCheckpointAsync() => cluster.Postgres.QueryAsync(
        "SELECT max(sequence_number) FROM atoll_checkpoints, atoll_runs "
        + $"WHERE id = '{Id}' AND persistence_id = serial || '/coordinator'");
}
