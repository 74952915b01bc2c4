using System.Data.Common;
using Atoll.Evolution.Settings;
using Microsoft.Data.Sqlite;

namespace Atoll.Cluster.Storage;

/// <summary>The file of a cluster of one node. A lock on a file beside it keeps a second node out.</summary>
internal sealed class SqliteDatabase : Database
{
    private readonly string file, connectionString;

    /// <summary>It holds a byte from the node's start until it stops in good order.</summary>
    private readonly FileStream guard;

    public SqliteDatabase(string path)
    {
        try
        {
            file = Path.GetFullPath(path);
            if (Directory.Exists(file))
                throw new IOException("It is a folder.");
            Directory.CreateDirectory(Path.GetDirectoryName(file)!);
            guard = new(file + ".lock", FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(
                $"--db is '{path}', but must be a SQLite file that can be written and that no other node has open, "
                + $"or a PostgreSQL connection string. {exception.Message}");
        }

        connectionString = SqliteFile.ConnectionTo(file, pooled: true);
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

    public override string Name => $"database {file}";

    public override string Hocon => SnapshotStoreConfig.Connection(SqliteFile.Provider, connectionString);

    // The driver begins every transaction with the write lock.
    public override string SerialisingStatement => "SELECT 1";

    protected override string Schema =>
        $"{SnapshotStoreConfig.CreateTable("BLOB")}; {RunTable.Create("INTEGER PRIMARY KEY AUTOINCREMENT", "BLOB")}";

    protected override string Upgrade => RunTable.Upgrade("BLOB");

    public override async Task PrepareAsync(CancellationToken cancellation)
    {
        await base.PrepareAsync(cancellation);
        await WriteAsync(async session =>
        {
            await UpgradeAsync(session);
            var now = DateTimeOffset.UtcNow.ToUnixTimeMilliseconds();
            return guard.Length > 0 ? await RunTable.CountCrashAsync(session, long.MaxValue, now) : 0;
        }, cancellation);
        guard.SetLength(1);
    }

    public override ValueTask DisposeAsync()
    {
        if (guard.CanWrite)
            guard.SetLength(0);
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
