using Atoll.Cluster.Protocol;
using Atoll.Cluster.Runs;
using Atoll.Cluster.StateMachines;
using Atoll.Evolution.Runs;

namespace Atoll.Cluster.Coordination;

/// <summary>Where an attempt begins: the count so far, and the islands' checkpoint, or null for their seeds.</summary>
internal sealed record AttemptStart(LeasedRun Run, RunAggregator Aggregator, CoordinatorRecord? From)
{
    public static AttemptStart Beginning(LeasedRun run) => new(run, new(run.Plan), null);
}

/// <summary>Decides where a run goes on after a loss. It throws if the run must fail instead.</summary>
/// <param name="isUnattended">See <see cref="IRunStore.IsUnattended"/>.</param>
internal sealed class RunRecovery(bool isUnattended)
{
    /// <param name="record">The newest that an earlier coordinator stored, if any.</param>
    public AttemptStart AfterLostCoordinator(LeasedRun run, CoordinatorRecord? record, Transition step)
    {
        try
        {
            return record is null ? AttemptStart.Beginning(run) : new(run, run.Resume(record), record);
        }
        catch (InvalidDataException damage)
        {
            return AfterUnreadableCheckpoint(run, damage, step);
        }
    }

    public AttemptStart AfterLostIsland(StageAttempt attempt, IslandCannotResume lost, Transition step)
    {
        var (run, runId) = (attempt.Run, attempt.Run.Lease.RunId);
        step.Emit(new NotifyObserver(observer => observer.RolledBack(runId)));
        if (lost.HasDamage && attempt.Checkpoint == 0)
            throw new SearchFailedException($"Island {lost.Island} could not start: {lost.Damage}");

        // An island that was lost may only have looked for a checkpoint that a newer one has since replaced.
        if (lost.HasDamage && attempt.Checkpoint == run.RollbackPoint?.Checkpoint)
            return AfterUnreadableCheckpoint(run, new InvalidDataException(lost.Damage), step);

        var start = run.RollbackPoint is { } record
            ? new(run, run.Restore(record), record)
            : AttemptStart.Beginning(run);
        var (from, to) = (attempt.Aggregator.Outcome.Epochs, start.Aggregator.Outcome.Epochs);
        step.Emit(CoordinatorLog.RolledBack(runId, lost.Island, from, to));
        return start;
    }

    public AttemptStart AfterUnreadableCheckpoint(LeasedRun run, Exception cause, Transition step)
    {
        if (!isUnattended)
            throw new InvalidDataException(cause.Message, cause);
        step.Emit(CoordinatorLog.BeginsAgain(run.Lease.RunId, cause.Message));
        run.RollbackPoint = null;
        return AttemptStart.Beginning(run);
    }
}
