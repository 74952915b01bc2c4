using System.Collections.Concurrent;
using Atoll.Cluster.Diagnostics;
using Atoll.Evolution.Islands;
using Atoll.Evolution.Runs;

namespace Atoll.Cluster.Tests.Support;

/// <summary>Adds up what an observer is told, by name.</summary>
internal sealed class RecordingObserver : SearchObserver
{
    private readonly ConcurrentDictionary<string, long> totals = [];

    public ConcurrentDictionary<string, RunOutcome> Latest { get; } = [];

    public int? Queued { get; private set; }

    public long this[string name] => totals.GetValueOrDefault(name);

    public override void IslandsChanged(int change) => Add("islands", change);

    public override void BusyThreadsChanged(int change) => Add("busy", change);

    public override void WaitingEpochsChanged(int change) => Add("waiting", change);

    public override void EpochRun(string algorithm, IslandReport report, TimeSpan searched, TimeSpan waited) =>
        Add("epochs");

    public override void MigrantsArrived(int sent, int accepted, bool fromOtherNode) =>
        Add(fromOtherNode ? "remote migrants" : "local migrants", sent);

    public override void RunAdvanced(string runId, RunOutcome outcome) => Latest[runId] = outcome;

    public override void CoordinatorStopped(string runId) => Add("coordinators stopped");

    public override void CheckpointEnded(string runId, TimeSpan took, bool stored) =>
        Add(stored ? "checkpoints" : "failed checkpoints");

    public override void RolledBack(string runId) => Add("rollbacks");

    public override void QueueChanged(int? queuedRuns) => Queued = queuedRuns;

    public override void Transmitted(string channel, int bytes) => Add($"{channel} bytes", bytes);

    public override string ToString() => string.Join(", ", totals.Select(total => $"{total.Key}: {total.Value}"));

    public Task UntilAsync(string name, long least) =>
        Testing.Wait.UntilAsync(() => this[name] >= least, () => $"{least} {name}; {this}");

    private void Add(string name, long amount = 1) => totals.AddOrUpdate(name, amount, (_, total) => total + amount);
}
