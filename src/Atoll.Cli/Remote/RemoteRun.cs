using System.CommandLine;
using Atoll.Cli.Terminal;
using Atoll.Cluster.Client;
using Atoll.Jobs;
using Atoll.Jobs.Files;
using Atoll.Jobs.Results;

namespace Atoll.Cli.Remote;

/// <summary>A run on a cluster, shown and written as a local one is. It outlives the command that watches it.</summary>
internal static class RemoteRun
{
    /// <summary>What <c>run --server</c> does.</summary>
    /// <returns>The exit status.</returns>
    public static async Task<int> RunAsync(
        Job job, ServerOptions server, ParseResult parsed, CancellationToken interrupt)
    {
        using var client = server.Connect(parsed);
        var runId = RunFolder.NewRunId(job.Name);

        // Claimed first, so that a folder that will not do is found before the cluster has spent anything.
        using var folder = Claim(runId, parsed);
        RunSummary.ShowPlan(job, threads: null);
        await client.SubmitAsync(job, runId, interrupt);
        ConsoleText.Note($"Run: {runId}");
        return await CollectAsync(client, runId, folder, server, parsed, interrupt);
    }

    /// <summary>What <c>resume --server</c> does.</summary>
    /// <returns>The exit status.</returns>
    public static async Task<int> ResumeAsync(
        string runId, ServerOptions server, ParseResult parsed, CancellationToken interrupt)
    {
        ServerOptions.RefuseLocal(parsed, CommonOptions.Threads, ProgramOption.Option);
        using var client = server.Connect(parsed);

        // The run's own folder may hold the result with which it failed.
        using var folder = Claim(RunFolder.NewRunId((await client.StatusAsync(runId, interrupt)).Name), parsed);
        await client.ResumeAsync(runId, interrupt);
        return await CollectAsync(client, runId, folder, server, parsed, interrupt);
    }

    public static RunFolder Claim(string runId, ParseResult parsed) =>
        RunFolder.Claim(parsed.GetValue(CommonOptions.Out) ?? RunFolder.DefaultPath(runId));

    /// <summary>Waits for the run to end, and writes its files.</summary>
    /// <returns>The exit status.</returns>
    public static async Task<int> CollectAsync(
        AtollClient client, string runId, RunFolder folder, ServerOptions server, ParseResult parsed,
        CancellationToken interrupt)
    {
        RunResult result;
        try
        {
            using (var progress = new ProgressDisplay())
                await client.FollowAsync(runId, progress.Show, ShowWaiting, interrupt);
            result = await client.ResultAsync(runId, interrupt);
        }
        catch (Exception fault)
            when (fault is OperationCanceledException or ServerException { Code: null or "unavailable" })
        {
            var same = runId + server.Repeat(parsed);
            ConsoleText.Note($"The run stays on the cluster. Collect it with: atoll fetch {same}");
            ConsoleText.Note($"End it with: atoll cancel {same}");
            throw;
        }

        var status = ResultOutput.SaveAndShow(result, folder, parsed.GetValue(CommonOptions.Json), interrupt);
        if (folder.HasResult)
            AtomicFile.Write(folder.PathOf(RunFolder.JobFile), result.Job.ToJson());
        if (result is { Error: not null, Job.Program: not null })
            ConsoleText.Note($"Once the program is mended, go on with: atoll resume {runId}{server.Repeat(parsed)}");
        return status;
    }

    private static void ShowWaiting(string reason) => ConsoleText.Note($"The run waits in the queue. {reason}");
}
