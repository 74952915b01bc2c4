using System.Data.Common;
using Atoll.Cluster.Connections;
using Npgsql;

namespace Atoll.Cluster.Storage;

/// <summary>The database that a cluster's nodes share. It keeps nothing in a session, so a pooler may serve.</summary>
internal sealed class PostgresDatabase : Database
{
    // Three pools, so that neither requests nor the roster wait behind a checkpoint.
    public const int MostConnections = ForCheckpoints + ForRuns + ForRoster;

    private const int ForCheckpoints = CheckpointStore.AtOnce, ForRuns = 2, ForRoster = 1;

    /// <summary>The share of the server's connections that a cluster may keep open unused.</summary>
    private const double KeptShare = 0.8;

    /// <summary>For each node: the time over which a large cluster spreads the writes of a checkpoint.</summary>
    public static readonly TimeSpan Stagger = TimeSpan.FromMilliseconds(10);

    private readonly string token, checkpoints, runs, roster;
    private long serverConnections = long.MaxValue;

    public PostgresDatabase(string text, string token)
    {
        var address = PostgresAddress.Parse(text, Environment.GetEnvironmentVariable);
        (this.token, Name) = (token, address.Name);
        checkpoints = address.ForPool($"atoll {token}", ForCheckpoints, seconds: 60);
        runs = address.ForPool($"atoll {token}", ForRuns, seconds: 15);
        roster = address.ForPool($"atoll {token}", ForRoster, seconds: 8);
        Roster = new(new RosterTable(this), token);
    }

    public override string Name { get; }

    public override string Hocon => SnapshotStoreConfig.Connection("PostgreSQL.15", checkpoints);

    public override string WriterPrefix => $"{token}@";

    public Roster Roster { get; }

    /// <summary>How many nodes the cluster has now.</summary>
    public Func<int> Nodes { get; set; } = () => 1;

    /// <summary>The server could not hold every node's pools, so a connection is closed after each use.</summary>
    public bool IsCrowded => Nodes() * MostConnections > KeptShare * serverConnections;

    public override string SerialisingStatement => $"SELECT {Fence.Timeout}, pg_advisory_xact_lock(7011, 1)";

    protected override string Schema => string.Join(
        ';',
        SnapshotStoreConfig.CreateTable("BYTEA"),
        RunTable.Create("BIGINT GENERATED ALWAYS AS IDENTITY PRIMARY KEY", "BYTEA"),
        RosterTable.Create);

    // Populations hardly compress, and trying takes longer than the write.
    protected override string Upgrade => string.Join(
        ';', RunTable.Upgrade("BYTEA"), RosterTable.Upgrade, Fence.Create,
        $"ALTER TABLE {SnapshotStoreConfig.Table} ALTER snapshot SET STORAGE EXTERNAL");

    public override async Task PrepareAsync(CancellationToken cancellation)
    {
        await base.PrepareAsync(cancellation);
        serverConnections = await ReadAsync(
            session => session.NumberAsync("SELECT current_setting('max_connections')::BIGINT"), cancellation) ?? 0;
    }

    public override Task StaggerAsync() =>
        IsCrowded ? Task.Delay(Random.Shared.NextDouble() * Nodes() * Stagger) : Task.CompletedTask;

    /// <summary>On the roster's own connection.</summary>
    public Task<T> UseRosterAsync<T>(Func<DbConnection, Task<T>> work, CancellationToken cancellation) =>
        ReachAsync(async () =>
        {
            await using var connection = await OpenAsync(roster, cancellation);
            return await work(connection);
        });

    public override ValueTask DisposeAsync()
    {
        CloseIdleConnections();
        return ValueTask.CompletedTask;
    }

    protected override Task<DbConnection> ConnectAsync(CancellationToken cancellation) => OpenAsync(runs, cancellation);

    protected override Task IntroduceAsync(SqlSession session) => session.RunAsync(Fence.Introduction, token);

    protected override async Task<T> ReachAsync<T>(Func<Task<T>> work)
    {
        for (var tries = 1; ; tries++)
        {
            var closes = IsCrowded;
            try
            {
                return await base.ReachAsync(work);
            }
            catch (DatabaseException refusal) when (refusal.Fault is DatabaseFault.Busy && tries < 8)
            {
                closes = true;
            }
            catch (DatabaseException refusal) when (refusal.Fault is DatabaseFault.ReadOnly)
            {
                // Only a new session finds another host, or a setting that has been changed back.
                closes = true;
                throw;
            }
            finally
            {
                if (closes)
                    CloseIdleConnections();
            }

            await Task.Delay(Random.Shared.Next(10, 50 * tries));
        }
    }

    private static async Task<DbConnection> OpenAsync(string pool, CancellationToken cancellation)
    {
        var connection = new NpgsqlConnection(pool);
        await connection.OpenAsync(cancellation);
        return connection;
    }

    private void CloseIdleConnections()
    {
        foreach (var pool in (string[])[checkpoints, runs, roster])
        {
            using var connection = new NpgsqlConnection(pool);
            NpgsqlConnection.ClearPool(connection);
        }
    }
}
