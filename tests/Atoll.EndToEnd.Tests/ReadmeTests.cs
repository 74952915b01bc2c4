using System.Text.RegularExpressions;
using Atoll.Testing;

namespace Atoll.EndToEnd.Tests;

/// <summary>
/// Runs every <c>atoll</c> command in the sh blocks of the README and the designer's first pages, in order and through
/// a shell, beside a copy of examples/. Every line of a text block must be among those that they print. Each address
/// becomes a free loopback port, with a node of this test's own behind any that the page starts none on.
/// </summary>
public sealed partial class ReadmeTests : IDisposable
{
    private const string UsualPort = "8080";

    private readonly TemporaryFolder folder = new();
    private readonly Dictionary<string, string> addresses = [];
    private readonly Dictionary<string, ChildProcess> nodes = [];

    public void Dispose()
    {
        foreach (var node in nodes.Values)
            node.Dispose();
        folder.Dispose();
    }

    [Theory]
    [InlineData("README.md")]
    [InlineData("docs/design/walkthrough.md")]
    [InlineData("docs/design/drawings.md")]
    [InlineData("docs/design/linkage.md")]
    [InlineData("docs/design/choosing.md")]
    [InlineData("docs/design/building.md")]
    public async Task Every_command_works_and_prints_what_is_shown(string path)
    {
        var page = File.ReadAllText(Repository.PathOf(path));
        var commands = CommandBlock().Matches(page)
            .SelectMany(block => block.Groups[1].Value.Replace("\\\n", " ", StringComparison.Ordinal).Split('\n'))
            .Select(line => FromSource().Replace(line, "atoll "))
            .Where(line => Invocation().IsMatch(line))
            .Select(line => Address().Replace(line, address => AddressFor(address.Groups[1].Value)))
            .ToList();
        Assert.NotEmpty(commands);
        (await ChildProcess.RunAsync("cp", ["-R", Repository.PathOf("examples"), folder.Path])).Expect();
        List<string> printed = [];
        foreach (var command in commands)
        {
            if (command.Contains("atoll node", StringComparison.Ordinal))
            {
                await StartNodeAsync(command.Split(" #")[0].TrimEnd(' ', '&'), AddressAfter("--http", command));
                continue;
            }

            if (Remote().IsMatch(command) && AddressAfter("--server", command) is var server
                && !nodes.ContainsKey(server))
                await StartNodeAsync($"atoll node --http {server} --db node{nodes.Count}.db", server);
            using var shell = Shell(command);
            var run = await shell.ExitAsync();
            Assert.True(run.Code == 0, $"{command}\nexited with {run.Code}:\n{run.Errors}");
            printed.AddRange($"{run.Output}\n{run.Errors}".Split('\n'));
        }

        var shown = OutputBlock().Matches(page).SelectMany(block => block.Groups[1].Value.TrimEnd().Split('\n'));
        Assert.All(shown, line => Assert.Contains(line, printed));
    }

    private string AddressFor(string port) =>
        addresses.TryGetValue(port, out var address) ? address : addresses[port] = $"127.0.0.1:{Ports.Free()}";

    private string AddressAfter(string option, string command) =>
        command.Split(option) is [_, var rest] ? Address().Match(rest).Value : AddressFor(UsualPort);

    private async Task StartNodeAsync(string command, string address)
    {
        var node = nodes[address] = Shell(command);
        await Wait.UntilAsync(
            async () => node.HasExited
                || (await ChildProcess.RunAtollAsync(folder.Path, "health", "--server", address)).Code == 0,
            () => $"{command}\n{node.Output}{node.Errors}");
        Assert.False(node.HasExited, $"{command}\n{node.Output}{node.Errors}");
    }

    private ChildProcess Shell(string command) => new(
        "bash",
        ["-o", "pipefail", "-c", $"cli=(\"$@\"); atoll() {{ \"${{cli[@]}}\" \"$@\"; }}\n{command}", "bash",
            .. AtollCommand.Words],
        folder.Path,
        new Dictionary<string, string>
        {
            ["ATOLL_HTTP"] = AddressFor(UsualPort),
            ["ATOLL_SERVER"] = AddressFor(UsualPort),
        });

    [GeneratedRegex(@"^```sh\n(.*?)^```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex CommandBlock();

    [GeneratedRegex(@"^```text\n(.*?)^```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex OutputBlock();

    [GeneratedRegex(@"dotnet run [^#]*Atoll\.Cli[^#]*? -- ")]
    private static partial Regex FromSource();

    [GeneratedRegex(@"^(?:[^#]*[|;&] *| *(?:\w+=\S+ +)*)atoll ")]
    private static partial Regex Invocation();

    [GeneratedRegex(@"(?:https://)?[\w.-]+:(\d{2,5})\b")]
    private static partial Regex Address();

    [GeneratedRegex("--server|atoll (?:runs|status|cancel|fetch|delete|members|health)")]
    private static partial Regex Remote();
}
