using Atoll.Cluster.Protocol;
using Atoll.Cluster.Runs;
using Atoll.Cluster.StateMachines;
using Atoll.Cluster.Storage;
using Google.Protobuf;

namespace Atoll.Cluster.Tests.Simulation;

/// <summary>What the tables hold of the nodes and of one run. It notes what must never happen to them.</summary>
internal sealed class SimulatedDatabase(SimulatedCluster cluster)
{
    private readonly Dictionary<(string Name, long Checkpoint), IMessage> records = [];
    private readonly Dictionary<string, (RosterEntry Entry, TimeSpan Renewed)> roster = [];
    private readonly HashSet<string> former = [];

    /// <summary>Nodes that a writer has gone on without, and founders whose clusters another has followed.</summary>
    private readonly HashSet<SimulatedNode> outcasts = [], supersededFounders = [];
    private SimulatedNode? founder;
    private long term;

    public RunEnding? Ending { get; private set; }

    public List<RosterEntry> ReadRoster() =>
        [.. roster.Values.Select(row => row.Entry with { Silence = cluster.Clock.Now - row.Renewed })];

    public bool Renew(string token)
    {
        if (roster.TryGetValue(token, out var row))
            roster[token] = (row.Entry, cluster.Clock.Now);
        return roster.ContainsKey(token);
    }

    public bool Change(RosterChange? change)
    {
        if (change is null || former.Contains(change.Added?.Token ?? ""))
            return false;
        if (change.Added is { } added)
            roster[added.Token] = (added, cluster.Clock.Now);
        else if (cluster.Bug is PlantedBug.DownsWithoutEvicting)
            return true;
        former.UnionWith(change.Removed);
        foreach (var token in change.Removed)
            roster.Remove(token);
        return true;
    }

    /// <summary>What the trigger does before each write.</summary>
    public void Fence(SimulatedNode writer)
    {
        if (!roster.ContainsKey(writer.Token))
        {
            cluster.Count("fenced writes");
            throw new DatabaseException(DatabaseFault.Failed, "This writer is not a member.");
        }

        var own = writer.Membership.Founder!;
        if (outcasts.Contains(writer) || supersededFounders.Contains(own))
            cluster.Violations.Add($"Two clusters wrote: {writer.Token} did after another had gone on without it.");
        outcasts.UnionWith(writer.Membership.Downed);
        if (founder is not null && founder != own)
            supersededFounders.Add(founder);
        founder = own;
    }

    public RunLease? AcquireLease(long run) => Ending is null ? new(run, "simulated", ++term, Resumes: term > 1) : null;

    public bool IsHeld(RunLease lease) => Ending is null && lease.Term == term;

    public bool RenewLease(RunLease lease, CheckpointOutcome outcome)
    {
        var outdated = records.Keys.Where(
            key => key.Checkpoint < outcome.Committed || key.Checkpoint == outcome.Abandoned);
        foreach (var key in IsHeld(lease) ? outdated.ToList() : [])
            records.Remove(key);
        CheckNewestIsWhole();
        return IsHeld(lease);
    }

    public void StoreResult(RunLease lease, RunEnding ending) => Ending = IsHeld(lease) ? ending : Ending;

    public IMessage? Load(LoadCheckpoint load) =>
        records.GetValueOrDefault((load.Name, load.Checkpoint ?? NewestOf(load.Name)));

    public void Store(StoreCheckpoint store)
    {
        records[(store.Name, store.Checkpoint)] = store.Record;
        if (store.Record is CoordinatorRecord)
            CheckNewestIsWhole();
    }

    private long NewestOf(string name) =>
        records.Keys.Where(key => key.Name == name).Select(key => key.Checkpoint).DefaultIfEmpty().Max();

    private void CheckNewestIsWhole()
    {
        if (Load(new(Cluster.Coordination.CheckpointRound.RecordName, null)) is not CoordinatorRecord newest)
            return;
        var stored = newest.Batches.Sum(batch => Load(new(batch.Name, newest.Checkpoint)) is IslandBatch found
            ? batch.Islands.Count(found.Islands.ContainsKey)
            : 0);
        if (stored != newest.Islands)
            cluster.Violations.Add($"The newest checkpoint lacks {newest.Islands - stored} islands.");
    }
}
