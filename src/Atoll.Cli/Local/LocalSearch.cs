using System.CommandLine;
using Atoll.Cli.Terminal;
using Atoll.Cluster.Diagnostics;
using Atoll.Cluster.Hosting;
using Atoll.Cluster.Runs;
using Atoll.Evolution.Runs;
using Atoll.Jobs;
using Atoll.Jobs.Results;
using Atoll.Mechanisms.Model;

namespace Atoll.Cli.Local;

/// <summary>A search on this machine, from its folder's checkpoint if there is one.</summary>
internal static class LocalSearch
{
    /// <returns>The exit status.</returns>
    public static async Task<int> RunAsync(
        Job job, RunFolder folder, ParseResult parsed, CancellationToken interrupt, SearchObserver? observer = null)
    {
        var (threads, json) = (CommonOptions.ThreadsOf(parsed), parsed.GetValue(CommonOptions.Json));
        var resume = $"atoll resume {ConsoleText.ShellQuote(folder.Path)}{ProgramOption.Repeat(parsed)}";
        RunSummary.ShowPlan(job, threads);
        ConsoleText.Note($"Folder: {folder.Path}");
        var checkpoints = new CheckpointWatch();
        RunOutcome outcome;
        double seconds;
        try
        {
            using var progress = new ProgressDisplay();
            (outcome, seconds) = await LocalRun.RunAsync(
                job.Plan, folder.Path, threads, progress.Show, observer ?? checkpoints, interrupt);
        }
        catch (SearchFailedException failure) when (job.Program is not null)
        {
            ConsoleText.Error(failure.Message);
            ConsoleText.Note($"Once the program is mended, go on from the last checkpoint with: {resume}");
            return ExitCode.Failed;
        }

        if (interrupt.IsCancellationRequested && job.Targets.Count > Thinning.QuickToWrite)
            ConsoleText.Note("The search has stopped. Checking its best design on every row.");
        var result = RunResult.Create(job, folder.Name, outcome, seconds);
        var status = ResultOutput.SaveAndShow(result, folder, json, interrupt);
        if (result.Stop != StopReason.Interrupted)
            return status;
        if (checkpoints.Failing)
            ConsoleText.Note("The last checkpoint could not be written, so a resumed run will repeat some work.");
        ConsoleText.Note($"Interrupted. Continue with: {resume}");
        return status;
    }

    private sealed class CheckpointWatch : SearchObserver
    {
        public bool Failing { get; private set; }

        public override void CheckpointEnded(string runId, TimeSpan took, bool stored) => Failing = !stored;
    }
}
