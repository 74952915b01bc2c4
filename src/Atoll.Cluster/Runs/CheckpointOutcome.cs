namespace Atoll.Cluster.Runs;

/// <summary>How a checkpoint ended, and so which records nobody can need any more.</summary>
/// <param name="Committed">The newest checkpoint that counts, or 0. All earlier ones may be deleted.</param>
/// <param name="Abandoned">One that will never count and may be deleted, or 0.</param>
internal sealed record CheckpointOutcome(bool IsStored, long Committed, long Abandoned);
