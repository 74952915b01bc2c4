using System.Data.Common;
using Atoll.Cluster.Protocol;
using Atoll.Cluster.Runs;
using Atoll.Evolution.Plans;
using Atoll.Evolution.Runs;
using Atoll.Evolution.Settings;
using Google.Protobuf;

namespace Atoll.Cluster.Storage;

internal sealed record RunRow(long Serial, RunStatus Status, SearchFootprint? Footprint)
{
    public bool HasEnded => Status.State is not (RunState.Queued or RunState.Running);
}

/// <summary>Every run of a cluster, with its job and its result. The queue is the rows that have not ended.</summary>
internal sealed class RunTable(Database database)
{
    public const string Table = "atoll_runs";

    /// <summary>In code points. A database reads a text from its start for each piece, so they are not small.</summary>
    public const int ResultPiece = 2 << 20;

    private const string Unfinished = "state IN ('queued', 'running')";
    private const string Select =
        $"SELECT serial, id, name, state, submitted, progress, error, footprint FROM {Table}";
    private const string DeleteCheckpoints = $"DELETE FROM {SnapshotStoreConfig.Table}";

    // The long columns come last, where SQLite need not read through them to reach the others.
    public static string Create(string serial, string bytes) => $"""
        CREATE TABLE {Table} (
            serial {serial}, id TEXT NOT NULL UNIQUE, name TEXT NOT NULL, submitted BIGINT NOT NULL,
            state TEXT NOT NULL DEFAULT 'queued', cancel BOOLEAN NOT NULL DEFAULT FALSE, term BIGINT NOT NULL DEFAULT 0,
            progress {bytes}, error TEXT, job TEXT NOT NULL, result TEXT);
        CREATE INDEX {Table}_unfinished ON {Table} (serial) WHERE {Unfinished}
        """;

    /// <param name="bytes">The database's name for a column of bytes.</param>
    public static string Upgrade(string bytes) => $"""
        ALTER TABLE {Table} ADD COLUMN footprint {bytes};
        ALTER TABLE {Table} ADD COLUMN crashes INTEGER NOT NULL DEFAULT 0;
        ALTER TABLE {Table} ADD COLUMN crashed BIGINT NOT NULL DEFAULT 0
        """;

    /// <summary>
    /// Counts a crash against every run in flight. Nodes that die together count once. A run that even brought down the
    /// node that was making its last result is failed without one. Times are in milliseconds.
    /// </summary>
    /// <param name="lastAlive">When the node was last known to be alive.</param>
    public static Task<int> CountCrashAsync(SqlSession session, long lastAlive, long now) => session.RunAsync(
        $"UPDATE {Table} SET crashes = crashes + 1, crashed = @p1 WHERE state = 'running' AND crashed < @p0; "
        + $"UPDATE {Table} SET state = 'failed', error = @p2, term = term + 1 WHERE {Unfinished} AND crashes > @p3",
        lastAlive, now, UnfinishedRun.CrashReason, UnfinishedRun.MostCrashes);

    /// <param name="room">The most runs that may be unfinished at once.</param>
    public Task<SubmissionOutcome> AddAsync(
        string id, string name, string job, SearchFootprint footprint, long room, CancellationToken cancellation) =>
        database.WriteAsync(async session =>
        {
            await session.RunAsync(database.SerialisingStatement);
            if (await session.TextAsync($"SELECT job FROM {Table} WHERE id = @p0", id) is { } stored)
                return stored == job ? SubmissionOutcome.Repeated : SubmissionOutcome.Conflict;
            if (await session.NumberAsync($"SELECT count(*) FROM {Table} WHERE {Unfinished}") >= room)
                return SubmissionOutcome.QueueFull;
            await session.RunAsync(
                $"INSERT INTO {Table} (id, name, submitted, job, footprint) VALUES (@p0, @p1, @p2, @p3, @p4)",
                id, name, DateTimeOffset.UtcNow.ToUnixTimeMilliseconds(), job, footprint.ToRecord().ToByteArray());
            return SubmissionOutcome.Accepted;
        }, cancellation);

    public Task<RunRow?> FindAsync(string id, CancellationToken cancellation) => database.ReadAsync(
        async session => (await session.RowsAsync($"{Select} WHERE id = @p0", Read, id)).FirstOrDefault(),
        cancellation);

    /// <exception cref="InputException">There is no run <paramref name="after"/>.</exception>
    public Task<List<RunRow>> PageAsync(string? after, int limit, CancellationToken cancellation) =>
        database.ReadAsync(async session =>
    {
        var before = after is null
            ? long.MaxValue
            : await session.NumberAsync($"SELECT serial FROM {Table} WHERE id = @p0", after)
                ?? throw new InputException($"The list was to go on after '{after}', but there is no such run.");
        return await session.RowsAsync(
            $"{Select} WHERE serial < @p0 ORDER BY serial DESC LIMIT @p1", Read, before, limit);
    }, cancellation);

    public Task<string?> JobAsync(string id, CancellationToken cancellation) =>
        database.ReadAsync(session => session.TextAsync($"SELECT job FROM {Table} WHERE id = @p0", id), cancellation);

    public Task<string?> JobAsync(long serial) =>
        database.ReadAsync(session => session.TextAsync($"SELECT job FROM {Table} WHERE serial = @p0", serial));

    /// <summary>No connection is held while a piece is written, since its reader may be slow.</summary>
    /// <returns>False if there is no result.</returns>
    /// <exception cref="ClusterUnavailableException">The run was deleted or resumed meanwhile.</exception>
    public async Task<bool> CopyResultAsync(string id, Func<string, Task> write, CancellationToken cancellation)
    {
        (long Serial, long Term)? source = null;
        for (var start = 1; ; start += ResultPiece)
        {
            var rows = await database.ReadAsync(session => session.RowsAsync(
                $"SELECT serial, term, substr(result, @p1, @p2) FROM {Table} WHERE id = @p0 AND result IS NOT NULL",
                row => (Source: (row.GetInt64(0), row.GetInt64(1)), Text: row.GetString(2)),
                id, start, ResultPiece), cancellation);
            if (rows is not [var piece] || piece.Source != (source ??= piece.Source))
                return source is null ? false : throw new ClusterUnavailableException("The result is gone.");
            await write(piece.Text);
            if (piece.Text.Length < ResultPiece)
                return true;
        }
    }

    /// <summary>Oldest first.</summary>
    public Task<List<UnfinishedRun>> UnfinishedAsync() => database.ReadAsync(session => session.RowsAsync(
        $"SELECT serial, id, state, cancel, crashes, footprint FROM {Table} WHERE {Unfinished} ORDER BY serial",
        row => new UnfinishedRun(row.GetInt64(0), row.GetString(1))
        {
            IsRunning = row.GetString(2) == "running",
            IsCancelled = row.GetBoolean(3),
            Crashes = row.GetInt32(4),
            Footprint = FootprintIn(row[5]),
        }));

    public Task StoreFootprintAsync(long run, SearchFootprint footprint) => database.WriteAsync(session =>
        session.RunAsync(
            $"UPDATE {Table} SET footprint = @p1 WHERE serial = @p0", run, footprint.ToRecord().ToByteArray()));

    /// <summary>Puts a running run back in the queue, with its checkpoint. Its lease lapses.</summary>
    public Task RequeueAsync(long run) => database.WriteAsync(session => session.RunAsync(
        $"UPDATE {Table} SET state = 'queued', term = term + 1 WHERE serial = @p0 AND state = 'running'", run));

    /// <summary>Null if the run has ended or is gone. Whoever held it before can write to it no more.</summary>
    public Task<RunLease?> AcquireLeaseAsync(long run) => database.WriteAsync(async session => (await session.RowsAsync(
        $"UPDATE {Table} SET state = 'running', term = term + 1 WHERE serial = @p0 AND {Unfinished} RETURNING id, term",
        row => new RunLease(run, row.GetString(0), row.GetInt64(1), Resumes: row.GetInt64(1) > 1),
        run)).FirstOrDefault());

    public Task<bool> RenewLeaseAsync(RunLease lease, RunProgress progress, CheckpointOutcome checkpoint) =>
        database.WriteAsync(async session =>
        {
            var isHeld = await session.RunAsync(
                $"UPDATE {Table} SET progress = @p2, crashes = crashes * @p3 "
                + $"WHERE serial = @p0 AND term = @p1 AND {Unfinished}",
                lease.Run, lease.Term, progress.ToRecord().ToByteArray(), checkpoint.IsStored ? 0 : 1) > 0;
            if (isHeld)
                await session.RunAsync(SnapshotStoreConfig.Prune(lease.Run, checkpoint));
            return isHeld;
        });

    /// <summary>Stores the result and deletes the checkpoints, both or neither. A failed run keeps its own.</summary>
    public Task StoreResultAsync(
        RunLease lease, RunState state, RunProgress? progress, string? result, string? error) =>
        database.WriteAsync(async session =>
        {
            var closed = await session.RunAsync(
                $"UPDATE {Table} SET state = @p2, progress = @p3, result = @p4, error = @p5 "
                + "WHERE serial = @p0 AND term = @p1",
                lease.Run, lease.Term, state.ToString().ToLowerInvariant(), progress?.ToRecord().ToByteArray(),
                result, error);
            return closed > 0 && state != RunState.Failed ? await DeleteCheckpointsAsync(session, lease.Run) : 0;
        });

    /// <summary>Puts a failed run back in the queue, to go on from its last checkpoint.</summary>
    public Task ReopenAsync(string id, CancellationToken cancellation) => database.WriteAsync(
        session => session.RunAsync(
            $"UPDATE {Table} SET state = 'queued', term = term + 1, crashes = 0, cancel = FALSE, error = NULL, "
            + "result = NULL WHERE id = @p0 AND state = 'failed'", id),
        cancellation);

    public Task AskToCancelAsync(long serial, CancellationToken cancellation) => database.WriteAsync(
        session => session.RunAsync($"UPDATE {Table} SET cancel = TRUE WHERE serial = @p0 AND {Unfinished}", serial),
        cancellation);

    /// <returns>The serial number that it had, or null if there is no such run.</returns>
    public Task<long?> DeleteAsync(string id, CancellationToken cancellation) => database.WriteAsync(async session =>
    {
        var serial = await session.NumberAsync($"DELETE FROM {Table} WHERE id = @p0 RETURNING serial", id);
        if (serial is not null)
            await DeleteCheckpointsAsync(session, serial.Value);
        return serial;
    }, cancellation);

    /// <summary>Deletes the records of islands that were still writing when their run ended.</summary>
    public Task SweepAsync() => database.WriteAsync(session => session.RunAsync(
        $"{DeleteCheckpoints} WHERE NOT EXISTS (SELECT 1 FROM {Table} "
        + $"WHERE ({Unfinished} OR state = 'failed') AND persistence_id LIKE serial || '/%')"));

    private static Task<int> DeleteCheckpointsAsync(SqlSession session, long serial) =>
        session.RunAsync($"{DeleteCheckpoints} WHERE persistence_id LIKE @p0", $"{serial}/%");

    private static RunRow Read(DbDataReader row) => new(row.GetInt64(0), new(
        row.GetString(1),
        row.GetString(2),
        Enum.Parse<RunState>(row.GetString(3), ignoreCase: true),
        DateTimeOffset.FromUnixTimeMilliseconds(row.GetInt64(4)),
        row[5] is byte[] progress ? ProgressRecord.Parser.ParseFrom(progress).ToProgress() : null,
        row[6] as string), FootprintIn(row[7]));

    private static SearchFootprint? FootprintIn(object column) =>
        column is byte[] bytes ? FootprintRecord.Parser.ParseFrom(bytes).ToFootprint() : null;
}
