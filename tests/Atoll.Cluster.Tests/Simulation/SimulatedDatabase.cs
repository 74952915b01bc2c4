using Atoll.Cluster.Runs;
using Atoll.Cluster.StateMachines;
using Google.Protobuf;

namespace Atoll.Cluster.Tests.Simulation;

/// <summary>What a cluster's tables hold of one run.</summary>
internal sealed class SimulatedDatabase
{
    private readonly Dictionary<(string Owner, long Checkpoint), IMessage> records = [];
    private long term;

    public RunEnding? Ending { get; private set; }

    public RunLease? AcquireLease(long run) => Ending is null ? new(run, "simulated", ++term, Resumes: term > 1) : null;

    public bool IsHeld(RunLease lease) => Ending is null && lease.Term == term;

    public void StoreResult(RunLease lease, RunEnding ending) => Ending = IsHeld(lease) ? ending : Ending;

    public IMessage? Load(string owner, LoadCheckpoint load) =>
        records.GetValueOrDefault((owner, load.Checkpoint ?? CheckpointsOf(owner).DefaultIfEmpty().Max()));

    public void Store(string owner, StoreCheckpoint store)
    {
        foreach (var checkpoint in CheckpointsOf(owner).Where(checkpoint => checkpoint < store.Committed))
            records.Remove((owner, checkpoint));
        records[(owner, store.Checkpoint)] = store.Record;
    }

    private List<long> CheckpointsOf(string owner) =>
        [.. records.Keys.Where(key => key.Owner == owner).Select(key => key.Checkpoint)];
}
