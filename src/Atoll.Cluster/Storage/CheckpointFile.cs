using Atoll.Cluster.Diagnostics;
using Atoll.Cluster.Runs;
using Atoll.Cluster.Serialization;
using Google.Protobuf;
using Microsoft.Data.Sqlite;

namespace Atoll.Cluster.Storage;

/// <summary>
/// A local run's checkpoints: the rows that Akka.Persistence.Sql would keep, in a SQLite file that appears with the
/// first. That plug-in takes most of a second to start, which a search or a Ctrl-C would have to wait for.
/// </summary>
internal sealed class CheckpointFile(string path, SearchObserver observer)
{
    private readonly Lock gate = new();
    private volatile bool isClosed;

    public string Path => path;

    /// <summary>Whatever has not begun is refused, so that nothing is written behind a run that has ended.</summary>
    public void Close() => isClosed = true;

    /// <summary>The record of that checkpoint, or the newest if it is null. Null if there is none.</summary>
    public Task<object?> LoadAsync(string id, long? checkpoint) => UseAsync(command =>
    {
        command.CommandText = $"""
            SELECT snapshot, manifest, serializer_id FROM {SnapshotStoreConfig.Table}
            WHERE persistence_id = $id AND sequence_number = coalesce($checkpoint, sequence_number)
            ORDER BY sequence_number DESC LIMIT 1
            """;
        command.Parameters.AddWithValue("$id", id);
        command.Parameters.AddWithValue("$checkpoint", (object?)checkpoint ?? DBNull.Value);
        using var row = command.ExecuteReader();
        return !row.Read() ? null
            : (row[0], row[1], row[2]) is (byte[] bytes, string manifest, (long)ProtocolSerializer.Id)
                ? ProtocolSerializer.Decode(bytes, manifest)
                : throw new InvalidDataException($"The record {id} is no part of the protocol.");
    });

    public Task<object?> SaveAsync(string id, long checkpoint, IMessage record) => UseAsync(command =>
    {
        var (bytes, manifest) = ProtocolSerializer.Encode(record, observer);
        command.CommandText = $"""
            INSERT OR REPLACE INTO {SnapshotStoreConfig.Table}
                (persistence_id, sequence_number, created, snapshot, manifest, serializer_id)
            VALUES ($id, {checkpoint}, {DateTime.UtcNow.Ticks}, $bytes, $manifest, {ProtocolSerializer.Id})
            """;
        command.Parameters.AddWithValue("$id", id);
        command.Parameters.AddWithValue("$bytes", bytes);
        command.Parameters.AddWithValue("$manifest", manifest);
        command.ExecuteNonQuery();
        return null;
    });

    public Task PruneAsync(long run, CheckpointOutcome outcome) => isClosed || !File.Exists(path)
        ? Task.CompletedTask
        : UseAsync(command =>
        {
            command.CommandText = SnapshotStoreConfig.Prune(run, outcome);
            return command.ExecuteNonQuery();
        });

    /// <summary>SQLite blocks its caller, so each use has a thread of its own, and they take turns.</summary>
    private Task<object?> UseAsync(Func<SqliteCommand, object?> use) => Task.Factory.StartNew(
        () =>
        {
            lock (gate)
            {
                if (isClosed)
                    throw new OperationCanceledException("The run has ended.");
                using var connection = new SqliteConnection(SqliteFile.ConnectionTo(path, pooled: false));
                connection.Open();
                using var command = connection.CreateCommand();
                command.CommandText = SnapshotStoreConfig.CreateTable("BLOB");
                command.ExecuteNonQuery();
                return use(command);
            }
        },
        CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
}
