using Atoll.Cluster.Client;
using Atoll.Jobs;
using Atoll.Jobs.Results;

namespace Atoll.Cli.Studies;

/// <summary>
/// Makes a study's runs on a cluster. Each has a lasting id, so a study that was killed picks up those that were
/// under way. A run is deleted there once it is stored here.
/// </summary>
internal sealed class ClusterRunExecutor(AtollClient client)
{
    public async Task ExecuteAsync(
        Job job, string runId, Action<double> share, Action<RunResult> store, CancellationToken cancellation)
    {
        var result = await client.RunAsync(job, runId, progress => share(progress.Share), cancellation);
        var finished = result.Status == "finished";
        if (finished)
            store(result);

        // One that was cancelled or failed goes too, so that its id is free for another try.
        await client.DeleteAsync(runId, cancellation);
        if (!finished)
            throw new IOException($"The run {runId} ended as {result.Status} on the cluster. {result.Error}".TrimEnd());
    }
}
