using System.Diagnostics;
using Atoll.Cli.Terminal;
using Atoll.Evolution.Runs;
using Atoll.Jobs;

namespace Atoll.Cli.Local;

/// <summary>A search on this machine, from its folder's checkpoint if there is one.</summary>
internal static class LocalSearch
{
    /// <returns>The exit status.</returns>
    public static async Task<int> RunAsync(Job job, RunFolder folder, int threads, bool json, CancellationToken interrupt)
    {
        Summary.Announce(job, threads);
        Screen.Note($"Folder: {folder.Path}");
        RunResult result;
        using (var progress = new ProgressDisplay())
        {
            var clock = Stopwatch.StartNew();
            var outcome = await Task.Run(() => PlainLoop.Run(
                job.Plan, threads, each => progress.Show(RunProgress.Of(each, job.Search.Stop, clock.Elapsed.TotalSeconds)), interrupt));
            result = RunResult.Create(job, folder.Name, outcome, clock.Elapsed.TotalSeconds);
        }

        var status = Delivery.Deliver(result, folder, json);
        if (result.Stop == StopReason.Interrupted)
            Screen.Note($"Interrupted. Continue with: atoll resume {Screen.Argument(folder.Path)}");
        return status;
    }
}
