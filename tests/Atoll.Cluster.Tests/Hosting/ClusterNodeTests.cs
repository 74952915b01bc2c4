using Atoll.Cluster.Hosting;
using Atoll.Cluster.Runs;
using Atoll.Cluster.Tests.Support;
using Atoll.Evolution.Settings;
using Atoll.Jobs.Results;
using Atoll.Testing;

namespace Atoll.Cluster.Tests.Hosting;

/// <summary>A cluster of one node, on SQLite.</summary>
public sealed class ClusterNodeTests : IDisposable
{
    private readonly TemporaryFolder folder = new();

    private NodeSettings Settings => TestNode.Settings(folder.PathOf("atoll.db"));

    [Fact]
    public async Task A_run_gives_the_plain_result_once_and_leaves_nothing_behind()
    {
        await using var node = await TestNode.ReadyAsync(Settings);
        var job = Searches.Small(300);

        var answers = await Task.WhenAll(Enumerable.Range(0, 5).Select(_ => node.SubmitAsync("a", job)));
        await node.UntilStateAsync("a", RunState.Finished);

        Assert.Equal(
            [SubmissionOutcome.Accepted, .. Enumerable.Repeat(SubmissionOutcome.Repeated, 4)], answers.Order());
        Assert.Equal(SubmissionOutcome.Conflict, await node.SubmitAsync("a", Searches.Small(301)));
        var result = (await node.Runs.ResultAsync("a"))!;
        Assert.Equal(job.PlainResult(result), result);
        Assert.Equal(job.ToJson(), await node.Runs.JobAsync("a", default));
        Assert.Equal(300, (await node.Runs.StatusAsync("a", default))!.Progress!.Epochs);
        await node.UntilAsync(
            () => node.Node.Services.Runs.Count == 0 && CheckpointRows() == 0, "the run to be forgotten");
        Assert.Equal(
            (0, 0, 1), (node.Observer["islands"], node.Observer["waiting"], node.Observer["coordinators stopped"]));
        Assert.Equal(
            [new($"127.0.0.1:{node.Runs.Members[0].Address.Split(':')[1]}", "up", 1, true, true)], node.Runs.Members);
    }

    [Fact]
    public async Task The_queue_is_bounded_and_moves_up_as_runs_are_cancelled_and_deleted()
    {
        await using var node = await TestNode.ReadyAsync(Settings with { MaxRunning = 2, MaxQueued = 2 });
        var endless = Searches.Small(null);
        foreach (var id in new[] { "a", "b", "c", "d" })
            Assert.Equal(SubmissionOutcome.Accepted, await node.SubmitAsync(id, endless));

        Assert.Equal(SubmissionOutcome.QueueFull, await node.SubmitAsync("e", endless));
        Assert.Equal(SubmissionOutcome.Repeated, await node.SubmitAsync("d", endless));
        await node.UntilAsync(
            () => node.Observer.Queued == 2
                && node.Observer.Latest.Values.Count(run => run.Epochs > 0) == 2, "two runs to advance");
        Assert.Equal(["d Queued", "c Queued", "b Running"], await PageAsync(null));
        Assert.Equal(["a Running"], await PageAsync("b"));
        Assert.Null(await node.Runs.ResultAsync("a"));

        Assert.Equal(RunState.Cancelled, (await node.Runs.CancelAsync("d", default))!.State);
        Assert.Null(RunResult.FromJson((await node.Runs.ResultAsync("d"))!).Design);
        await node.CancelAndCompareAsync("a", endless);
        await node.UntilStateAsync("c", RunState.Running);

        Assert.True(await node.Runs.DeleteAsync("b", default));
        Assert.True(await node.Runs.DeleteAsync("c", default));
        Assert.False(await node.Runs.DeleteAsync("c", default));
        Assert.Null(await node.Runs.StatusAsync("b", default));
        Assert.Null(await node.Runs.CancelAsync("b", default));
        await Assert.ThrowsAsync<InputException>(() => PageAsync("b"));
        await node.UntilAsync(() => node.Node.Services.Runs.Count == 0, "the runs to be forgotten");
        Assert.Equal(SubmissionOutcome.Accepted, await node.SubmitAsync("b", Searches.Small(3)));
        await node.UntilStateAsync("b", RunState.Finished);

        async Task<IEnumerable<string>> PageAsync(string? after) =>
            (await node.Runs.ListAsync(after, 3, default)).Select(run => $"{run.RunId} {run.State}");
    }

    [Fact]
    public async Task A_run_carries_on_after_its_node_leaves_and_begins_again_if_its_checkpoint_is_damaged()
    {
        var job = Searches.Small(null);
        int reached;
        await using (var first = await TestNode.ReadyAsync(Settings with { CheckpointInterval = TimeSpan.FromDays(1) }))
        {
            await first.SubmitAsync("sound", job);
            await first.SubmitAsync("damaged", job);
            await first.UntilAsync(
                () => first.Observer.Latest.Values.Count(run => run.Epochs > 1) == 2, "both runs to advance");
            reached = first.Observer.Latest["sound"].Epochs;
            await first.Node.LeaveAsync();
            Assert.Null(await first.Node.Ended);
            await Assert.ThrowsAsync<ClusterUnavailableException>(() => first.SubmitAsync("late", job));
        }

        Execute("UPDATE atoll_checkpoints SET snapshot = x'0102030405' WHERE persistence_id LIKE '2/%-1'");
        await using var second = await TestNode.ReadyAsync(Settings);
        await second.UntilAsync(() => second.Logged.Contains("Run damaged begins again"), "the damage to be found");
        await second.Observer.UntilAsync("checkpoints", second.Observer["checkpoints"] + 4);

        Assert.DoesNotContain("Coordinating run sound from epoch 0", second.Logged);
        Assert.True((await second.CancelAndCompareAsync("sound", job)).Epochs >= reached);
        await second.CancelAndCompareAsync("damaged", job);
    }

    [Fact]
    public async Task Settings_that_cannot_work_are_explained()
    {
        var settings = Settings;
        await using var node = await TestNode.StartAsync(settings with { Join = [settings.Address] });

        await RefusedAsync(Settings with { Join = [settings.Address] }, "same PostgreSQL database");
        await RefusedAsync(Settings, "no other node has open");
        await RefusedAsync(settings with { Database = folder.PathOf("other.db") }, "must be a free port");
        await RefusedAsync(Settings with { Database = folder.Path }, "It is a folder");
        await RefusedAsync(
            Settings with { Database = folder.Write("notes.txt", new string('x', 500)) }, "must be a SQLite file");
        var refusal = await RefusedAsync(
            Settings with { Database = "Host=127.0.0.1;Pasword=hunter2" }, "Password=SECRET");
        Assert.DoesNotContain("hunter2", refusal);

        static async Task<string> RefusedAsync(NodeSettings bad, string expected)
        {
            var refusal = await Assert.ThrowsAsync<InputException>(() => TestNode.StartAsync(bad));
            Assert.Contains(expected, refusal.Message);
            return refusal.Message;
        }
    }

    [Fact]
    public async Task A_database_of_a_later_release_is_refused()
    {
        Execute("CREATE TABLE atoll_format (version BIGINT); INSERT INTO atoll_format VALUES (3)");

        await using var node = await TestNode.StartAsync(Settings);

        Assert.Contains("format 3; this release reads 1 to 2", await node.Node.Ended);
    }

    public void Dispose() => folder.Dispose();

    private long CheckpointRows() => Execute("SELECT count(*) FROM atoll_checkpoints");

    private long Execute(string sql) => SqliteShell.Execute(folder.PathOf("atoll.db"), sql);
}
