using System.Data.Common;
using System.Text.RegularExpressions;
using System.Web;
using Atoll.Evolution.Settings;
using Npgsql;

namespace Atoll.Cluster.Storage;

/// <summary>The database that the nodes of one cluster share. Every connection says which node it is from.</summary>
internal sealed partial class PostgresDatabase : Database
{
    public const int MostConnections = ForCheckpoints + ForRuns + ForRoster;

    // Three pools, so that neither requests nor the roster wait behind a checkpoint. A server allows 100 by default.
    private const int ForCheckpoints = 3, ForRuns = 2, ForRoster = 1;

    private readonly NpgsqlDataSource runs;

    public PostgresDatabase(string text, string token)
    {
        var given = Parse(text);
        Name = $"database {given.Database ?? given.Username} at {given.Host}:{given.Port}";
        Hocon = SnapshotStoreConfig.Connection("PostgreSQL.15", Limited(given, token, ForCheckpoints, timeout: 60));
        runs = NpgsqlDataSource.Create(Limited(given, token, ForRuns, timeout: 15));
        Roster = new(NpgsqlDataSource.Create(Limited(given, token, ForRoster, timeout: 5)), token);
    }

    public override string Name { get; }

    public override string Hocon { get; }

    public Roster Roster { get; }

    public override string SerialisingStatement =>
        "SET LOCAL idle_in_transaction_session_timeout = '10s'; SELECT pg_advisory_xact_lock(7011, 1)";

    protected override string Schema => string.Join(
        ';',
        SnapshotStoreConfig.CreateTable("BYTEA"),
        RunTable.Create("BIGINT GENERATED ALWAYS AS IDENTITY PRIMARY KEY", "BYTEA"),
        Roster.Create(SnapshotStoreConfig.Table, RunTable.Table));

    public static bool IsMeantBy(string text) => UrlStart().IsMatch(text) || Keyword().IsMatch(text);

    /// <summary>The server is there, and will go on refusing until somebody changes a setting.</summary>
    public static bool IsRefusal(Exception exception) =>
        exception is PostgresException { SqlState: ['2', '8', ..] or "3D000" or "3F000" or "42501" }
            or NpgsqlException { IsTransient: false, InnerException: null, SqlState: null };

    public override async ValueTask DisposeAsync()
    {
        await runs.DisposeAsync();
        await Roster.DisposeAsync();
    }

    protected override async Task<DbConnection> ConnectAsync(CancellationToken cancellation) =>
        await runs.OpenConnectionAsync(cancellation);

    private static string Limited(NpgsqlConnectionStringBuilder given, string token, int connections, int timeout) =>
        new NpgsqlConnectionStringBuilder(given.ConnectionString)
        {
            ApplicationName = Roster.ApplicationPrefix + token,
            MinPoolSize = 0,
            MaxPoolSize = connections,
            Timeout = timeout,
            CommandTimeout = timeout,

            // Otherwise each start complains on a machine that has no Kerberos library.
            GssEncryptionMode = given.ShouldSerialize("GSS Encryption Mode")
                ? given.GssEncryptionMode
                : GssEncryptionMode.Disable,
        }.ConnectionString;

    private static NpgsqlConnectionStringBuilder Parse(string text)
    {
        try
        {
            var given = UrlStart().IsMatch(text) ? FromUrl(new(text)) : new(text);
            return string.IsNullOrEmpty(given.Host) ? throw new FormatException() : given;
        }
        catch (Exception exception) when (exception is ArgumentException or FormatException or OverflowException)
        {
            // The text is not repeated, since it may hold a password.
            throw new InputException(
                "--db is not a PostgreSQL connection string that can be read. Write it as "
                + "'Host=HOST;Port=5432;Database=NAME;Username=USER;Password=SECRET' "
                + "or 'postgresql://USER:SECRET@HOST:5432/NAME'.");
        }
    }

    private static NpgsqlConnectionStringBuilder FromUrl(Uri url)
    {
        var login = Array.ConvertAll(url.UserInfo.Split(':', 2), Uri.UnescapeDataString);
        var given = new NpgsqlConnectionStringBuilder
        {
            Host = url.DnsSafeHost,
            Port = url.Port > 0 ? url.Port : NpgsqlConnection.DefaultPort,
            Database = url.AbsolutePath.Length > 1 ? Uri.UnescapeDataString(url.AbsolutePath[1..]) : null,
            Username = login[0].Length > 0 ? login[0] : null,
            Password = login.ElementAtOrDefault(1),
        };
        var options = HttpUtility.ParseQueryString(url.Query);
        foreach (var key in options.AllKeys)
        {
            var (name, value) = (key ?? "", options[key] ?? "");
            given[name == "sslrootcert" ? "Root Certificate" : name] = name == "sslmode"
                ? value.Replace("-", "", StringComparison.Ordinal)
                : value;
        }

        return given;
    }

    [GeneratedRegex("^postgres(ql)?://", RegexOptions.IgnoreCase)]
    private static partial Regex UrlStart();

    [GeneratedRegex(@"(^|[;\s])(host|server|port|database|username|user id|password)\s*=", RegexOptions.IgnoreCase)]
    private static partial Regex Keyword();
}
