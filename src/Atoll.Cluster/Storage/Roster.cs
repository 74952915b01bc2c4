using Npgsql;

namespace Atoll.Cluster.Storage;

/// <param name="Silence">
/// How long ago, by the database's clock, the node last renewed its row. A time in the future, as after that clock was
/// put back, is no sign of life either.
/// </param>
internal sealed record RosterEntry(string Token, string Address, string SearchCode, TimeSpan Silence);

/// <summary>
/// The table of the nodes that may write to the database; a trigger refuses all others. A node gets a row by founding
/// a cluster, which evicts every other, or by joining a node that has one. So all rows are of one cluster.
/// </summary>
internal sealed class Roster(NpgsqlDataSource source, string token) : IAsyncDisposable
{
    public const string ApplicationPrefix = "atoll ";

    /// <summary>Nodes renew every second, so one that has been silent for this long is taken to be gone.</summary>
    public static readonly TimeSpan Expiry = TimeSpan.FromSeconds(5);

    /// <summary>
    /// Writes share this lock and changes to the roster hold it alone, so no write outlives its node's row.
    /// </summary>
    private const string Fence = "7011, 2";

    public string Token => token;

    // The timeout keeps a frozen node from holding the lock. Connections that are not a node's, as for a restore, pass.
    public static string Create(params string[] fenced) => $"""
        CREATE TABLE atoll_nodes (
            token TEXT PRIMARY KEY, address TEXT NOT NULL, search_code TEXT NOT NULL, renewed TIMESTAMPTZ NOT NULL);
        CREATE FUNCTION atoll_fence() RETURNS trigger LANGUAGE plpgsql AS $$
        BEGIN
            IF current_setting('application_name') LIKE '{ApplicationPrefix}%' THEN
                PERFORM set_config('idle_in_transaction_session_timeout', '10s', true);
                PERFORM pg_advisory_xact_lock_shared({Fence});
                IF NOT EXISTS (
                    SELECT 1 FROM atoll_nodes WHERE '{ApplicationPrefix}' || token = current_setting('application_name')
                ) THEN
                    RAISE EXCEPTION 'This node is not a member of the cluster that owns the database.';
                END IF;
            END IF;
            RETURN NULL;
        END $$;
        {string.Join(';', fenced.Select(table =>
            $"CREATE TRIGGER fence BEFORE INSERT OR UPDATE OR DELETE ON {table} "
            + "FOR EACH STATEMENT EXECUTE FUNCTION atoll_fence()"))}
        """;

    public Task<List<RosterEntry>> ReadAsync(CancellationToken cancellation) => UseAsync(ReadAsync, cancellation);

    /// <summary>Takes the database for a new cluster, unless another node is alive.</summary>
    public Task<bool> FoundAsync(string address, string searchCode, CancellationToken cancellation) =>
        ChangeAsync(async (session, rows) =>
    {
        if (rows.Exists(row => row.Token != token && row.Silence < Expiry))
            return false;
        await session.RunAsync("DELETE FROM atoll_nodes");
        return await EnterAsync(session, address, searchCode);
    }, cancellation);

    /// <summary>
    /// Enters this node, if one of the members that it has joined is on the roster with the same code.
    /// </summary>
    public Task<bool> EnrolAsync(
        string address, string searchCode, IReadOnlySet<string> members, CancellationToken cancellation) =>
        ChangeAsync(async (session, rows) =>
        {
            if (!rows.Exists(row => members.Contains(row.Token) && row.SearchCode == searchCode))
                return false;
            await session.RunAsync("DELETE FROM atoll_nodes WHERE address = @p0", address);
            return await EnterAsync(session, address, searchCode);
        }, cancellation);

    /// <summary>False if this node has been evicted.</summary>
    public Task<bool> RenewAsync(CancellationToken cancellation) => UseAsync(
        async session =>
            await session.RunAsync("UPDATE atoll_nodes SET renewed = clock_timestamp() WHERE token = @p0", token) > 0,
        cancellation);

    /// <summary>False if this node has been evicted first. Of two sides that try, exactly one succeeds.</summary>
    public Task<bool> EvictAsync(IEnumerable<string> others, CancellationToken cancellation) =>
        ChangeAsync(async (session, rows) =>
    {
        if (!rows.Exists(row => row.Token == token))
            return false;
        await session.RunAsync("DELETE FROM atoll_nodes WHERE token = ANY (@p0)", [others.ToArray()]);
        return true;
    }, cancellation);

    public Task ResignAsync(CancellationToken cancellation) => EvictAsync([token], cancellation);

    public ValueTask DisposeAsync() => source.DisposeAsync();

    private static Task<List<RosterEntry>> ReadAsync(SqlSession session) => session.RowsAsync(
        "SELECT token, address, search_code, clock_timestamp() - renewed FROM atoll_nodes ORDER BY address",
        row => new RosterEntry(
            row.GetString(0), row.GetString(1), row.GetString(2), row.GetFieldValue<TimeSpan>(3).Duration()));

    private async Task<bool> EnterAsync(SqlSession session, string address, string searchCode) =>
        await session.RunAsync(
            "INSERT INTO atoll_nodes VALUES (@p0, @p1, @p2, clock_timestamp())", token, address, searchCode) > 0;

    private async Task<T> UseAsync<T>(Func<SqlSession, Task<T>> work, CancellationToken cancellation)
    {
        await using var connection = await source.OpenConnectionAsync(cancellation);
        return await work(new(connection, null, cancellation));
    }

    private async Task<bool> ChangeAsync(
        Func<SqlSession, List<RosterEntry>, Task<bool>> change, CancellationToken cancellation)
    {
        await using var connection = await source.OpenConnectionAsync(cancellation);
        return await SqlSession.TransactAsync(connection, async session =>
        {
            await session.RunAsync(
                $"SET LOCAL idle_in_transaction_session_timeout = '10s'; SELECT pg_advisory_xact_lock({Fence})");
            return await change(session, await ReadAsync(session));
        }, cancellation);
    }
}
