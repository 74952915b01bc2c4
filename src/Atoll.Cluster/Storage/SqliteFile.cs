using Atoll.Cluster.Runs;
using Microsoft.Data.Sqlite;

namespace Atoll.Cluster.Storage;

internal static class SqliteFile
{
    public const string Provider = "SQLite.MS";

    /// <summary>Written out by hand, so that naming a file does not load the driver.</summary>
    public static string ConnectionTo(string path, bool pooled) =>
        $"Data Source=\"{path.Replace("\"", "\"\"", StringComparison.Ordinal)}\";Pooling={pooled}";

    public static void CreateCheckpointTable(string path) => Execute(path, SnapshotStoreConfig.CreateTable("BLOB"));

    public static void PruneCheckpoints(string path, long run, CheckpointOutcome outcome) =>
        Execute(path, SnapshotStoreConfig.Prune(run, outcome));

    private static void Execute(string path, string sql)
    {
        using var connection = new SqliteConnection(ConnectionTo(path, pooled: false));
        connection.Open();
        using var command = connection.CreateCommand();
        command.CommandText = sql;
        command.ExecuteNonQuery();
    }
}
