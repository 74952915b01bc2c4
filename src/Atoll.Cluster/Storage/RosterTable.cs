namespace Atoll.Cluster.Storage;

/// <summary>The roster in PostgreSQL.</summary>
internal sealed class RosterTable(PostgresDatabase database) : IRosterTable
{
    public const string Create = """
        CREATE TABLE atoll_nodes (
            token TEXT PRIMARY KEY, address TEXT NOT NULL, search_code TEXT NOT NULL, renewed TIMESTAMPTZ NOT NULL)
        """;

    public const string Upgrade =
        "CREATE TABLE atoll_former_nodes (token TEXT PRIMARY KEY, removed TIMESTAMPTZ NOT NULL DEFAULT now())";

    public bool IsCrowded => database.IsCrowded;

    public Task<List<RosterEntry>> ReadAsync(CancellationToken cancellation) =>
        database.UseRosterAsync(connection => ReadAsync(new SqlSession(connection, null, cancellation)), cancellation);

    public Task<bool> RenewAsync(string token, CancellationToken cancellation) => database.UseRosterAsync(
        async connection => await new SqlSession(connection, null, cancellation).RunAsync(
            "UPDATE atoll_nodes SET renewed = clock_timestamp() WHERE token = @p0", token) > 0,
        cancellation);

    public Task<bool> ChangeAsync(
        string token, Func<List<RosterEntry>, RosterChange?> decide, CancellationToken cancellation) =>
        database.UseRosterAsync(connection => SqlSession.TransactAsync(connection, async session =>
        {
            await session.RunAsync(
                $"{Fence.Introduction}, {Fence.Timeout}, pg_advisory_xact_lock({Fence.Lock})", token);
            if (decide(await ReadAsync(session)) is not { } change)
                return false;
            if (change.Added is { } added && !await TryAddAsync(session, added))
                return false;
            await RemoveAsync(session, [.. change.Removed], change.IsOrderly);
            return true;
        }, cancellation), cancellation);

    private static Task<List<RosterEntry>> ReadAsync(SqlSession session) => session.RowsAsync(
        "SELECT token, address, search_code, clock_timestamp() - renewed FROM atoll_nodes ORDER BY address",
        row => new RosterEntry(
            row.GetString(0), row.GetString(1), row.GetString(2), row.GetFieldValue<TimeSpan>(3).Duration()));

    private static async Task RemoveAsync(SqlSession session, string[] tokens, bool isOrderly)
    {
        var lastAlive = await session.NumberAsync(
            "SELECT (1000 * extract(epoch FROM renewed))::BIGINT FROM atoll_nodes WHERE token = ANY (@p0) "
            + "ORDER BY renewed DESC", [tokens]);
        if (lastAlive is not null && !isOrderly)
        {
            var now = await session.NumberAsync("SELECT (1000 * extract(epoch FROM clock_timestamp()))::BIGINT");
            await RunTable.CountCrashAsync(session, lastAlive.Value, now!.Value);
        }

        await session.RunAsync(
            "DELETE FROM atoll_nodes WHERE token = ANY (@p0); "
            + "DELETE FROM atoll_former_nodes WHERE removed < now() - interval '7 days'; "
            + "INSERT INTO atoll_former_nodes SELECT unnest(@p0) ON CONFLICT DO NOTHING", [tokens]);
    }

    /// <summary>The first node of this release to get a row is a founder, and so has the tables to itself.</summary>
    private async Task<bool> TryAddAsync(SqlSession session, RosterEntry entry)
    {
        await database.UpgradeAsync(session);
        return await session.RunAsync(
            "INSERT INTO atoll_nodes SELECT @p0, @p1, @p2, clock_timestamp() "
            + "WHERE NOT EXISTS (SELECT 1 FROM atoll_former_nodes WHERE token = @p0) "
            + "ON CONFLICT (token) DO UPDATE SET renewed = clock_timestamp()",
            entry.Token, entry.Address, entry.SearchCode) > 0;
    }
}
