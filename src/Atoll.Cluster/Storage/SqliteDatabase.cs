using System.Data.Common;
using Atoll.Evolution.Settings;
using Microsoft.Data.Sqlite;

namespace Atoll.Cluster.Storage;

/// <summary>The file of a cluster of one node. A lock on a file beside it keeps a second node out.</summary>
internal sealed class SqliteDatabase : Database
{
    private readonly string connectionString;
    private readonly FileStream guard;

    public SqliteDatabase(string path)
    {
        try
        {
            Name = Path.GetFullPath(path);
            if (Directory.Exists(Name))
                throw new IOException("It is a folder.");
            Directory.CreateDirectory(Path.GetDirectoryName(Name)!);
            guard = new(Name + ".lock", FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(
                $"--db is '{path}', but must be a SQLite file that can be written and that no other node has open, "
                + $"or a PostgreSQL connection string. {exception.Message}");
        }

        connectionString = SqliteFile.ConnectionTo(Name, pooled: true);
        try
        {
            using var connection = new SqliteConnection(connectionString);
            connection.Open();
            using var command = connection.CreateCommand();

            // Without it, each reader would hold up the checkpoints.
            command.CommandText = "PRAGMA journal_mode = WAL";
            command.ExecuteNonQuery();
        }
        catch (SqliteException exception)
        {
            guard.Dispose();
            throw new InputException(
                $"--db is '{path}', but must be a SQLite file, or not exist yet. {exception.Message}");
        }
    }

    public override string Name { get; }

    public override string Hocon => SnapshotStoreConfig.Connection(SqliteFile.Provider, connectionString);

    // The driver begins every transaction with the write lock.
    public override string SerialisingStatement => "SELECT 1";

    protected override string Schema =>
        $"{SnapshotStoreConfig.CreateTable("BLOB")}; {RunTable.Create("INTEGER PRIMARY KEY AUTOINCREMENT", "BLOB")}";

    public override ValueTask DisposeAsync()
    {
        using var connection = new SqliteConnection(connectionString);
        SqliteConnection.ClearPool(connection);
        return guard.DisposeAsync();
    }

    protected override async Task<DbConnection> ConnectAsync(CancellationToken cancellation)
    {
        // The driver blocks however it is called, and the caller may be an actor.
        await Task.CompletedTask.ConfigureAwait(ConfigureAwaitOptions.ForceYielding);
        var connection = new SqliteConnection(connectionString);
        await connection.OpenAsync(cancellation);
        return connection;
    }
}
