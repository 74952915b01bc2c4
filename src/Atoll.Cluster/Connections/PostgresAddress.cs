using System.Data.Common;
using System.Text.RegularExpressions;
using Atoll.Evolution.Settings;
using Npgsql;

namespace Atoll.Cluster.Connections;

/// <summary>How to reach PostgreSQL: a URL or libpq's keywords, as psql reads them, or Npgsql's keywords.</summary>
internal sealed partial class PostgresAddress
{
    private static readonly string[] SystemBundles =
        ["/etc/ssl/certs/ca-certificates.crt", "/etc/pki/tls/certs/ca-bundle.crt", "/etc/ssl/cert.pem"];

    private readonly NpgsqlConnectionStringBuilder given;

    private PostgresAddress(NpgsqlConnectionStringBuilder given) => this.given = given;

    /// <summary>For messages. It holds no secret.</summary>
    public string Name => $"database {given.Database ?? given.Username ?? "of the default user"} at {given.Host}"
        + (HasSeveralHosts || given.Host!.Contains(':') ? "" : $":{given.Port}");

    private bool HasSeveralHosts => given.Host!.Contains(',');

    /// <summary>
    /// It is no file, and looks like a connection of any kind. A file's name is shown, and this may hold a password.
    /// </summary>
    public static bool IsMeantBy(string text) => !File.Exists(text) && (Connection().IsMatch(text)
        || Setting().Matches(text).Any(match => LibpqKeywords.All.Contains(match.Groups[1].Value.ToLowerInvariant())));

    /// <param name="environment">Gives a variable's value, or null.</param>
    /// <exception cref="InputException">It cannot be read, or cannot work.</exception>
    public static PostgresAddress Parse(string text, Func<string, string?> environment)
    {
        // A file of variables may keep the quotes that a shell would take off.
        text = text.Trim() is ['\'' or '"', .. var inner, '\'' or '"'] && !inner.Contains(text.Trim()[0])
            ? inner
            : text.Trim();
        var given = ConnectionText.IsUrl(text)
            ? LibpqKeywords.Translate(ConnectionText.OfUrl(text, LibpqKeywords.All), environment)
            : !Setting().IsMatch(text.Split(':')[0]) ? throw ConnectionText.Refusal("does not begin with postgresql://")
            : ConnectionText.IsSpaced(text) ? LibpqKeywords.Translate(ConnectionText.OfKeywords(text), environment)
            : OfNpgsql(text);
        RequirePlainNames(given);
        RequirePrimary(given);
        SettleTrust(given, environment);
        return new(given);
    }

    /// <summary>The connection string of one of a node's pools.</summary>
    /// <param name="seconds">How long a statement may take, and unless the user says, connecting.</param>
    public string ForPool(string applicationName, int connections, int seconds) =>
        new NpgsqlConnectionStringBuilder(given.ConnectionString)
        {
            ApplicationName = given.ApplicationName ?? applicationName,
            MinPoolSize = 0,
            MaxPoolSize = connections,
            Timeout = given.ShouldSerialize("Timeout") && given.Timeout > 0 ? given.Timeout : seconds,
            CommandTimeout = seconds,

            // Nothing is kept in a session, and behind a pooler the reset would go to another's.
            NoResetOnClose = true,
            MaxAutoPrepare = 0,
            TargetSessionAttributes = HasSeveralHosts ? "read-write" : null,

            // A host that is remembered as down would be passed over, and its cause lost.
            HostRecheckSeconds = 0,

            // Otherwise each start complains on a machine that has no Kerberos library.
            GssEncryptionMode = given.ShouldSerialize("GSS Encryption Mode")
                ? given.GssEncryptionMode
                : GssEncryptionMode.Disable,
        }.ConnectionString;

    private static NpgsqlConnectionStringBuilder OfNpgsql(string text)
    {
        DbConnectionStringBuilder settings;
        try
        {
            settings = new() { ConnectionString = text };
        }
        catch (ArgumentException)
        {
            throw ConnectionText.Refusal("cannot be split into settings. Put a value with a semicolon in \"quotes\"");
        }

        var given = new NpgsqlConnectionStringBuilder();
        foreach (string key in settings.Keys)
            LibpqKeywords.SetNpgsqlKey(given, key, $"{settings[key]}", followsPassword: given.Password is not null);
        return string.IsNullOrEmpty(given.Host) ? throw ConnectionText.Refusal("names no host") : given;
    }

    /// <summary>These are shown in messages, so none may have swallowed another setting.</summary>
    private static void RequirePlainNames(NpgsqlConnectionStringBuilder given)
    {
        if (!Array.TrueForAll(given.Host!.Split(',', StringSplitOptions.TrimEntries), Host().IsMatch))
            throw ConnectionText.Refusal("has a host that is neither a name, an address nor a folder");
        foreach (var (what, value) in new[]
        {
            ("user", given.Username), ("database", given.Database), ("sslrootcert", given.RootCertificate),
            ("sslcert", given.SslCertificate), ("sslkey", given.SslKey), ("options", given.Options),
        })
        {
            if (value is not null && (what == "options" ? Secret() : Swallowed()).IsMatch(value))
                throw ConnectionText.Refusal($"has another setting in its {what}. Do not mix spaces and semicolons");
        }
    }

    private static void RequirePrimary(NpgsqlConnectionStringBuilder given)
    {
        if (given.TargetSessionAttributes is "standby" or "read-only" or "prefer-standby")
            throw ConnectionText.Refusal("has a target_session_attrs that asks for a standby, but a node must write");
    }

    /// <summary>Unlike Npgsql, libpq checks the authority whenever TLS is required and there is one.</summary>
    private static void SettleTrust(NpgsqlConnectionStringBuilder given, Func<string, string?> environment)
    {
        var usual = Path.Combine(environment("HOME") ?? "", ".postgresql", "root.crt");
        var authority = given.RootCertificate ?? environment("PGSSLROOTCERT") ?? (File.Exists(usual) ? usual : null);
        if (authority == "system")
        {
            if (given.ShouldSerialize("SSL Mode") && given.SslMode is not SslMode.VerifyFull)
                throw ConnectionText.Refusal("has sslrootcert=system, which is safe only with sslmode=verify-full");

            // With no file named, Npgsql would look at the variable and the usual file before the system's store.
            var isShadowed = environment("PGSSLROOTCERT") is not null || File.Exists(usual);
            given.SslMode = SslMode.VerifyFull;
            given.RootCertificate = !isShadowed ? null : Array.Find(SystemBundles, File.Exists)
                ?? throw new InputException($"For sslrootcert=system, unset PGSSLROOTCERT and move {usual} away.");
        }
        else if (authority is not null && given.SslMode is not (SslMode.Disable or SslMode.Allow))
        {
            given.RootCertificate = given.SslMode is SslMode.Prefer ? given.RootCertificate : authority;
            given.SslMode = given.SslMode is SslMode.Require ? SslMode.VerifyCA : given.SslMode;
        }

        foreach (var (what, file) in new[]
            { ("sslrootcert", given.RootCertificate), ("sslcert", given.SslCertificate), ("sslkey", given.SslKey) })
        {
            if (file is not null && given.SslMode >= SslMode.Require && !File.Exists(file))
                throw new InputException($"--db has {what}={file}, but there is no such file.");
        }
    }

    [GeneratedRegex(
        @"://|password\s*=|^\W*postgres(ql)?:|^[^/\\]+:[^\\]*@|(^|[;\s'""])(server|database|username|user id|pwd)\s*=",
        RegexOptions.IgnoreCase)]
    private static partial Regex Connection();

    [GeneratedRegex(@"(?:^|[;,\s'""?&])(\w+)\s*=")]
    private static partial Regex Setting();

    [GeneratedRegex(@"^(([\w.-]+|\[[\w:.%]+\])(:\d{1,5})?|[\da-fA-F.]*(:[\da-fA-F.]*){2,}|[/@][^=@]*)$")]
    private static partial Regex Host();

    [GeneratedRegex(@"://|[;,\s&?]\w+\s*=|pass(word)?\s*=", RegexOptions.IgnoreCase)]
    private static partial Regex Swallowed();

    [GeneratedRegex(@"password\s*=", RegexOptions.IgnoreCase)]
    private static partial Regex Secret();
}
