using Atoll.Cluster.Client;
using Atoll.Jobs;
using Atoll.Operations.Tests.Api;
using Atoll.Testing;

namespace Atoll.Operations.Tests.Deployment;

public sealed class BackupTests
{
    [Fact]
    public async Task A_dump_taken_in_mid_run_brings_back_results_and_lets_the_run_carry_on()
    {
        await using var postgres = await PostgresServer.StartAsync();
        using var node = new NodeProcess
        {
            Arguments = ["--db", postgres.ConnectionString, "--threads", "1", "--checkpoint-interval", "0.2"],
        };
        await node.Start().ReadyAsync();
        using var client = new AtollClient(node.Url, null);
        var done = await client.RunAsync(Job.FromJson(TestNode.Job()), "done", null, default);
        await client.SubmitAsync(Job.FromJson(TestNode.Job("\"time\": 100000")), "going");
        await CheckpointAsync(node);
        string[] database = ["-h", "127.0.0.1", "-p", $"{postgres.Port}", "-U", "atoll", "-d", "postgres"];

        (await ChildProcess.RunAsync("pg_dump", [.. database, "-Fc", "-f", "dump"], node.Folder)).Expect();
        await client.DeleteAsync("done");
        await client.DeleteAsync("going");
        (await node.TerminateAsync()).Expect();
        (await ChildProcess.RunAsync("pg_restore", [.. database, "--clean", "--if-exists", "dump"], node.Folder))
            .Expect();
        await node.Start().ReadyAsync();

        Assert.Equal(done.ToJson(), (await client.ResultAsync("done")).ToJson());
        await CheckpointAsync(node);
        Assert.Matches("\"runId\":\"going\",\"epoch\":[1-9]", node.Process.Errors);
    }

    private static Task CheckpointAsync(NodeProcess node) => Wait.UntilAsync(
        async () =>
            await node.MetricAsync("atoll_checkpoint_duration_seconds_count") > 1, () => $"checkpoints.\n{node.Log}");
}
