using Atoll.Evolution.Settings;
using Npgsql;

namespace Atoll.Cluster.Connections;

/// <summary>Gives libpq's keywords their meaning in Npgsql, or refuses them by name.</summary>
internal static class LibpqKeywords
{
    private static readonly Dictionary<string, string> Renamed = new()
    {
        ["dbname"] = "Database",
        ["user"] = "Username",
        ["password"] = "Password",
        ["passfile"] = "Passfile",
        ["options"] = "Options",
        ["application_name"] = "Application Name",
        ["channel_binding"] = "Channel Binding",
        ["gssencmode"] = "GSS Encryption Mode",
        ["krbsrvname"] = "Kerberos Service Name",
        ["sslcert"] = "SSL Certificate",
        ["sslkey"] = "SSL Key",
        ["sslpassword"] = "SSL Password",
        ["sslrootcert"] = "Root Certificate",
        ["sslnegotiation"] = "SSL Negotiation",
        ["target_session_attrs"] = "Target Session Attributes",
    };

    /// <summary>They only tune a client, and what they say is as good as what Npgsql does.</summary>
    private static readonly string[] Harmless =
    [
        "client_encoding", "fallback_application_name", "gssdelegation", "gsslib", "keepalives_count", "sslcompression",
        "load_balance_hosts", "sslsni", "tcp_user_timeout", "sslcertmode", "min_protocol_version",
        "max_protocol_version",
    ];

    /// <summary>Most make a connection safer, so they must not be passed over in silence.</summary>
    private static readonly string[] Unsupported =
        ["replication", "requirepeer", "service", "sslcrl", "sslcrldir", "ssl_max_protocol_version"];

    private static readonly string[] Translated =
    [
        "host", "hostaddr", "port", "sslmode", "ssl", "requiressl", "connect_timeout", "require_auth", "keepalives",
        "keepalives_idle", "keepalives_interval", "ssl_min_protocol_version",
    ];

    /// <summary>Those that Npgsql does not read itself.</summary>
    private static readonly (string Key, string Variable)[] Variables =
        [("host", "PGHOST"), ("port", "PGPORT"), ("dbname", "PGDATABASE"), ("sslmode", "PGSSLMODE")];

    /// <summary>Of <c>require_auth</c>, as Npgsql spells them.</summary>
    private static readonly string[] Methods = ["Password", "MD5", "GSS", "SSPI", "ScramSHA256", "None"];

    public static IEnumerable<string> All => [.. Renamed.Keys, .. Harmless, .. Unsupported, .. Translated];

    /// <exception cref="InputException">A keyword is unknown, or its value is wrong.</exception>
    public static NpgsqlConnectionStringBuilder Translate(
        List<(string Key, string Value)> settings, Func<string, string?> environment)
    {
        Dictionary<string, string> values = [];
        foreach (var (key, variable) in Variables)
            values[key] = environment(variable) ?? "";
        var given = new NpgsqlConnectionStringBuilder();
        foreach (var (key, value) in settings)
        {
            var name = key.ToLowerInvariant();
            if (!All.Contains(name))
                SetNpgsqlKey(given, key, value, followsPassword: values.ContainsKey("password"));
            else
                values[name] = value;
        }

        foreach (var (key, value) in values.Where(each => each.Value.Length > 0))
            Try(key, () => Set(given, key, value));
        given.Host = HostsOf(values, given);
        return given;
    }

    /// <summary>A word after the password may be a part of it, and so is not repeated.</summary>
    public static void SetNpgsqlKey(NpgsqlConnectionStringBuilder given, string key, string value, bool followsPassword)
    {
        if (given.ContainsKey(key))
        {
            Try(key, () => given[key] = key.Replace(" ", "").Equals("sslmode", StringComparison.OrdinalIgnoreCase)
                ? value.Replace("-", "")
                : value);
            return;
        }

        var isPlain = key.Length <= 40 && key.All(letter => char.IsAsciiLetter(letter) || letter is ' ' or '_');
        throw ConnectionText.Refusal(isPlain && (!followsPassword || Resembles(key))
            ? $"has the setting '{key}', which PostgreSQL does not know"
            : "has a setting that PostgreSQL does not know, perhaps because its password is not quoted or escaped");
    }

    /// <summary>It begins like a keyword, or is one that other drivers put in a URL.</summary>
    private static bool Resembles(string key) => key is "pgbouncer" or "schema" or "supa" or "connection_limit"
        || (key.Length >= 5 && All.Any(known => known.StartsWith(key[..5], StringComparison.OrdinalIgnoreCase)));

    private static void Try(string key, Action set)
    {
        try
        {
            set();
        }
        catch (Exception exception) when (exception is ArgumentException or FormatException or OverflowException)
        {
            throw ConnectionText.Refusal($"has a value that {key} cannot take");
        }
    }

    private static void Set(NpgsqlConnectionStringBuilder given, string key, string value)
    {
        if (Unsupported.Contains(key) || (key, value) is ("ssl_min_protocol_version", "TLSv1.3"))
            throw ConnectionText.Refusal($"has the setting {key}, which Atoll's driver cannot honour. Leave it out");
        var (name, meaning) = key switch
        {
            "sslmode" => ("SSL Mode", value.Replace("-", "")),
            "ssl" or "requiressl" when value is "true" or "1" && given.SslMode < SslMode.Require =>
                ("SSL Mode", "Require"),
            "require_auth" => ("Require Auth", Methods.Aggregate(value.Replace("-", ""), Respelt)),
            "connect_timeout" => ("Timeout", $"{Math.Clamp(Whole(value), 0, 1024)}"),
            "keepalives" => ("TCP Keepalive", $"{Whole(value) != 0}"),
            "keepalives_idle" => ("TCP Keepalive Time", value),
            "keepalives_interval" => ("TCP Keepalive Interval", value),
            _ => (Renamed.GetValueOrDefault(key), value),
        };
        if (name is not null)
            given[name] = meaning;
    }

    /// <summary>One port serves all hosts, or each has its own. No host means this machine's socket.</summary>
    private static string HostsOf(Dictionary<string, string> values, NpgsqlConnectionStringBuilder given)
    {
        var names = values["host"].Length > 0 ? values["host"] : given.Host ?? "";
        if (values.GetValueOrDefault("hostaddr") is { Length: > 0 } addresses)
        {
            if (given.SslMode is SslMode.VerifyFull && names.Length > 0)
                throw ConnectionText.Refusal("has hostaddr with verify-full, which Atoll's driver cannot honour");
            names = addresses;
        }

        string[] hosts = names.Split(','), ports = values["port"].Split(',');
        if (ports.Length != 1 && ports.Length != hosts.Length)
            throw ConnectionText.Refusal($"has {hosts.Length} hosts but {ports.Length} ports");
        int PortOf(int host) => ports[ports.Length == 1 ? 0 : host] switch
        {
            "" => given.Port,
            var text when ushort.TryParse(text, out var port) && port > 0 => port,
            _ => throw ConnectionText.Refusal("has a port that is no number from 1 to 65535"),
        };

        if (hosts is not [var only])
            return string.Join(',', hosts.Select((host, index) => $"{Bracketed(host)}:{PortOf(index)}"));
        given.Port = PortOf(0);
        return only.Length > 0 ? only : Directory.Exists("/var/run/postgresql") ? "/var/run/postgresql" : "/tmp";
    }

    private static string Respelt(string text, string word) =>
        text.Replace(word, word, StringComparison.OrdinalIgnoreCase);

    private static string Bracketed(string host) => host.Contains(':') ? $"[{host}]" : host;

    private static int Whole(string value) => int.Parse(value, System.Globalization.CultureInfo.InvariantCulture);
}
