using System.CommandLine;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using Atoll.Cli.Nodes;
using Atoll.Cli.Terminal;
using Atoll.Cluster.Api;
using Atoll.Cluster.Client;
using Atoll.Cluster.Runs;
using static Atoll.Cli.Terminal.CommonOptions;

namespace Atoll.Cli.Remote;

/// <summary>The commands that talk to a cluster.</summary>
internal static class RemoteCommands
{
    private static readonly Argument<string> Run = new("RUN") { Description = "The run's id, as atoll runs lists it." };
    private static readonly EnvironmentOption Limit = new("--limit", "N", "How many runs to list; 50 by default.");

    private static readonly Option<string> After = new("--after")
    {
        Description = "List the runs that are older than this one.",
        HelpName = "RUN",
    };

    public static IEnumerable<Command> All() =>
    [
        Remote(new("runs", "List a cluster's runs, newest first.") { Limit.Option, After, Json }, ListAsync),
        Remote(new("status", "Say where a cluster's run stands.") { Run, Json }, StatusAsync),
        Remote(new("cancel", "End a cluster's run, keeping its best design so far.") { Run, Json }, CancelAsync),
        Remote(new("fetch", "Wait for a cluster's run, and write its files.") { Run, Out, Json }, FetchAsync),
        Remote(new("delete", "Remove a run and its result from a cluster.") { Run }, DeleteAsync),
        Remote(new("members", "List a cluster's nodes.") { Json }, MembersAsync),
        Remote(new("health", "Exit with status 0 if a node is ready, and otherwise say why it is not."), HealthAsync),
    ];

    private static Command Remote(Command command, Func<RemoteCall, Task<int>> action)
    {
        var server = new ServerOptions();
        server.AddTo(command, optional: false);
        command.SetAction(async (parsed, interrupt) =>
        {
            using var client = server.Connect(parsed);
            return await action(new(client, server, parsed, interrupt));
        });
        return command;
    }

    private static async Task<int> ListAsync(RemoteCall call)
    {
        var wanted = Limit.Whole(call.Parsed, 1, 1_000_000) ?? 50;
        List<RunStatus> runs = [];
        var next = call.Parsed.GetValue(After);
        do
        {
            var page = await call.Client.ListAsync(
                next, Math.Min(RunEndpoints.LargestPage, wanted - runs.Count), call.Interrupt);
            runs.AddRange(page.Runs);
            next = page.Next;
        }
        while (next is not null && runs.Count < wanted);

        return call.Print(new(runs, next), ApiJsonContext.Default.RunPage, _ =>
        {
            if (runs.Count > 0)
                RunStatusTable.ShowAll(runs);
            else
                ConsoleText.Note("There are no runs.");
            if (next is not null)
                ConsoleText.Note($"For older runs, add: --after {next}");
        });
    }

    private static async Task<int> StatusAsync(RemoteCall call) =>
        call.Print(
            await call.Client.StatusAsync(call.RunId, call.Interrupt),
            ApiJsonContext.Default.RunStatus,
            RunStatusTable.Show);

    private static async Task<int> CancelAsync(RemoteCall call) =>
        call.Print(
            await call.Client.CancelAsync(call.RunId, call.Interrupt),
            ApiJsonContext.Default.RunStatus,
            RunStatusTable.Show);

    private static async Task<int> FetchAsync(RemoteCall call)
    {
        // Asked first, so that an id is known to be sound before it names a folder.
        await call.Client.StatusAsync(call.RunId, call.Interrupt);
        using var folder = RemoteRun.Claim(call.RunId, call.Parsed);
        return await RemoteRun.CollectAsync(call.Client, call.RunId, folder, call.Server, call.Parsed, call.Interrupt);
    }

    private static async Task<int> DeleteAsync(RemoteCall call)
    {
        await call.Client.DeleteAsync(call.RunId, call.Interrupt);
        ConsoleText.Line($"Deleted {call.RunId}.");
        return ExitCode.Done;
    }

    private static async Task<int> MembersAsync(RemoteCall call)
    {
        var members = await call.Client.MembersAsync(call.Interrupt);
        var rows = members.Select(one => new[]
        {
            one.Address, one.State, $"{one.Threads}", one.Oldest ? "yes" : "", string.Join(", ", one.Programs),
        });
        return call.Print(
            new(members), ApiJsonContext.Default.MemberList,
            _ => ConsoleText.Table([["Address", "State", "Threads", "Oldest", "Programs"], .. rows], indent: ""));
    }

    private static async Task<int> HealthAsync(RemoteCall call)
    {
        if (await call.Client.NotReadyAsync(call.Interrupt) is { } reason)
            throw new ServerException(reason);
        ConsoleText.Line("ready");
        return ExitCode.Done;
    }

    private sealed record RemoteCall(
        AtollClient Client, ServerOptions Server, ParseResult Parsed, CancellationToken Interrupt)
    {
        public string RunId => Parsed.GetRequiredValue(Run);

        public int Print<T>(T answer, JsonTypeInfo<T> type, Action<T> show)
        {
            if (Parsed.GetValue(Json))
                Console.Out.WriteLine(JsonSerializer.Serialize(answer, type));
            else
                show(answer);
            return ExitCode.Done;
        }
    }
}
