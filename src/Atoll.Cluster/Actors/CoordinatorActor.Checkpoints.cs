using Akka.Event;
using Atoll.Cluster.Protocol;
using Atoll.Cluster.Runs;
using Atoll.Cluster.Searching;
using Atoll.Cluster.Storage;
using Atoll.Evolution.Runs;

namespace Atoll.Cluster.Actors;

// A checkpoint stops nobody. The coordinator notes its aggregator, each island stores itself at whatever later epoch it has
// reached, with all it has sent since, and the aggregator is stored last. One that fails is simply given up.
internal sealed partial class CoordinatorActor
{
    private readonly CheckpointStore checkpoints = CheckpointStore.OfCoordinator(Context, services.RunStore, serial);
    private CheckpointRound? round;

    /// <summary>What the run goes back to when an island is lost; null for its very beginning.</summary>
    private CoordinatorRecord? fallback;
    private long committed;

    /// <summary>In seconds of search.</summary>
    private double checkpointDue = services.Timings.CheckpointInterval.TotalSeconds;
    private bool stopping, wasInterrupted, storageIsFailing;

    private void Restore() => Self.When(checkpoints.LoadAsync(null), CannotRestore, stored =>
    {
        if (stored is not CoordinatorRecord record)
        {
            Begin(new(plan), 0);
            return;
        }

        RunAggregator aggregator;
        counter = Math.Max(counter, record.Checkpoint);
        try
        {
            aggregator = record.Seed == plan.Settings.Seed && record.Islands == plan.Settings.Islands
                ? RunAggregator.Load(plan, record.Aggregator.ToByteArray())
                : throw new InvalidDataException($"It is of a job with seed {record.Seed} and {record.Islands} islands.");
        }
        catch (InvalidDataException damage)
        {
            CannotRestore(damage);
            return;
        }

        (fallback, committed, earlierSeconds) = (record, record.Checkpoint, record.Seconds);
        checkpointDue += record.Seconds;
        Begin(aggregator, record.Checkpoint);
    });

    private void CannotRestore(Exception cause)
    {
        if (!services.RunStore.IsUnattended)
            throw new InvalidDataException(cause.Message, cause);
        if (cause is not InvalidDataException)
        {
            Context.Stop(Self);
            return;
        }

        log.Warning("Run {RunId} begins again, as its checkpoint cannot be read. {Error}", lease.RunId, cause.Message);
        fallback = null;
        Begin(new(plan), 0);
    }

    private void RollBack(IslandCannotResume stranded)
    {
        services.Observer.RolledBack(lease.RunId);
        if (stranded.HasDamage)
        {
            if (attempt!.Checkpoint == 0)
                throw new SearchFailedException($"Island {stranded.Island} could not start: {stranded.Damage}");

            // An island that was lost may only have looked for a checkpoint that a newer one has since replaced.
            if (attempt.Checkpoint == fallback?.Checkpoint)
            {
                CannotRestore(new InvalidDataException(stranded.Damage));
                return;
            }
        }

        var aggregator = fallback is null ? new(plan) : RunAggregator.Load(plan, fallback.Aggregator.ToByteArray());
        log.Warning(
            "Run {RunId} lost island {Island}, and goes back from epoch {From} to {Epoch}.",
            lease.RunId, stranded.Island, attempt!.Aggregator.Outcome.Epochs, aggregator.Outcome.Epochs);
        Begin(aggregator, fallback?.Checkpoint ?? 0);
    }

    /// <summary>
    /// Stops after one more checkpoint: for good if interrupted, and otherwise for another node to go on.
    /// </summary>
    private void Pause(bool interrupted)
    {
        (stopping, wasInterrupted) = (true, interrupted);
        if (phase is Phase.Vacant || (phase is Phase.Opening && !interrupted))
            Context.Stop(Self);
        if (phase is not Phase.Searching)
            return;
        phase = Phase.Pausing;
        clock.Stop();
        BeginCheckpoint(attempt!);
    }

    private void BeginCheckpoint(Attempt current)
    {
        round = new(Record(current.Aggregator, ++counter), current.Aggregator.Epoch);
        Direct(stalled: false);
        Self.When(services.RunStore.RenewLeaseAsync(lease, Progress), _ => { }, held =>
        {
            if (!held && phase is not Phase.Closing)
                Retire();
        });
    }

    private void Confirm(IslandSaved saved)
    {
        if (round is not { } current || saved.Checkpoint != current.Record.Checkpoint)
            return;
        if (saved.HasError)
        {
            EndCheckpoint(current, saved.Error);
        }
        else if (current.Confirm(saved.Island))
        {
            Self.When(
                checkpoints.SaveAsync(saved.Checkpoint, current.Record, committed),
                failure => EndCheckpoint(current, failure.Message),
                () => EndCheckpoint(current, null));
        }
    }

    private void EndCheckpoint(CheckpointRound ended, string? error)
    {
        if (ended != round || phase is Phase.Closing)
            return;
        round = null;
        services.Observer.CheckpointEnded(lease.RunId, ended.Age, error is null);
        if (error is null)
            (fallback, committed) = (ended.Record, ended.Record.Checkpoint);
        if (error is not null && !storageIsFailing)
            log.Warning("Run {RunId} goes on without a checkpoint. {Error}", lease.RunId, error);
        if (error is null && storageIsFailing)
            log.Info("Run {RunId} has a checkpoint again.", lease.RunId);
        storageIsFailing = error is not null;

        // The next should be stored before this one is an interval old. But however slow storage is, it gets a rest.
        var interval = services.Timings.CheckpointInterval.TotalSeconds;
        checkpointDue = Math.Max(ended.Record.Seconds + 0.9 * interval - ended.Age.TotalSeconds, Seconds + interval / 2);
        if (phase is not Phase.Pausing)
            return;
        if (wasInterrupted)
        {
            End(StopReason.Interrupted);
            return;
        }

        phase = Phase.Closing;
        Context.Stop(Self);
    }

    private CoordinatorRecord Record(RunAggregator aggregator, long checkpoint) => new()
    {
        Checkpoint = checkpoint,
        Aggregator = Payload.Wrap(aggregator.Save()),
        Seconds = Seconds,
        Seed = plan.Settings.Seed,
        Islands = plan.Settings.Islands,
    };
}
