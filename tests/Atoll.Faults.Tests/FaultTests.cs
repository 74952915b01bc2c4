using System.Globalization;
using System.Text;
using Atoll.Faults.Tests.Support;
using Atoll.Jobs;
using Atoll.Testing;

namespace Atoll.Faults.Tests;

/// <summary>
/// Real node processes, with a real PostgreSQL behind PgBouncer. Whatever befalls them, the result is a local run's.
/// </summary>
public sealed class FaultTests(ThreeNodeCluster nodes) : IClassFixture<ThreeNodeCluster>, IAsyncLifetime
{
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

    [Theory]
    [InlineData("islands")]
    [InlineData("oldest")]
    [InlineData("all but one")]
    public async Task Killing_a_node_changes_nothing(string victim)
    {
        var oldest = await cluster.OldestAsync();
        var run = await BeginAwayFromAsync(oldest);
        var coordinator = cluster.CoordinatorOf(run.Id);
        NodeProcess[] victims = victim switch
        {
            "islands" => [cluster.Nodes.Single(node => node != oldest && node != coordinator)],
            "oldest" => [oldest],
            _ => [oldest, coordinator],
        };

        Array.ForEach(victims, node => node.Kill());

        await run.GoesOnAsync();
        Assert.True(cluster.Running.Count == 3 - victims.Length, $"Another node has exited.{cluster.Logs}");
        await run.EqualsLocalRunAsync();
    }

    [Fact]
    public async Task A_front_survives_a_kill_bit_for_bit()
    {
        var run = await EndlessRun.BeginAsync(cluster, EndlessRun.Front(), margin: 40);

        cluster.CoordinatorOf(run.Id).Kill();

        await run.GoesOnAsync();
        await run.EqualsLocalRunAsync();
    }

    [Fact]
    public async Task Nodes_leave_on_SIGTERM_and_join_with_no_work_lost()
    {
        var run = await EndlessRun.BeginAsync(cluster);
        var coordinator = cluster.CoordinatorOf(run.Id);
        var other = cluster.Nodes.First(node => node != coordinator);
        var rollbacks = await coordinator.MetricAsync("atoll_rollbacks_total");

        (await other.TerminateAsync()).Expect();
        await run.GoesOnAsync();
        other.Start();
        await run.GoesOnAsync();

        Assert.Equal(EndlessRun.Islands / 3, await other.MetricAsync("atoll_islands"));
        Assert.Equal(rollbacks, await coordinator.MetricAsync("atoll_rollbacks_total"));
        (await coordinator.TerminateAsync()).Expect();
        await run.GoesOnAsync();
        await run.EqualsLocalRunAsync();
    }

    [Fact]
    public async Task A_run_carries_on_by_itself_after_all_nodes_are_killed()
    {
        var run = await EndlessRun.BeginAsync(cluster);

        cluster.Nodes.ForEach(node => node.Kill());
        await cluster.StartAsync();

        await run.GoesOnAsync();
        await run.EqualsLocalRunAsync();
    }

    [Fact]
    public async Task The_search_goes_on_while_PostgreSQL_is_stopped_and_a_node_is_lost()
    {
        var run = await EndlessRun.BeginAsync(cluster);

        await cluster.Postgres.StopAsync();
        try
        {
            var failures = await cluster.TotalAsync("atoll_checkpoint_failures_total");
            await cluster.UntilAsync("checkpoints to fail", async () =>
                await cluster.TotalAsync("atoll_checkpoint_failures_total") > failures);
            var epochs = await cluster.TotalAsync("atoll_epochs_total");
            await cluster.UntilAsync(
                "more epochs",
                async () => await cluster.TotalAsync("atoll_epochs_total") > epochs + 200 * EndlessRun.Islands);
            await cluster.UntilAsync(
                "a node to say that it is not ready", async () => !await cluster.Nodes[0].IsReadyAsync());
            cluster.Nodes[2].Kill();
            await cluster.UntilAsync("it to be missed", async () =>
                (await cluster.AskAsync(client => client.MembersAsync())).Any(each => each.State == "unreachable"));
        }
        finally
        {
            await cluster.Postgres.ResumeAsync();
        }

        await run.GoesOnAsync();
        Assert.True(cluster.Running.Count == 2, $"Another node has exited.{cluster.Logs}");
        await run.EqualsLocalRunAsync();
    }

    [Fact]
    public async Task One_bad_link_costs_one_of_its_ends()
    {
        var run = await EndlessRun.BeginAsync(cluster);

        nodes.Network.Cut(cluster.HostOf(cluster.Nodes[0]), cluster.HostOf(cluster.Nodes[1]));

        await cluster.UntilAsync("a node to exit", () => Task.FromResult(cluster.Running.Count < 3));
        await run.GoesOnAsync();
        Assert.True(cluster.Running.Count == 2 && cluster.Nodes[2].IsRunning, $"Another has exited.{cluster.Logs}");
        await run.EqualsLocalRunAsync();
    }

    [Fact]
    public async Task The_first_node_is_cut_off_and_downed_and_restarts_without_founding_a_second_cluster()
    {
        var run = await EndlessRun.BeginAsync(cluster);
        var first = cluster.Nodes[0];

        nodes.Network.Cut(cluster.HostOf(first));

        Assert.Contains("This node was downed", (await first.Process.ExitAsync()).Expect(1).Errors);
        await run.GoesOnAsync();
        first.Start();
        await cluster.UntilAsync(
            "it to try to join", () => Task.FromResult(Said(first.Process).Contains("joining the cluster")));

        // Longer than it would wait before founding a cluster, if it took the others for dead.
        await Task.Delay(TimeSpan.FromSeconds(11));
        Assert.False(await first.IsReadyAsync());
        Assert.DoesNotContain(
            cluster.AddressOf(first), await cluster.Postgres.QueryAsync("SELECT address FROM atoll_nodes"));

        nodes.Network.Heal();
        await run.GoesOnAsync();
        Assert.True(cluster.Running.Count == 3, $"Another node has exited.{cluster.Logs}");
        Assert.DoesNotContain("founds the cluster", Said(first.Process));
        await run.EqualsLocalRunAsync();
    }

    [Fact]
    public async Task A_coordinator_that_was_frozen_wakes_to_find_itself_downed()
    {
        var run = await EndlessRun.BeginAsync(cluster);
        var frozen = cluster.CoordinatorOf(run.Id);

        await frozen.Process.SignalAsync("STOP");
        cluster.Nodes.Remove(frozen);
        try
        {
            await run.GoesOnAsync();
        }
        finally
        {
            cluster.Nodes.Add(frozen);
            cluster.Nodes.Sort((one, other) => one.ClusterPort.CompareTo(other.ClusterPort));
            await frozen.Process.SignalAsync("CONT");
        }

        Assert.Contains("This node was downed", (await frozen.Process.ExitAsync()).Expect(1).Errors);
        await run.GoesOnAsync();
        await run.EqualsLocalRunAsync();
    }

    [Fact]
    public async Task Migrants_and_snapshots_far_beyond_128000_bytes_survive_a_kill_and_a_join()
    {
        var job = Job.FromJson($$$"""
            {mechanism: standard, function: rastrigin, dimension: 100,
             search: {seed: 2, islands: {{{EndlessRun.Islands}}}, population: 400, polish: false,
                      epochs: 1000000000, migration: {count: 400, interval: 4000} } }
            """);
        const string migrants = "channel=\"migrants\"";
        var (bytes, messages) = (await cluster.TotalAsync("atoll_sent_bytes_total", migrants), await cluster.TotalAsync(
            "atoll_sent_messages_total", migrants));
        var run = await EndlessRun.BeginAsync(cluster, job, margin: 20);

        messages = await cluster.TotalAsync("atoll_sent_messages_total", migrants) - messages;
        Assert.InRange((await cluster.TotalAsync("atoll_sent_bytes_total", migrants) - bytes) / messages, 256_000, 1e6);
        var smallest = await cluster.Postgres.QueryAsync(
            "SELECT min(length(snapshot)) FROM atoll_checkpoints, atoll_runs "
            + $"WHERE id = '{run.Id}' AND manifest = 'islands/1' AND persistence_id LIKE serial || '/%'");
        Assert.True(int.Parse(smallest, CultureInfo.InvariantCulture) > 256_000);

        var victim = cluster.Nodes.First(node => node != cluster.CoordinatorOf(run.Id));
        victim.Start();
        await run.GoesOnAsync();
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

    /// <summary>A run's serial number decides its coordinator's node, so one of the next few runs will do.</summary>
    private async Task<EndlessRun> BeginAwayFromAsync(NodeProcess node)
    {
        while (true)
        {
            var run = await EndlessRun.BeginAsync(cluster);
            if (cluster.CoordinatorOf(run.Id) != node)
                return run;
            await cluster.AskAsync(client => client.CancelAsync(run.Id));
            await cluster.SpreadAsync(0);
        }
    }
}
