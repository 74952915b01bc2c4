using System.Globalization;
using System.Text;
using Atoll.Faults.Tests.Support;
using Atoll.Jobs;
using Atoll.Testing;

namespace Atoll.Faults.Tests;

/// <summary>
/// Real node processes, with a real PostgreSQL behind PgBouncer. Whatever befalls them, the result is a local run's.
/// A node takes seconds to start, so each test strikes one run with several faults in turn.
/// </summary>
public sealed class FaultTests(ThreeNodeCluster nodes) : IClassFixture<ThreeNodeCluster>, IAsyncLifetime
{
    private const string Rollbacks = "atoll_rollbacks_total";
    private const int LargeMargin = 20;

    private readonly NodeCluster cluster = nodes.Cluster;

    /// <summary>Mends what the test before has broken.</summary>
    public async Task InitializeAsync()
    {
        nodes.Network.Heal();
        await cluster.StartAsync();
        foreach (var run in (await cluster.AskAsync(client => client.ListAsync())).Runs)
            await cluster.AskAsync(client => client.CancelAsync(run.RunId));
        await cluster.SpreadAsync(0);
    }

    public Task DisposeAsync() => Task.CompletedTask;

    [Fact]
    public async Task Three_undisturbed_nodes_all_take_part()
    {
        using var folder = new TemporaryFolder();
        string[] run = ["run", "path-18-free", "--seed", "7", "--json"];
        var before = await cluster.MetricAsync("atoll_evaluations_total");

        var remote = await ChildProcess.RunAtollAsync(folder.Path, [.. run, "--server", $"{cluster.Nodes[1].Url}"]);

        var local = await ChildProcess.RunAtollAsync(folder.Path, run);
        Assert.Equal(
            EndlessRun.ComparablePart(local.Expect().Output), EndlessRun.ComparablePart(remote.Expect().Output));
        Assert.All(
            before.Zip(await cluster.MetricAsync("atoll_evaluations_total"), (was, now) => now > was), Assert.True);
        await cluster.UntilAsync(
            "its checkpoints to be deleted", async () =>
                await cluster.Postgres.QueryAsync("SELECT count(*) FROM atoll_checkpoints") == "0");
    }

    [Fact]
    public async Task A_front_survives_the_kill_of_most_nodes_with_the_oldest_and_then_of_all_bit_for_bit()
    {
        var oldest = await cluster.OldestAsync();
        var run = await BeginAwayFromAsync(oldest, EndlessRun.Front(), margin: 40);
        var coordinator = cluster.CoordinatorOf(run.Id);

        cluster.Nodes.FindAll(node => node != coordinator).ForEach(node => node.Kill());
        await run.GoesOnAsync();
        Assert.True(coordinator.IsRunning, $"The last node has exited.{cluster.Logs}");

        coordinator.Kill();
        await cluster.StartAsync();
        await run.GoesOnAsync();
        await run.EqualsLocalRunAsync();
    }

    [Fact]
    public async Task Nodes_leave_on_SIGTERM_and_join_with_no_work_lost()
    {
        var run = await EndlessRun.BeginAsync(cluster);
        var coordinator = cluster.CoordinatorOf(run.Id);
        var others = cluster.Nodes.FindAll(node => node != coordinator);
        var rollbacks = await coordinator.MetricAsync(Rollbacks);

        (await others[0].TerminateAsync()).Expect();
        await run.GoesOnAsync();
        Assert.Equal(rollbacks, await coordinator.MetricAsync(Rollbacks));

        (await coordinator.TerminateAsync()).Expect();
        await run.GoesOnAsync();
        rollbacks = await others[1].MetricAsync(Rollbacks);

        await cluster.StartAsync();
        await run.GoesOnAsync();
        Assert.True(cluster.Running.Count == 3, $"A node has exited.{cluster.Logs}");
        Assert.Equal(rollbacks, await others[1].MetricAsync(Rollbacks));
        await run.EqualsLocalRunAsync();
    }

    [Fact]
    public async Task Large_messages_go_on_while_PostgreSQL_is_stopped_and_outlast_a_frozen_coordinator_and_a_join()
    {
        var run = await BeginWithLargeMessagesAsync();
        var frozen = cluster.CoordinatorOf(run.Id);
        var place = cluster.Nodes.IndexOf(frozen);

        await cluster.Postgres.StopAsync();
        try
        {
            try
            {
                await RisesAsync("atoll_checkpoint_failures_total", 0);
                await RisesAsync("atoll_epochs_total", LargeMargin * EndlessRun.Islands);
                await cluster.UntilAsync("it not to be ready", async () => !await frozen.IsReadyAsync());
                await frozen.Process.SignalAsync("STOP");
                cluster.Nodes.Remove(frozen);
                await cluster.UntilAsync("it to be missed", async () =>
                    (await cluster.AskAsync(client => client.MembersAsync())).Any(each => each.State == "unreachable"));
            }
            finally
            {
                await cluster.Postgres.ResumeAsync();
            }

            await run.GoesOnAsync();
        }
        finally
        {
            cluster.Nodes.Remove(frozen);
            cluster.Nodes.Insert(place, frozen);
            await frozen.Process.SignalAsync("CONT");
        }

        Assert.Contains("This node was downed", (await frozen.Process.ExitAsync()).Expect(1).Errors);
        Assert.True(cluster.Running.Count == 2, $"Another node has exited.{cluster.Logs}");
        frozen.Start();
        await run.GoesOnAsync();
        await run.EqualsLocalRunAsync();
    }

    [Fact]
    public async Task The_first_node_is_cut_off_and_restarts_without_founding_a_cluster_and_a_bad_link_costs_one_end()
    {
        var run = await EndlessRun.BeginAsync(cluster);
        var first = cluster.Nodes[0];

        nodes.Network.Cut(cluster.HostOf(first));
        Assert.Contains("This node was downed", (await first.Process.ExitAsync()).Expect(1).Errors);
        await run.GoesOnAsync();

        first.Start();
        await cluster.UntilAsync(
            "it to try to join", () => Task.FromResult(Said(first.Process).Contains("joining the cluster")));

        // They take longer than Akka leaves a first seed node before it founds a cluster by itself.
        for (var checkpoint = 0; checkpoint < 4; checkpoint++)
            await run.CheckpointAsync();
        Assert.Empty(await cluster.AskAsync(client => client.MembersAsync(), first));
        Assert.DoesNotContain(
            cluster.AddressOf(first), await cluster.Postgres.QueryAsync("SELECT address FROM atoll_nodes"));

        nodes.Network.Heal();
        await run.GoesOnAsync();
        Assert.True(cluster.Running.Count == 3, $"Another node has exited.{cluster.Logs}");
        Assert.DoesNotContain("founds the cluster", Said(first.Process));

        nodes.Network.Cut(cluster.HostOf(first), cluster.HostOf(cluster.Nodes[1]));
        await cluster.UntilAsync("a node to exit", () => Task.FromResult(cluster.Running.Count < 3));
        await run.GoesOnAsync();
        Assert.True(cluster.Running.Count == 2 && cluster.Nodes[2].IsRunning, $"Another has exited.{cluster.Logs}");
        await run.EqualsLocalRunAsync();
    }

    [Fact]
    public async Task A_node_built_from_other_search_code_is_refused()
    {
        using var other = new TemporaryFolder();
        foreach (var file in Directory.GetFiles(AppContext.BaseDirectory))
            File.Copy(file, other.PathOf(Path.GetFileName(file)));
        using var hashes = new StreamReader(
            typeof(Evolution.Runs.RunAggregator).Assembly.GetManifestResourceStream("source-hashes")!);
        var hash = Encoding.ASCII.GetBytes((await hashes.ReadLineAsync())!);
        var assembly = await File.ReadAllBytesAsync(other.PathOf("Atoll.Evolution.dll"));
        assembly.AsSpan(assembly.AsSpan().IndexOf(hash), hash.Length).Fill((byte)'0');
        await File.WriteAllBytesAsync(other.PathOf("Atoll.Evolution.dll"), assembly);

        var refused = await ChildProcess.RunAsync("dotnet",
        [
            other.PathOf("Atoll.Cli.dll"), "node", "--http", $"127.0.0.1:{Ports.Free()}", "--cluster",
            $"127.0.0.1:{Ports.Free()}",
            "--join", cluster.AddressOf(cluster.Nodes[0]), "--db", cluster.Postgres.ConnectionString,
        ]);

        Assert.Matches("its search code is [0-9a-f]{16}, but the cluster runs [0-9a-f]{16}", refused.Expect(1).Errors);
        Assert.Equal(3, (await cluster.AskAsync(client => client.MembersAsync())).Count);
    }

    private static string Said(ChildProcess process) => process.Output + process.Errors;

    private async Task RisesAsync(string metric, int beyond)
    {
        var before = await cluster.TotalAsync(metric);
        await cluster.UntilAsync($"{metric} to rise", async () => await cluster.TotalAsync(metric) > before + beyond);
    }

    /// <summary>A run's serial number decides its coordinator's node, so one of the next few runs will do.</summary>
    private async Task<EndlessRun> BeginAwayFromAsync(NodeProcess node, Job job, int margin)
    {
        while (true)
        {
            var run = await EndlessRun.SubmitAsync(cluster, job, margin);
            if (cluster.CoordinatorOf(run.Id) != node)
            {
                await run.GoesOnAsync();
                return run;
            }

            await cluster.AskAsync(client => client.CancelAsync(run.Id));
            await cluster.SpreadAsync(0);
        }
    }

    /// <summary>Its migrants and snapshots are far beyond the 128,000 bytes that Akka allows by default.</summary>
    private async Task<EndlessRun> BeginWithLargeMessagesAsync()
    {
        var job = Job.FromJson($$$"""
            {mechanism: standard, function: rastrigin, dimension: 1000,
             search: {seed: 2, islands: {{{EndlessRun.Islands}}}, population: 40, polish: false,
                      epochs: 1000000000, migration: {count: 40, interval: 80} } }
            """);
        const string migrants = "channel=\"migrants\"";
        var (bytes, messages) = (await cluster.TotalAsync("atoll_sent_bytes_total", migrants), await cluster.TotalAsync(
            "atoll_sent_messages_total", migrants));
        var run = await EndlessRun.BeginAsync(cluster, job, LargeMargin);

        messages = await cluster.TotalAsync("atoll_sent_messages_total", migrants) - messages;
        Assert.InRange((await cluster.TotalAsync("atoll_sent_bytes_total", migrants) - bytes) / messages, 256_000, 1e6);
        var smallest = await cluster.Postgres.QueryAsync(
            "SELECT min(length(snapshot)) FROM atoll_checkpoints, atoll_runs "
            + $"WHERE id = '{run.Id}' AND manifest = 'islands/1' AND persistence_id LIKE serial || '/%'");
        Assert.True(int.Parse(smallest, CultureInfo.InvariantCulture) > 256_000);
        return run;
    }
}
