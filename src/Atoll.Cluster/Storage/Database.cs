using System.Data.Common;
using Atoll.Cluster.Connections;
using Atoll.Evolution.Settings;

namespace Atoll.Cluster.Storage;

/// <summary>
/// A cluster's database. Atoll's statements are the same for both kinds, but for what this class names. Its faults come
/// as a <see cref="DatabaseException"/>.
/// </summary>
internal abstract class Database : IAsyncDisposable
{
    /// <summary>
    /// The layout of the tables; the records in them have versions of their own. Format 2 adds each run's crashes and
    /// footprint, and a fence that fails closed.
    /// </summary>
    private const int Format = 2;

    /// <summary>Names it in a message, with no password, as in "database atoll at db:5432".</summary>
    public abstract string Name { get; }

    /// <summary>How Akka.Persistence.Sql connects to it.</summary>
    public abstract string Hocon { get; }

    /// <summary>Makes the rest of a transaction wait for every other that begins with this.</summary>
    public abstract string SerialisingStatement { get; }

    /// <summary>What stands before the persistence id of a snapshot that this node writes.</summary>
    public virtual string WriterPrefix => "";

    /// <summary>Creates the tables of format 1.</summary>
    protected abstract string Schema { get; }

    /// <summary>Takes them to format 2.</summary>
    protected abstract string Upgrade { get; }

    /// <param name="token">Names this start of this node; see <see cref="Roster"/>.</param>
    /// <exception cref="InputException">It is neither a usable path nor a connection string.</exception>
    public static Database Open(string text, string token) =>
        PostgresAddress.IsMeantBy(text) ? new PostgresDatabase(text, token) : new SqliteDatabase(text);

    /// <summary>Creates the tables if there are none. Older ones are left for <see cref="UpgradeAsync"/>.</summary>
    /// <exception cref="InvalidDataException">A later release has made them.</exception>
    public virtual Task PrepareAsync(CancellationToken cancellation) => WriteAsync(async session =>
    {
        await session.RunAsync(SerialisingStatement);
        await session.RunAsync("CREATE TABLE IF NOT EXISTS atoll_format (version BIGINT NOT NULL)");
        return await session.NumberAsync("SELECT version FROM atoll_format") switch
        {
            null => await session.RunAsync($"{Schema}; {Upgrade}; INSERT INTO atoll_format VALUES ({Format})"),
            >= 1 and <= Format => 0,
            var other => throw new InvalidDataException(
                $"Its tables have format {other}; this release reads 1 to {Format}."),
        };
    }, cancellation);

    public Task<T> ReadAsync<T>(Func<SqlSession, Task<T>> work, CancellationToken cancellation = default) =>
        ReachAsync(async () =>
        {
            await using var connection = await ConnectAsync(cancellation);
            return await work(new(connection, null, cancellation));
        });

    /// <summary>In one transaction, which says what node it is from.</summary>
    public Task<T> WriteAsync<T>(Func<SqlSession, Task<T>> work, CancellationToken cancellation = default) =>
        ReachAsync(async () =>
        {
            await using var connection = await ConnectAsync(cancellation);
            return await SqlSession.TransactAsync(connection, async session =>
            {
                await IntroduceAsync(session);
                return await work(session);
            }, cancellation);
        });

    /// <summary>Surrounds each read or write of Akka.Persistence.Sql, which may be repeated.</summary>
    public Task<T> UseSnapshotsAsync<T>(Func<Task<T>> use) => ReachAsync(use);

    /// <inheritdoc cref="Runs.IRunStore.StaggerAsync"/>
    public virtual Task StaggerAsync() => Task.CompletedTask;

    public abstract ValueTask DisposeAsync();

    /// <summary>Only for a node that has the database to itself, so that no older release is writing.</summary>
    public async Task UpgradeAsync(SqlSession session)
    {
        if (await session.NumberAsync("SELECT version FROM atoll_format") < Format)
            await session.RunAsync($"{Upgrade}; UPDATE atoll_format SET version = {Format}");
    }

    protected abstract Task<DbConnection> ConnectAsync(CancellationToken cancellation);

    protected virtual Task IntroduceAsync(SqlSession session) => Task.CompletedTask;

    protected virtual async Task<T> ReachAsync<T>(Func<Task<T>> work)
    {
        try
        {
            return await work();
        }
        catch (Exception exception) when (DatabaseException.From(exception, Name) is { } fault)
        {
            throw fault;
        }
    }
}
