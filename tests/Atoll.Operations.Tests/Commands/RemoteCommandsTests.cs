using System.Net;
using System.Net.Sockets;
using System.Text.Json;
using System.Text.RegularExpressions;
using Atoll.Testing;

namespace Atoll.Operations.Tests.Commands;

public sealed class NodeWithToken : IAsyncLifetime
{
    public const string Token = "a-token-that-must-not-be-logged";

    public NodeProcess Node { get; } = new()
    {
        Environment = { ["ATOLL_TOKEN"] = Token, ["ATOLL_THREADS"] = "3", ["ATOLL_LOG_LEVEL"] = "debug" },
        Arguments = ["--threads", "1", "--checkpoint-interval", "0.5"],
    };

    public Task InitializeAsync() => Node.Start().ReadyAsync();

    public Task DisposeAsync()
    {
        Node.Dispose();
        return Task.CompletedTask;
    }
}

public sealed partial class RemoteCommandsTests(NodeWithToken fixture) : IClassFixture<NodeWithToken>, IDisposable
{
    private static readonly string[] Endless = ["run", "path-18-free", "--seed", "3", "--time", "100000"];

    private readonly TemporaryFolder folder = new();

    private NodeProcess Node => fixture.Node;

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task A_remote_run_and_a_fetch_write_what_a_local_run_writes()
    {
        string[] run = ["run", "path-18-free", "--seed", "5", "--epochs", "6", "--json", "--out"];

        var local = (await ChildProcess.RunAtollAsync(folder.Path, [.. run, "local"])).Expect().Json;
        var remote = (await AtollAsync([.. run, "remote"])).Expect();
        var id = remote.Json.GetProperty("runId").GetString()!;
        var fetched = (await AtollAsync("fetch", id, "--json")).Expect();

        foreach (var key in new[] { "design", "objective", "evaluations", "job", "checks" })
            Assert.Equal(local.GetProperty(key).GetRawText(), remote.Json.GetProperty(key).GetRawText());
        Assert.Equal(remote.Output, fetched.Output);
        Assert.Contains("evaluations", remote.Errors);
        Assert.Contains("report.html", Files("local"));
        Assert.Equal(Files("local"), Files("remote"));
        Assert.Equal(Files("local"), Files($"runs/{id}"));

        var logged = Node.Process.Errors.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(
            line => JsonElement.Parse(line));
        Assert.Contains(logged, line => line.TryGetProperty("runId", out var named) && named.ValueEquals(id));
    }

    [Fact]
    public async Task An_interrupted_client_leaves_the_run_to_be_listed_cancelled_fetched_and_deleted()
    {
        using var client = Start(Endless);
        var id = await RunningAsync(client);

        await client.SignalAsync("TERM");

        Assert.Contains($"atoll fetch {id} --server {Node.Url}", (await client.ExitAsync()).Expect(130).Errors);
        Assert.Equal(
            "running", (await AtollAsync("status", id, "--json")).Expect().Json.GetProperty("state").GetString());
        Assert.Matches($"{id} +path-18-free +running", (await AtollAsync("runs")).Expect().Output);
        Assert.Matches("State +cancelled", (await AtollAsync("cancel", id)).Expect().Output);
        Assert.Equal(
            "cancelled", (await AtollAsync("fetch", id, "--json")).Expect(130).Json.GetProperty("status").GetString());
        (await AtollAsync("delete", id)).Expect();
        Assert.Contains($"no run named {id}", (await AtollAsync("status", id)).Expect(2).Errors);
    }

    [Fact]
    public async Task The_client_rides_out_a_clean_restart_and_a_crash_of_its_node()
    {
        using var client = Start([.. Endless, "--json"]);
        var id = await RunningAsync(client);

        (await Node.TerminateAsync()).Expect(0);
        await Wait.UntilAsync(() => client.Errors.Contains("Waiting for the node"), () => client.Errors);
        await Node.Start().ReadyAsync();
        await Node.Start().ReadyAsync();
        (await AtollAsync("cancel", id)).Expect();

        var result = (await client.ExitAsync()).Expect(130).Json;
        Assert.Equal(
            (id, "cancelled"), (result.GetProperty("runId").GetString(), result.GetProperty("status").GetString()));
        Assert.True(result.GetProperty("evaluations").GetInt64() > 0);
    }

    [Fact]
    public async Task A_wrong_token_is_refused_and_no_token_is_logged()
    {
        using var client = Start(Endless, "a-wrong-token-that-must-not-be-logged");

        Assert.Contains("token is missing or wrong", (await client.ExitAsync()).Expect(2).Errors);
        Assert.Empty(Directory.GetFileSystemEntries(folder.Path));
        Assert.DoesNotContain("must-not-be-logged", Node.Log + client.Errors);
    }

    [Fact]
    public async Task An_option_wins_over_its_variable()
    {
        var members = (await AtollAsync("members", "--json")).Expect().Json.GetProperty("members");

        Assert.Equal(1, Assert.Single(members.EnumerateArray()).GetProperty("threads").GetInt32());
    }

    [Fact]
    public async Task An_address_with_no_node_fails_without_waiting()
    {
        using var closed = new Socket(SocketType.Stream, ProtocolType.Tcp);
        closed.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        var address = $"http://127.0.0.1:{((IPEndPoint)closed.LocalEndPoint!).Port}";

        foreach (var command in new[] { "runs", "health" })
        {
            var errors = (await ChildProcess.RunAtollAsync(folder.Path, command, "--server", address)).Expect(1).Errors;
            Assert.StartsWith($"atoll: Cannot reach {address}", errors);
        }
    }

    [Fact]
    public async Task A_second_node_on_a_taken_port_says_so()
    {
        var second = await ChildProcess.RunAtollAsync(folder.Path, "node", "--http", Node.Url.Authority);

        Assert.StartsWith($"atoll: Cannot listen on {Node.Url.Authority}", second.Expect(1).Errors);
    }

    [GeneratedRegex(@"Run: (\S+)[\s\S]*best \d")]
    private static partial Regex Running();

    private static async Task<string> RunningAsync(ChildProcess client)
    {
        await Wait.UntilAsync(() => Running().IsMatch(client.Errors), () => $"progress.\n{client.Errors}");
        return Running().Match(client.Errors).Groups[1].Value;
    }

    private string[] Files(string run) =>
        [.. Directory.GetFiles(folder.PathOf(run)).Select(path => Path.GetFileName(path)).Order()];

    private ChildProcess Start(string[] arguments, string token = NodeWithToken.Token) => ChildProcess.Atoll(
        [.. arguments, "--server", Node.Url.ToString()],
        folder.Path, new Dictionary<string, string> { ["ATOLL_TOKEN"] = token });

    private async Task<ProcessExit> AtollAsync(params string[] arguments)
    {
        using var child = Start(arguments);
        return await child.ExitAsync();
    }
}
