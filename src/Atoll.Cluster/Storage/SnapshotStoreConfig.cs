using System.Globalization;
using System.Text;
using Atoll.Cluster.Runs;

namespace Atoll.Cluster.Storage;

/// <summary>Sets up Akka.Persistence.Sql. Atoll creates the table itself, so that it can fence it.</summary>
internal static class SnapshotStoreConfig
{
    public const string Table = "atoll_checkpoints";

    /// <param name="bytes">The database's name for a column of bytes.</param>
    public static string CreateTable(string bytes) => $"""
        CREATE TABLE IF NOT EXISTS {Table} (
            persistence_id TEXT NOT NULL, sequence_number BIGINT NOT NULL, created BIGINT NOT NULL,
            snapshot {bytes}, manifest TEXT, serializer_id INTEGER,
            PRIMARY KEY (persistence_id, sequence_number))
        """;

    /// <summary>Deletes a run's records that nobody can need. Akka would take a statement for each.</summary>
    public static string Prune(long run, CheckpointOutcome outcome) => string.Create(
        CultureInfo.InvariantCulture,
        $"DELETE FROM {Table} WHERE persistence_id LIKE '{run}/%' "
        + $"AND (sequence_number < {outcome.Committed} OR sequence_number = {outcome.Abandoned})");

    /// <remarks>
    /// SQLite blocks its caller, so storage has a thread of its own, which also keeps writers from contending. An open
    /// circuit breaker would hide the cause of a failure, and checkpoints are paced already.
    /// </remarks>
    public const string Plugin = $$"""
        {{CheckpointStore.Dispatcher}} {
          type = ForkJoinDispatcher
          executor = fork-join-executor
          dedicated-thread-pool { thread-count = 1, threadtype = background }
        }
        akka.persistence.snapshot-store {
          plugin = akka.persistence.snapshot-store.sql
          sql {
            class = "Akka.Persistence.Sql.Snapshot.SqlSnapshotStore, Akka.Persistence.Sql"
            plugin-dispatcher = {{CheckpointStore.Dispatcher}}
            auto-initialize = off
            default.snapshot.table-name = {{Table}}
            circuit-breaker { max-failures = 1000000000, call-timeout = 60s, reset-timeout = 1s }
          }
        }
        """;

    public static string Connection(string provider, string connection) =>
        "akka.persistence.snapshot-store.sql "
        + $"{{ provider-name = {Quote(provider)}, connection-string = {Quote(connection)} }}";

    /// <summary>A HOCON string that holds exactly <paramref name="text"/>.</summary>
    public static string Quote(string text)
    {
        var quoted = new StringBuilder("\"");
        foreach (var letter in text)
        {
            if (char.IsAsciiLetterOrDigit(letter))
                quoted.Append(letter);
            else
                quoted.Append("\\u").Append(((int)letter).ToString("x4", CultureInfo.InvariantCulture));
        }

        return quoted.Append('"').ToString();
    }
}
