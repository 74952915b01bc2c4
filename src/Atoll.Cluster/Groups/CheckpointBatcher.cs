using Atoll.Cluster.Protocol;
using Atoll.Cluster.StateMachines;
using Atoll.Evolution.Plans;

namespace Atoll.Cluster.Groups;

/// <summary>A group's part of one checkpoint: it stores its islands many at a time.</summary>
/// <param name="newName">Gives a name that no other batch of the run has, even of an island that has moved.</param>
internal sealed class CheckpointBatcher(long attempt, long checkpoint, Func<string> newName)
{
    private readonly HashSet<int> heard = [];
    private readonly Dictionary<string, BatchContents> storing = [];
    private IslandBatch open = new();
    private long bytes;

    public long Checkpoint => checkpoint;

    /// <summary>How each batch has ended so far.</summary>
    public List<BatchSaved> Outcomes { get; } = [];

    /// <param name="members">The last of them to be heard closes the batch.</param>
    public void Add(int island, IslandRecord record, IReadOnlyCollection<int> members, Transition step)
    {
        heard.Add(island);
        open.Islands[island] = record;
        bytes += record.CalculateSize();
        if (bytes >= SearchFootprint.BatchBytes || (heard.Count >= members.Count && heard.IsSupersetOf(members)))
            StoreOpenBatch(step);
    }

    public void StoreOpenBatch(Transition step)
    {
        if (open.Islands.Count == 0)
            return;
        var name = newName();
        storing[name] = new() { Name = name, Islands = { open.Islands.Keys } };
        step.Emit(new StoreCheckpoint(name, checkpoint, open));
        (open, bytes) = (new(), 0);
    }

    /// <param name="name">Of a batch that it asked to have stored; null if an island could not give its state.</param>
    public BatchSaved End(string? name, string? error)
    {
        var batch = name is null ? null : storing[name];
        var saved = new BatchSaved { Attempt = attempt, Checkpoint = checkpoint, Batch = batch };
        if (error is not null)
            saved.Error = error;
        Outcomes.Add(saved);
        return saved;
    }
}
