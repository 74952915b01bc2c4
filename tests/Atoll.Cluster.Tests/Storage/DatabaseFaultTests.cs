using Akka.Actor;
using Atoll.Cluster.Hosting;
using Atoll.Cluster.Protocol;
using Atoll.Cluster.Runs;
using Atoll.Cluster.Security;
using Atoll.Cluster.Storage;
using Atoll.Cluster.Tests.Support;
using Atoll.Jobs.Results;
using Atoll.Testing;

namespace Atoll.Cluster.Tests.Storage;

/// <summary>Real servers that are full, read-only, short of connections or under another authority.</summary>
[Collection(nameof(SharedPostgres))]
public sealed class DatabaseFaultTests(SharedPostgres postgres)
{
    private PostgresServer Server => postgres.Server;

    [Fact]
    public async Task A_full_disk_is_named_and_once_there_is_room_nothing_is_lost()
    {
        using var disk = await SmallDisk.MountAsync();
        var database = await Server.CreateDatabaseAsync();
        await Server.QueryAsync($"CREATE TABLESPACE small LOCATION '{disk.Path}'");
        await Server.QueryAsync($"ALTER DATABASE {NameOf(database)} SET default_tablespace = small");
        await using var node = await TestNode.ReadyAsync(TestNode.Settings(database));
        var job = Searches.Small(null, ("population", 64));
        await node.SubmitAsync("going", job);
        await node.Observer.UntilAsync("checkpoints", 1);

        await disk.FillAsync();
        await node.UntilAsync(() => node.Logged.Contains("without a checkpoint. The database"), "a failure");
        Exception? refusal = null;
        for (var run = 0; run < 100 && refusal is null; run++)
            refusal = await Record.ExceptionAsync(() => node.SubmitAsync($"more-{run}", Searches.Small(1)));
        await disk.MakeRoomAsync();
        await node.Observer.UntilAsync("checkpoints", node.Observer["checkpoints"] + 1);
        await node.UntilAsync(() => node.Runs.NotReady is null, "the node to be ready");

        Assert.Contains("is full (could not extend", node.Logged);
        Assert.Contains("is full", refusal?.Message);
        await node.CancelAndCompareAsync("going", job);
        Assert.Equal(0, node.Observer["rollbacks"]);
        await node.DisposeAsync();
        await Server.QueryAsync($"DROP DATABASE {NameOf(database)} (FORCE)");
        await Server.QueryAsync("DROP TABLESPACE small");
    }

    [Fact]
    public async Task A_read_only_server_is_named_and_a_result_waits_until_it_takes_writes()
    {
        var database = await Server.CreateDatabaseAsync();
        await using var node = await TestNode.ReadyAsync(TestNode.Settings(database));
        var job = Searches.Small(null);
        await node.SubmitAsync("going", job);
        await node.Observer.UntilAsync("checkpoints", 1);

        await Server.QueryAsync($"ALTER DATABASE {NameOf(database)} SET default_transaction_read_only = on");
        await Server.QueryAsync(
            $"SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE datname = '{NameOf(database)}'");
        await node.UntilAsync(() => node.Runs.NotReady?.Contains("is read-only") == true, "the reason");
        ((RunService)node.Runs).Coordinators.Tell(new WakeRun { Run = 1, Cancel = true }, ActorRefs.NoSender);
        await node.UntilAsync(() => node.Logged.Contains("its result waits"), "the result to be refused");
        await Server.QueryAsync($"ALTER DATABASE {NameOf(database)} RESET default_transaction_read_only");
        await node.UntilAsync(() => node.Runs.NotReady is null, "the node to be ready");
        await node.UntilStateAsync("going", RunState.Cancelled);

        var result = await node.CancelAndCompareAsync("going", job);
        Assert.Equal(node.Observer.Latest["going"].Epochs, result.Epochs);
    }

    [Fact]
    public async Task A_second_server_is_checked_by_its_authority_and_passed_over_while_it_is_a_standby()
    {
        await using var other = await PostgresServer.StartAsync();
        using TemporaryFolder right = new(), wrong = new();
        new SecretsFolder(right.Path).Complete([]);
        new SecretsFolder(wrong.Path).Complete([]);
        await other.StopAsync();
        File.Copy(right.PathOf("tls.crt"), Path.Combine(other.Data, "server.crt"));
        File.Copy(right.PathOf("tls.key"), Path.Combine(other.Data, "server.key"));
        await File.AppendAllTextAsync(Path.Combine(other.Data, "postgresql.conf"), "ssl = on\n");
        await File.WriteAllTextAsync(Path.Combine(other.Data, "standby.signal"), "");
        await ServerUser.GiveAsync(other.Data);
        var (standby, primary) = ($"postgresql://atoll@127.0.0.1:{other.Port}", $"127.0.0.1:{Server.Port}");

        var bothDown = $"{standby},127.0.0.1:{Ports.Free()}";
        await SaysAsync(bothDown, "cannot be reached");

        // The driver now remembers both hosts as down, and fails in another way.
        await SaysAsync(bothDown, "cannot be reached");
        await other.ResumeAsync();

        Assert.Null(await FaultOfAsync($"{standby},{primary}/postgres?connect_timeout=9&keepalives=1"));
        await SaysAsync($"{standby}/postgres?sslmode=require&sslrootcert={right.PathOf("ca.crt")}", "is read-only");
        await SaysAsync($"{standby},127.0.0.1:{other.Port}/postgres", "is read-only on every host");
        await SaysAsync($"{standby}/postgres?sslmode=require&sslrootcert={wrong.PathOf("ca.crt")}", "authority", true);
        await SaysAsync($"{standby}/postgres?sslrootcert=system", "does not trust", true);
        await SaysAsync($"postgresql://atoll@{primary}/postgres?sslmode=require", "SSL", true);
        await SaysAsync($"postgresql://nobody@{primary}/postgres", "\"nobody\" does not exist", true);

        static async Task SaysAsync(string url, string words, bool isRefusal = false)
        {
            var fault = await FaultOfAsync(url);
            Assert.Contains(words, fault?.Message);
            Assert.Equal(isRefusal, fault!.Fault is DatabaseFault.Refused);
        }
    }

    [Fact]
    public async Task More_nodes_than_the_server_has_connections_all_get_their_turn()
    {
        var connection = await Server.CreateDatabaseAsync();
        var nodes = Enumerable.Range(0, 120)
            .Select(index => new PostgresDatabase(connection, $"{index}") { Nodes = () => 120 }).ToList();
        foreach (var node in nodes)
        {
            await node.PrepareAsync(default);
            Assert.True(await (node == nodes[0]
                ? node.Roster.FoundAsync("0", "code", default)
                : node.Roster.EnrolAsync(node.Roster.Token, "code", new HashSet<string> { "0" }, default)));
        }

        Assert.All(await Task.WhenAll(nodes.Select(node => node.Roster.RenewAsync(default))), Assert.True);
        var open = $"SELECT count(*) FROM pg_stat_activity WHERE datname = '{NameOf(connection)}'";
        await Wait.UntilAsync(async () => await Server.QueryAsync(open) == "0", () => "no connection to be open");
    }

    [Fact]
    public async Task A_database_of_the_first_release_opens_whole_and_its_run_finishes()
    {
        var database = await Server.CreateDatabaseAsync();
        var dump = Repository.PathOf("tests/Atoll.Cluster.Tests/Storage/Fixtures/format-1/postgres.dump");
        (await ChildProcess.RunAsync(
            "pg_restore", ["-h", "127.0.0.1", "-p", $"{Server.Port}", "-U", "atoll", "-d", NameOf(database), dump]))
            .Expect();
        var stored = await Server.QueryAsync("SELECT result FROM atoll_runs WHERE id = 'finished'", database);

        await using var node = await TestNode.ReadyAsync(TestNode.Settings(database));
        await node.UntilStateAsync("unfinished", RunState.Finished);

        Assert.Equal(stored, (await node.Runs.ResultAsync("finished"))!.Trim());
        Assert.Matches("Coordinating run unfinished from epoch [1-9]", node.Logged);
        Assert.Equal(0, node.Observer["rollbacks"]);
        var result = (await node.Runs.ResultAsync("unfinished"))!;
        Assert.Equal(RunResult.FromJson(result).Job.PlainResult(result), result);
        Assert.Equal("2", await Server.QueryAsync("SELECT version FROM atoll_format", database));
    }

    private static string NameOf(string connection) => connection.Split("Database=")[1];

    private static async Task<DatabaseException?> FaultOfAsync(string connection)
    {
        await using var database = new PostgresDatabase(connection, "node");
        return (DatabaseException?)await Record.ExceptionAsync(() => database.PrepareAsync(default));
    }
}
