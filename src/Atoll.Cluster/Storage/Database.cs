using System.Data.Common;
using Atoll.Evolution.Settings;

namespace Atoll.Cluster.Storage;

/// <summary>
/// A cluster's database. Atoll's statements are the same for both kinds, but for what this class names.
/// </summary>
internal abstract class Database : IAsyncDisposable
{
    /// <summary>The layout of the tables. The records in them have versions of their own.</summary>
    private const int Format = 1;

    /// <summary>Names it in a message, with no password.</summary>
    public abstract string Name { get; }

    /// <summary>How Akka.Persistence.Sql connects to it.</summary>
    public abstract string Hocon { get; }

    /// <summary>Makes the rest of a transaction wait for every other that begins with this.</summary>
    public abstract string SerialisingStatement { get; }

    protected abstract string Schema { get; }

    /// <param name="token">Names this start of this node; see <see cref="Roster"/>.</param>
    /// <exception cref="InputException">It is neither a usable path nor a connection string.</exception>
    public static Database Open(string text, string token) =>
        PostgresDatabase.IsMeantBy(text) ? new PostgresDatabase(text, token) : new SqliteDatabase(text);

    /// <summary>Whatever may mend by itself, such as a server that is down or a disk that is full.</summary>
    public static bool IsOutage(Exception exception) =>
        exception is DbException or TimeoutException or IOException or System.Net.Sockets.SocketException;

    /// <summary>Creates the tables if there are none.</summary>
    /// <exception cref="InvalidDataException">A later release has made them.</exception>
    public Task PrepareAsync(CancellationToken cancellation) => TransactAsync(async session =>
    {
        await session.RunAsync(SerialisingStatement);
        await session.RunAsync("CREATE TABLE IF NOT EXISTS atoll_format (version BIGINT NOT NULL)");
        return await session.NumberAsync("SELECT version FROM atoll_format") switch
        {
            null => await session.RunAsync($"{Schema}; INSERT INTO atoll_format VALUES ({Format})"),
            Format => 0,
            var other => throw new InvalidDataException(
                $"Its tables have format {other}; this release reads {Format}."),
        };
    }, cancellation);

    public async Task<T> UseAsync<T>(Func<SqlSession, Task<T>> work, CancellationToken cancellation = default)
    {
        await using var connection = await ConnectAsync(cancellation);
        return await work(new(connection, null, cancellation));
    }

    public async Task<T> TransactAsync<T>(Func<SqlSession, Task<T>> work, CancellationToken cancellation = default)
    {
        await using var connection = await ConnectAsync(cancellation);
        return await SqlSession.TransactAsync(connection, work, cancellation);
    }

    public abstract ValueTask DisposeAsync();

    protected abstract Task<DbConnection> ConnectAsync(CancellationToken cancellation);
}
