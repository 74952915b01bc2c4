using Atoll.Cluster.Runs;

namespace Atoll.Cluster.Coordination;

/// <summary>How far a coordinator has got with its run. It passes through these in order, but may skip some.</summary>
/// <param name="Lease">Null until it holds the run.</param>
internal abstract record CoordinatorState(RunLease? Lease)
{
    /// <summary>Any message brings a coordinator into being, but only a wake-up gives it work.</summary>
    public sealed record Dormant() : CoordinatorState(Lease: null);

    public sealed record AcquiringLease() : CoordinatorState(Lease: null);

    public sealed record LoadingPlan(RunLease Held) : CoordinatorState(Held);

    public sealed record LoadingCheckpoint(LeasedRun Run) : CoordinatorState(Run.Lease);

    public sealed record ReadyToSearch(AttemptStart Start) : CoordinatorState(Start.Run.Lease);

    public sealed record Coordinating(StageAttempt Attempt) : CoordinatorState(Attempt.Run.Lease);

    /// <summary>The result exists only here until it is stored, so an outage is waited out.</summary>
    /// <param name="Last">Null if the run failed before its search began.</param>
    /// <param name="AwaitsRetry">The request has failed, and is repeated when the timer fires.</param>
    /// <param name="Error">Why it last failed.</param>
    public sealed record StoringResult(
        StoreResult Request, StageAttempt? Last, bool AwaitsRetry = false, string? Error = null)
        : CoordinatorState(Request.Lease);
}

/// <summary>Why a run is to stop after one more checkpoint.</summary>
internal enum PauseReason
{
    /// <summary>Another node is to go on with it.</summary>
    HandOver,

    /// <summary>It ends with its best so far.</summary>
    Interrupt,
}
