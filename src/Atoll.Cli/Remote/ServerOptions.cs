using System.CommandLine;
using Atoll.Cli.Nodes;
using Atoll.Cli.Terminal;
using Atoll.Cluster.Client;
using Atoll.Cluster.Security;
using Atoll.Evolution.Settings;

namespace Atoll.Cli.Remote;

/// <summary>How a command finds a node, trusts it and is trusted by it.</summary>
internal sealed class ServerOptions
{
    private const string Usual = $"http://{NodeOptions.UsualHttp}";

    private readonly EnvironmentOption server = new("--server", "URL", $"Any node of the cluster; {Usual} by default.");
    private readonly EnvironmentOption tokenFile = new(
        "--token-file", "FILE", "Holds the API token, in place of ATOLL_TOKEN.");
    private readonly EnvironmentOption authority = new(
        "--ca", "FILE", "The ca.crt to trust for HTTPS, in place of the system's authorities.");

    /// <param name="optional">The command works on this machine unless --server is typed.</param>
    public void AddTo(Command command, bool optional = true)
    {
        if (optional)
            server.Option.Description =
                "Search on the cluster that has a node at this address, and not on this machine.";
        foreach (var option in new[] { server, tokenFile, authority })
            command.Add(option.Option);
    }

    /// <summary>A variable left in the shell must not send a local run away, so only the option counts.</summary>
    public bool IsGiven(ParseResult parsed) => parsed.GetResult(server.Option) is not null;

    /// <summary>Refuses the first of these options that was typed.</summary>
    public static void RefuseLocal(ParseResult parsed, params Option[] localOnly)
    {
        if (Array.Find(localOnly, option => parsed.GetResult(option) is { Implicit: false }) is { } local)
        {
            throw new InputException(
                $"{local.Name}: this is for a local run, but with --server the cluster's nodes search. Leave one out.");
        }
    }

    public AtollClient Connect(ParseResult parsed) => new(Url(parsed), EnvironmentOption.Token(tokenFile, parsed), new()
    {
        Authorities = authority.Text(parsed) is { } file ? SecretsFolder.ReadCertificates(file) : null,
        Waiting = reason => ConsoleText.Note($"{reason} Waiting for the node."),
    });

    /// <summary>The options with which a later command reaches the same node.</summary>
    public string Repeat(ParseResult parsed) => string.Concat(
        from option in new[] { server, tokenFile, authority }
        where parsed.GetResult(option.Option) is not null
        select $" {option.Option.Name} {ConsoleText.ShellQuote(option.Text(parsed)!)}");

    private Uri Url(ParseResult parsed)
    {
        var text = server.Text(parsed) ?? Usual;
        var whole = text.Contains("://", StringComparison.Ordinal) ? text : $"http://{text}";

        // The text is not repeated, in case it holds a password.
        return Uri.TryCreate(whole, UriKind.Absolute, out var url)
            && url is { Scheme: "http" or "https", UserInfo: "", Query: "", Fragment: "" }
            ? url
            : throw new InputException(
                $"{server.Source(parsed)} must be a node's address with no user or query, such as {Usual}.");
    }
}
