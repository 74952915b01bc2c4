using Atoll.Cli.Terminal;
using Atoll.Cluster.Hosting;
using Atoll.Evolution.Runs;
using Atoll.Jobs;

namespace Atoll.Cli.Local;

/// <summary>A search on this machine, from its folder's checkpoint if there is one.</summary>
internal static class LocalSearch
{
    /// <returns>The exit status.</returns>
    public static async Task<int> RunAsync(
        Job job, RunFolder folder, int threads, bool json, CancellationToken interrupt, SearchObserver? observer = null)
    {
        Summary.Announce(job, threads);
        Screen.Note($"Folder: {folder.Path}");
        var checkpoints = new CheckpointWatch();
        RunResult result;
        using (var progress = new ProgressDisplay())
        {
            var (outcome, seconds) = await LocalRun.RunAsync(
                job.Plan, folder.Path, threads, progress.Show, observer ?? checkpoints, interrupt);
            result = RunResult.Create(job, folder.Name, outcome, seconds);
        }

        var status = Delivery.Deliver(result, folder, json);
        if (result.Stop != StopReason.Interrupted)
            return status;
        if (checkpoints.Failing)
            Screen.Note("The last checkpoint could not be written, so a resumed run will repeat some work.");
        Screen.Note($"Interrupted. Continue with: atoll resume {Screen.Argument(folder.Path)}");
        return status;
    }

    private sealed class CheckpointWatch : SearchObserver
    {
        public bool Failing { get; private set; }

        public override void CheckpointEnded(string runId, TimeSpan took, bool stored) => Failing = !stored;
    }
}
