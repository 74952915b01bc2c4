using Atoll.Cli.Terminal;
using Atoll.Cluster.Diagnostics;
using Atoll.Cluster.Hosting;
using Atoll.Evolution.Runs;
using Atoll.Jobs;
using Atoll.Jobs.Results;

namespace Atoll.Cli.Local;

/// <summary>A search on this machine, from its folder's checkpoint if there is one.</summary>
internal static class LocalSearch
{
    /// <returns>The exit status.</returns>
    public static async Task<int> RunAsync(
        Job job, RunFolder folder, int threads, bool json, CancellationToken interrupt, SearchObserver? observer = null)
    {
        RunSummary.ShowPlan(job, threads);
        ConsoleText.Note($"Folder: {folder.Path}");
        var checkpoints = new CheckpointWatch();
        RunResult result;
        using (var progress = new ProgressDisplay())
        {
            var (outcome, seconds) = await LocalRun.RunAsync(
                job.Plan, folder.Path, threads, progress.Show, observer ?? checkpoints, interrupt);
            result = RunResult.Create(job, folder.Name, outcome, seconds);
        }

        var status = ResultOutput.SaveAndShow(result, folder, json);
        if (result.Stop != StopReason.Interrupted)
            return status;
        if (checkpoints.Failing)
            ConsoleText.Note("The last checkpoint could not be written, so a resumed run will repeat some work.");
        ConsoleText.Note($"Interrupted. Continue with: atoll resume {ConsoleText.ShellQuote(folder.Path)}");
        return status;
    }

    private sealed class CheckpointWatch : SearchObserver
    {
        public bool Failing { get; private set; }

        public override void CheckpointEnded(string runId, TimeSpan took, bool stored) => Failing = !stored;
    }
}
