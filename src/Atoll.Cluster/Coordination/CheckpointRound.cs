using Atoll.Cluster.Protocol;

namespace Atoll.Cluster.Coordination;

/// <summary>
/// A checkpoint that is being taken. It stops nobody: the coordinator notes its own record, each island stores itself
/// at whatever later epoch it has reached, with all it has sent since, and the coordinator's record is stored last.
/// </summary>
internal sealed class CheckpointRound(CoordinatorRecord record, int folded, TimeSpan began)
{
    private readonly HashSet<int> confirmed = [];

    public CoordinatorRecord Record { get; } = record;

    public long Number => Record.Checkpoint;

    /// <summary>How many epochs of the stage the record has counted.</summary>
    public int Folded { get; } = folded;

    public TimeSpan Began { get; } = began;

    /// <summary>When it began, or an island last confirmed.</summary>
    public TimeSpan LastHeard { get; private set; } = began;

    /// <summary>True once only: for the island that completes it.</summary>
    public bool Confirm(int island, TimeSpan now)
    {
        if (!confirmed.Add(island))
            return false;
        LastHeard = now;
        return confirmed.Count == Record.Islands;
    }
}
