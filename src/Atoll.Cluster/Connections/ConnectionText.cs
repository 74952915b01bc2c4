using System.Text.RegularExpressions;
using Atoll.Evolution.Settings;

namespace Atoll.Cluster.Connections;

/// <summary>
/// Splits libpq's two forms of connection into keywords and values. No message repeats a value, since a password that
/// is not quoted as it should be may end up in any of them.
/// </summary>
internal static partial class ConnectionText
{
    public static InputException Refusal(string cause) => new(
        $"--db {cause}. Write it as 'postgresql://USER:SECRET@HOST:5432/NAME', 'host=HOST dbname=NAME user=USER' or "
        + "'Host=HOST;Port=5432;Database=NAME;Username=USER;Password=SECRET'.");

    public static bool IsUrl(string text) => UrlStart().IsMatch(text);

    /// <summary>Whether its first setting ends at a space and not, as Npgsql's do, at a semicolon.</summary>
    public static bool IsSpaced(string text) => SpacedStart().IsMatch(text);

    /// <summary>As in <c>host=db password='a b\'c'</c>.</summary>
    public static List<(string Key, string Value)> OfKeywords(string text)
    {
        List<(string, string)> settings = [];
        for (var at = 0; at < text.Length;)
        {
            if (Keyword().Match(text, at) is not { Success: true } match)
                throw Refusal("has a word with no '=' after it, or an open quote. Put a value with spaces in 'quotes'");
            settings.Add((match.Groups["key"].Value, Escape().Replace(match.Groups["value"].Value, "$1")));
            at += match.Length;
        }

        return settings;
    }

    /// <summary>As in <c>postgresql://user:secret@one:5432,[::1]/name?sslmode=require</c>.</summary>
    /// <param name="keywords">With no path before it, an option may hold an @ that is not the login's.</param>
    public static List<(string Key, string Value)> OfUrl(string text, IEnumerable<string> keywords)
    {
        if (text.IndexOf('?') is >= 0 and var mark && text[..mark].Count(letter => letter == '/') == 2
            && keywords.Contains(text[(mark + 1)..].Split('=')[0]))
        {
            text = text.Insert(mark, "/");
        }

        var parts = UrlParts().Match(text).Groups;
        var (login, name, query) = (parts["login"].Value.Split(':', 2), parts["name"].Value, parts["query"].Value);
        var options = query.Split('&', StringSplitOptions.RemoveEmptyEntries).Select(each => each.Split('=', 2));
        if (name.Contains('@') || options.Any(option => option.Length < 2 || option[0].Contains('@')))
            throw Refusal("is a URL that cannot be read. In a password, write / as %2F, ? as %3F and & as %26");
        var hosts = Array.ConvertAll(parts["hosts"].Value.Split(','), each => HostAndPort().Match(each).Groups);
        (string Key, string Value)[] settings =
        [
            ("user", login[0]), ("password", login.ElementAtOrDefault(1) ?? ""), ("dbname", name),
            ("host", string.Join(',', hosts.Select(each => each["host"].Value))),
            ("port", string.Join(',', hosts.Select(each => each["port"].Value))),
        ];
        return
        [
            .. settings.Where(setting => setting.Value.Trim(',').Length > 0)
                .Concat(options.Select(option => (Key: Decode(option[0]), Value: option[1])))
                .Select(setting => (setting.Key, Decode(setting.Value))),
        ];
    }

    /// <summary>A plus is itself, as it is to libpq.</summary>
    private static string Decode(string text) => Uri.UnescapeDataString(text);

    [GeneratedRegex("^postgres(ql)?://", RegexOptions.IgnoreCase)]
    private static partial Regex UrlStart();

    [GeneratedRegex(@"^\w+\s*=\s*('(\\.|[^'\\])*'|[^\s;]*)(\s+[^\s;]+\s*=|\s*$)", RegexOptions.NonBacktracking)]
    private static partial Regex SpacedStart();

    [GeneratedRegex(@"\G(?<key>[^\s=]+)\s*=\s*('(?<value>(\\.|[^'\\])*)'|(?!')(?<value>(\\.|\S)*))\s*")]
    private static partial Regex Keyword();

    [GeneratedRegex(@"\\(.)")]
    private static partial Regex Escape();

    // The login reaches to the last @ before the path.
    [GeneratedRegex(
        @"://((?<login>[^/]*)@)?(?<hosts>[^/?]*)(/(?<name>[^?]*))?(\?(?<query>.*))?",
        RegexOptions.Singleline)]
    private static partial Regex UrlParts();

    [GeneratedRegex(@"^(\[(?<host>[^\]]*)\]|(?<host>[^:]*))(:?(?<port>.*))$", RegexOptions.Singleline)]
    private static partial Regex HostAndPort();
}
