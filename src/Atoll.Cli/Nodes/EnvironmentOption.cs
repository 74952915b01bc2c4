using System.CommandLine;
using System.Text;
using Atoll.Cluster.Http;
using Atoll.Cluster.Security;
using Atoll.Evolution.Settings;
using Atoll.Jobs.Documents;

namespace Atoll.Cli.Nodes;

/// <summary>
/// An option that is also an environment variable: --max-queued is ATOLL_MAX_QUEUED. The option wins.
/// </summary>
internal sealed class EnvironmentOption
{
    /// <param name="value">What help calls the value; null for a flag.</param>
    public EnvironmentOption(string name, string? value, string description)
    {
        Variable = $"ATOLL_{name[2..].Replace('-', '_').ToUpperInvariant()}";
        Option = value is null ? new Option<bool>(name) : new Option<string>(name) { HelpName = value };
        Option.Description = $"{description} [{Variable}]";
    }

    public Option Option { get; }

    public string Variable { get; }

    /// <summary>The API token has no option of its own, since a command line is there for every user to read.</summary>
    public static string? Token(EnvironmentOption file, ParseResult parsed) =>
        file.Text(parsed) is { } path
            ? SecretsFolder.ReadSecret(path, file.Source(parsed))
            : FromEnvironment("ATOLL_TOKEN");

    /// <summary>Null if it was not given.</summary>
    public string? Text(ParseResult parsed) => !IsTyped(parsed) ? FromEnvironment(Variable)
        : Option is Option<bool> flag ? (parsed.GetValue(flag) ? "true" : "false")
        : parsed.GetValue((Option<string>)Option) is { Length: > 0 } text ? text
        : throw new InputException($"{Option.Name} is empty, but needs a value: {Option.HelpName}.");

    /// <summary>The option or the variable, whichever the value came from.</summary>
    public string Source(ParseResult parsed) =>
        IsTyped(parsed) || FromEnvironment(Variable) is null ? Option.Name : Variable;

    public bool Flag(ParseResult parsed) => Read(parsed, new("the value", SettingKind.Flag, null, "")) is true;

    public int? Whole(ParseResult parsed, int least, int most) =>
        (int?)(long?)Read(parsed, new("the value", SettingKind.Whole, null, "") { Minimum = least, Maximum = most });

    public double? Number(ParseResult parsed, double least, double most) =>
        (double?)Read(parsed, new("the value", SettingKind.Number, null, "") { Minimum = least, Maximum = most });

    public string? Word(ParseResult parsed, params string[] choices) =>
        (string?)Read(parsed, new("the value", SettingKind.Word, null, "") { Choices = choices });

    public HostAndPort? Address(ParseResult parsed) =>
        Text(parsed) is { } text ? HostAndPort.Parse(text, Source(parsed)) : null;

    public string[] List(ParseResult parsed) =>
        Text(parsed)?.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) ?? [];

    /// <summary>Names or IP addresses, without ports.</summary>
    public string[] Hosts(ParseResult parsed) => Array.ConvertAll(List(parsed), host =>
        Ascii.IsValid(host) && Uri.CheckHostName(host) != UriHostNameType.Unknown
            ? host
            : throw new InputException(
                $"{Source(parsed)} has {MessageText.Quote(host)}, which is no host. Give no port."));

    private static string? FromEnvironment(string name) =>
        Environment.GetEnvironmentVariable(name)?.Trim() is { Length: > 0 } text ? text : null;

    private bool IsTyped(ParseResult parsed) => parsed.GetResult(Option) is { Implicit: false };

    private object? Read(ParseResult parsed, Setting setting) =>
        Text(parsed) is { } text ? SettingReader.Read(setting, DocumentNode.Of(text, new(Source(parsed)))) : null;
}
