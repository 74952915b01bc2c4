using Atoll.Cluster.Protocol;
using Atoll.Cluster.Runs;
using Atoll.Cluster.StateMachines;
using Atoll.Evolution.Plans;
using Atoll.Evolution.Runs;

namespace Atoll.Cluster.Coordination;

/// <summary>What a coordinator keeps from one attempt to the next: its numbering, clock and checkpoints.</summary>
internal sealed class LeasedRun(RunLease lease, SearchPlan plan, ProtocolTimings timings)
{
    /// <summary>The term is in the high bits, so a coordinator's numbers are above all of its predecessors'.</summary>
    private long lastNumber = lease.Term << 40;

    /// <summary>In seconds of search.</summary>
    private double checkpointDue = timings.CheckpointInterval.TotalSeconds;
    private bool storageIsFailing;

    public RunLease Lease { get; } = lease;

    public SearchPlan Plan { get; } = plan;

    public ProtocolTimings Timings { get; } = timings;

    public SearchClock Clock { get; set; }

    /// <summary>What the run goes back to when an island is lost; null for its very beginning.</summary>
    public CoordinatorRecord? RollbackPoint { get; set; }

    /// <summary>The number of the newest checkpoint that counts, or 0.</summary>
    public long Committed { get; private set; }

    /// <summary>Attempts, orders and checkpoints are numbered from this one counter.</summary>
    public long NextNumber() => ++lastNumber;

    public bool IsCheckpointDue(TimeSpan now) => Clock.SecondsAt(now) >= checkpointDue;

    /// <summary>Takes up a checkpoint that an earlier coordinator stored.</summary>
    /// <exception cref="InvalidDataException">It is damaged, or is of another job.</exception>
    public RunAggregator Resume(CoordinatorRecord record)
    {
        lastNumber = Math.Max(lastNumber, record.Checkpoint);
        if (record.Seed != Plan.Settings.Seed || record.Islands != Plan.Settings.Islands)
            throw new InvalidDataException($"It is of a job with seed {record.Seed} and {record.Islands} islands.");
        var aggregator = Restore(record);
        (RollbackPoint, Committed, Clock) = (record, record.Checkpoint, new(record.Seconds));
        checkpointDue += record.Seconds;
        return aggregator;
    }

    public RunAggregator Restore(CoordinatorRecord record) => RunAggregator.Load(Plan, record.Aggregator.ToByteArray());

    public CoordinatorRecord Record(RunAggregator aggregator, long checkpoint, TimeSpan now) => new()
    {
        Checkpoint = checkpoint,
        Aggregator = Payload.Wrap(aggregator.Save()),
        Seconds = Clock.SecondsAt(now),
        Seed = Plan.Settings.Seed,
        Islands = Plan.Settings.Islands,
    };

    /// <summary>Counts a checkpoint or, if there is an error, gives it up; and sets the time of the next.</summary>
    public CheckpointOutcome EndCheckpoint(CheckpointRound round, string? error, Transition step)
    {
        var (runId, took) = (Lease.RunId, step.Now - round.Began);
        step.Emit(new NotifyObserver(observer => observer.CheckpointEnded(runId, took, stored: error is null)));
        if (error is null)
            (RollbackPoint, Committed) = (round.Record, round.Record.Checkpoint);
        if (error is not null && !storageIsFailing)
            step.Emit(CoordinatorLog.CheckpointsFail(runId, error));
        if (error is null && storageIsFailing)
            step.Emit(CoordinatorLog.CheckpointsWork(runId));
        storageIsFailing = error is not null;

        // The next should be stored before this one is an interval old. But however slow storage is, it gets a rest.
        var interval = Timings.CheckpointInterval.TotalSeconds;
        checkpointDue = Math.Max(
            round.Record.Seconds + 0.9 * interval - took.TotalSeconds, Clock.SecondsAt(step.Now) + interval / 2);

        // If its own record was sent, that may be stored after all, and its batches must stay.
        return new(error is null, Committed, round.IsComplete ? 0 : round.Number);
    }
}
