using System.Diagnostics;
using System.Runtime.CompilerServices;
using Atoll.Cluster.Runs;

namespace Atoll.Cluster.Api;

/// <summary>
/// A run's status each time it changes. Every event is whole, so a client that reconnects has missed nothing.
/// </summary>
internal static class ProgressStream
{
    /// <summary>An unchanged status is sent again this often, so that silence means a broken connection.</summary>
    public static readonly TimeSpan Heartbeat = TimeSpan.FromSeconds(5);

    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(200);

    /// <summary>Ends with the run, or earlier if the node stops or loses sight of the run.</summary>
    public static async IAsyncEnumerable<RunStatus> FollowAsync(
        IRunService runs, RunStatus sent, CancellationToken stopping,
        [EnumeratorCancellation] CancellationToken cancellation)
    {
        using var either = CancellationTokenSource.CreateLinkedTokenSource(stopping, cancellation);
        var silence = Stopwatch.StartNew();
        yield return sent;
        while (!sent.State.HasEnded() && await NextAsync(runs, sent.RunId, either.Token) is { } status)
        {
            if (status == sent && silence.Elapsed < Heartbeat)
                continue;
            yield return sent = status;
            silence.Restart();
        }
    }

    private static async Task<RunStatus?> NextAsync(IRunService runs, string runId, CancellationToken cancellation)
    {
        try
        {
            await Task.Delay(PollInterval, cancellation);
            return await runs.StatusAsync(runId, cancellation);
        }
        catch (Exception fault) when (fault is OperationCanceledException or ClusterUnavailableException)
        {
            // The answer has begun, so it cannot become an error. The client learns the reason when it asks again.
            return null;
        }
    }
}
