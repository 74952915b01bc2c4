namespace Atoll.Cluster.Islands;

/// <summary>Where a loaded island's next epoch stands.</summary>
internal abstract record EpochState
{
    public sealed record NotRequested : EpochState;

    public sealed record AwaitingMigrants(TimeSpan Since) : EpochState;

    /// <summary>It is queued or running, and the island's population is not to be touched.</summary>
    /// <param name="IsWithdrawing">The host has been asked to take it back.</param>
    public sealed record Requested(RunEpoch Request, bool IsWithdrawing = false) : EpochState;
}
