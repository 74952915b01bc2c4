using Atoll.Evolution.Runs;

namespace Atoll.Cluster.Runs;

/// <summary>
/// The runs of a cluster, as any one node sees them. While storage or the run's node cannot be reached, a call throws
/// <see cref="ClusterUnavailableException"/> and may safely be repeated.
/// </summary>
internal interface IRunService
{
    /// <summary>Why this node cannot take requests now, or null if it can.</summary>
    string? NotReady { get; }

    IReadOnlyList<MemberStatus> Members { get; }

    /// <summary>Returns once the run is stored.</summary>
    /// <param name="runId">Chosen by the caller, so that a repeated request names the same run.</param>
    /// <param name="job">A resolved job, as JSON.</param>
    Task<SubmissionOutcome> SubmitAsync(string runId, string job, CancellationToken cancellation);

    /// <summary>Newest first, beginning after the run <paramref name="after"/>.</summary>
    Task<IReadOnlyList<RunStatus>> ListAsync(string? after, int limit, CancellationToken cancellation);

    /// <summary>Null if there is no such run.</summary>
    Task<RunStatus?> StatusAsync(string runId, CancellationToken cancellation);

    /// <summary>All that the run has found so far; null unless it is searching.</summary>
    Task<RunOutcome?> OutcomeAsync(string runId, CancellationToken cancellation);

    /// <summary>The resolved job that was stored, or null if there is no such run.</summary>
    Task<string?> JobAsync(string runId, CancellationToken cancellation);

    /// <summary>result.json in pieces, so that a large one is never held whole. False if there is none yet.</summary>
    Task<bool> CopyResultAsync(string runId, Func<string, Task> write, CancellationToken cancellation);

    /// <summary>Ends the run with its best so far. Null if there is no such run.</summary>
    Task<RunStatus?> CancelAsync(string runId, CancellationToken cancellation);

    /// <summary>Queues a failed run again, and leaves any other as it is. Null if there is no such run.</summary>
    Task<RunStatus?> ResumeAsync(string runId, CancellationToken cancellation);

    /// <summary>
    /// Removes all that is stored of a run, cancelling it first if need be. False if there is no such run.
    /// </summary>
    Task<bool> DeleteAsync(string runId, CancellationToken cancellation);
}
