using Atoll.Cluster.Client;
using Atoll.Cluster.Runs;
using Atoll.Testing;

namespace Atoll.Faults.Tests.Support;

/// <summary>Node processes that share a PostgreSQL server and one join list. The benchmarks use it too.</summary>
internal sealed class NodeCluster : IAsyncDisposable
{
    private readonly Dictionary<NodeProcess, string> hosts = [];
    private PgBouncer? pooler;

    private NodeCluster(PostgresServer postgres) => Postgres = postgres;

    public PostgresServer Postgres { get; }

    public List<NodeProcess> Nodes { get; } = [];

    public List<NodeProcess> Running => Nodes.FindAll(node => node.IsRunning);

    public string Logs => string.Concat(Nodes.Select(node =>
    {
        var lines = node.Log.Split('\n').Where(line => !line.StartsWith("   at ", StringComparison.Ordinal));
        return $"\n---- {AddressOf(node)} ----\n{string.Join('\n', lines.TakeLast(40))}";
    }));

    /// <summary>The nodes, of one thread each, have not been started yet.</summary>
    /// <param name="network">
    /// Given a node's port, returns the host that it advertises; null for a direct connection.
    /// </param>
    /// <param name="isPooled">They reach the database through PgBouncer in transaction mode.</param>
    public static async Task<NodeCluster> CreateAsync(
        int count, Func<int, string>? network, bool isPooled = false, params string[] options)
    {
        var cluster = new NodeCluster(await PostgresServer.StartAsync());
        cluster.pooler = isPooled ? await PgBouncer.StartAsync(cluster.Postgres, "transaction") : null;
        var database = cluster.pooler?.Through(cluster.Postgres.ConnectionString) ?? cluster.Postgres.ConnectionString;
        cluster.Nodes.AddRange(Enumerable.Range(0, count).Select(_ => new NodeProcess()));
        cluster.Nodes.ForEach(node => cluster.hosts[node] = network?.Invoke(node.ClusterPort) ?? "127.0.0.1");
        cluster.Nodes.ForEach(node => node.Arguments.AddRange(
        [
            "--advertise", cluster.HostOf(node), "--join", string.Join(',', cluster.Nodes.Select(cluster.AddressOf)),
            "--db", database, "--threads", "1", .. options,
        ]));
        return cluster;
    }

    public string HostOf(NodeProcess node) => hosts[node];

    public string AddressOf(NodeProcess node) => $"{hosts[node]}:{node.ClusterPort}";

    /// <summary>Starts those that are not running, and waits until every node sees all the others up.</summary>
    public async Task StartAsync()
    {
        Nodes.FindAll(node => !node.IsRunning).ForEach(node => node.Start());
        await SettleAsync();
    }

    public Task SettleAsync() => UntilAsync("the running nodes to be one cluster", async () =>
    {
        foreach (var node in Running)
        {
            if (!await node.IsReadyAsync())
                return false;
            var members = await AskAsync(client => client.MembersAsync(), node);
            if (members.Count != Running.Count || members.Any(member => member.State != "up"))
                return false;
        }

        return true;
    });

    public async Task<T> AskAsync<T>(Func<AtollClient, Task<T>> ask, NodeProcess? node = null)
    {
        using var client = new AtollClient((node ?? Running[^1]).Url, null);
        return await ask(client);
    }

    public Task<RunStatus> StatusAsync(string runId) => AskAsync(client => client.StatusAsync(runId));

    public async Task<NodeProcess> OldestAsync()
    {
        var oldest = (await AskAsync(client => client.MembersAsync())).Single(member => member.Oldest);
        return Nodes.Single(node => AddressOf(node) == oldest.Address);
    }

    /// <summary>The running node that took the run up; for a run whose coordinator has not moved.</summary>
    public NodeProcess CoordinatorOf(string runId) =>
        Running.Single(node => node.Log.Contains($"Coordinating run {runId} "));

    /// <summary>One value for each running node.</summary>
    public Task<double[]> MetricAsync(string name, params string[] labels) =>
        Task.WhenAll(Running.Select(node => node.MetricAsync(name, labels)));

    public async Task<double> TotalAsync(string name, params string[] labels) =>
        (await MetricAsync(name, labels)).Sum();

    /// <summary>Waits until the running nodes hold equal shares of that many islands.</summary>
    public Task SpreadAsync(int islands) => UntilAsync(
        $"{islands} islands to be spread evenly",
        async () =>
            await MetricAsync("atoll_islands") is var held && held.Sum() == islands && held.Max() - held.Min() <= 1);

    /// <summary>Asks only a few times a second, since the nodes have better things to do.</summary>
    public Task UntilAsync(string what, Func<Task<bool>> condition) => Wait.UntilAsync(
        async () =>
        {
            var met = await condition();
            await Task.Delay(met ? 0 : 200);
            return met;
        },
        () => $"{what}.{Logs}");

    public async ValueTask DisposeAsync()
    {
        Nodes.ForEach(node => node.Dispose());
        pooler?.Dispose();
        await Postgres.DisposeAsync();
    }
}
