using Atoll.Cluster.Protocol;

namespace Atoll.Cluster.Coordination;

/// <summary>
/// A checkpoint that is being taken. It stops nobody: the coordinator notes its own record, each island is stored
/// at whatever later epoch it has reached, with all it has sent since, and the coordinator's record is stored last.
/// </summary>
internal sealed class CheckpointRound(CoordinatorRecord record, int folded, TimeSpan began)
{
    public const string RecordName = "coordinator";

    private readonly HashSet<int> confirmed = [];

    public CoordinatorRecord Record { get; } = record;

    public long Number => Record.Checkpoint;

    /// <summary>How many epochs of the stage the record has counted.</summary>
    public int Folded { get; } = folded;

    public TimeSpan Began { get; } = began;

    /// <summary>When it began, or a batch last brought more islands.</summary>
    public TimeSpan LastHeard { get; private set; } = began;

    /// <summary>Every island is stored, so the coordinator's record may be too.</summary>
    public bool IsComplete => confirmed.Count == Record.Islands;

    /// <summary>True once only: for the batch that completes it.</summary>
    public bool Confirm(BatchContents batch, TimeSpan now)
    {
        var added = new BatchContents { Name = batch.Name, Islands = { batch.Islands.Where(confirmed.Add) } };
        if (added.Islands.Count == 0)
            return false;
        Record.Batches.Add(added);
        LastHeard = now;
        return IsComplete;
    }
}
