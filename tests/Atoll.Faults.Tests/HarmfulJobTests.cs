using System.Text.Json;
using Atoll.Cluster.Client;
using Atoll.Cluster.Runs;
using Atoll.Cluster.Storage;
using Atoll.Faults.Tests.Support;
using Atoll.Jobs;
using Atoll.Testing;
using Microsoft.Data.Sqlite;

[assembly: CollectionBehavior(DisableTestParallelization = true)]

namespace Atoll.Faults.Tests;

public sealed class HarmfulJobTests
{
    [Fact]
    public async Task Two_small_nodes_refuse_what_cannot_fit_and_run_the_largest_that_does_beside_a_small_job()
    {
        await using var cluster = await NodeCluster.CreateAsync(2, null, options: ["--checkpoint-interval", "1"]);
        cluster.Nodes.ForEach(node => node.Environment["DOTNET_GCHeapHardLimit"] = "0x10000000");
        await cluster.StartAsync();
        using var folder = new TemporaryFolder();
        foreach (var (targets, islands, population) in new[] { (60, 2000, 496), (1900, 800, 160) })
        {
            folder.Write("job.json", PathJob(targets, islands, population, 2).ToJson());
            var refused = await ChildProcess.RunAtollAsync(
                folder.Path, "run", "job.json", "--server", $"{cluster.Nodes[0].Url}");
            Assert.Matches(@"needs [\d,]+ MB of memory on .* has 256 MB", refused.Expect(2).Errors);
        }

        var largest = 400;
        while (await Record.ExceptionAsync(() => SubmitAsync("largest", largest)) is ServerException)
            largest = largest * 95 / 100;
        await SubmitAsync("second", largest);
        var small = await cluster.AskAsync(client => client.RunAsync(PathJob(8, 12, 64, 3), "small", null, default));
        await cluster.UntilAsync("a checkpoint", async () =>
            await cluster.Postgres.QueryAsync("SELECT count(progress) FROM atoll_runs") == "2");
        Assert.Equal((3, RunState.Queued), (small.Epochs, (await cluster.StatusAsync("second")).State));
        await cluster.AskAsync(client => client.CancelAsync("second"));

        // The survivor has no room for all the islands, so the run waits for another node.
        cluster.Nodes[1].Kill();
        await cluster.UntilAsync(
            "the run to be put back", async () => (await cluster.StatusAsync("largest")).Waiting is not null);
        var reached = (await cluster.StatusAsync("largest")).Progress!.Epochs;
        Assert.Single(cluster.Running);
        await cluster.StartAsync();
        await cluster.UntilAsync("the run to go on", async () =>
            cluster.Running.Count < 2 || (await cluster.StatusAsync("largest")).Progress?.Epochs > reached);
        Assert.True(cluster.Running.Count == 2, cluster.Logs);
        Assert.InRange(largest, 100, 380);
        Assert.DoesNotContain("OutOfMemory", string.Concat(cluster.Nodes.Select(node => node.Log)));

        Task SubmitAsync(string id, int islands) =>
            cluster.AskAsync(client => client.SubmitAsync(PathJob(60, islands, 496, 1_000_000), id));
    }

    [Fact]
    public async Task A_run_that_is_in_flight_at_four_crashes_is_failed_and_the_one_beside_it_goes_on()
    {
        using var node = new NodeProcess { Arguments = ["--threads", "1", "--checkpoint-interval", "3600"] };
        await node.Start().ReadyAsync();
        using var client = new AtollClient(node.Url, null);
        foreach (var id in new[] { "first", "second" })
            await client.SubmitAsync(PathJob(8, 2, 16, 1_000_000_000), id);
        await Wait.UntilAsync(async () => (await client.StatusAsync("second")).Progress is not null, () => node.Log);

        // Two earlier crashes are only written down, since each would cost a start.
        node.Kill();
        using (var file = new SqliteConnection($"Data Source={Path.Combine(node.Folder, "atoll.db")};Pooling=false"))
        {
            await file.OpenAsync();
            await new SqlSession(file, null, default).RunAsync("UPDATE atoll_runs SET crashes = 2");
        }

        await node.Start().ReadyAsync();
        await Wait.UntilAsync(async () => (await client.StatusAsync("first")).Progress is not null
            && (await client.StatusAsync("second")).State is RunState.Queued, () => node.Log);
        await node.Start().ReadyAsync();

        await Wait.UntilAsync(async () => (await client.StatusAsync("second")).Progress is not null, () => node.Log);
        await Wait.UntilAsync(async () => (await client.StatusAsync("first")).State is RunState.Failed, () => node.Log);
        Assert.Contains("4 crashes", (await client.StatusAsync("first")).Error);
        Assert.Equal(RunState.Running, (await client.StatusAsync("second")).State);
    }

    private static Job PathJob(int targets, int islands, int population, int epochs) =>
        Job.FromJson(JsonSerializer.Serialize(new
        {
            mechanism = "four-bar",
            targets = Enumerable.Range(0, targets).Select(row => double.SinCos(Math.Tau * row / targets))
                .Select(turn => new[] { 30 * turn.Cos, 12 * turn.Sin }),
            search = new { seed = 1, islands, population, epochs },
        }));
}
