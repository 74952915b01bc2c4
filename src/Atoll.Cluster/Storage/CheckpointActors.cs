using Akka.Persistence;

namespace Atoll.Cluster.Storage;

/// <summary>
/// Does one errand for a <see cref="Shelf"/>, and stops. A snapshot's sequence number is its checkpoint's number.
/// There are no events to journal: running the epochs again is the replay.
/// </summary>
internal abstract class CheckpointActor(Errand errand) : ReceivePersistentActor
{
    public override string PersistenceId => Errand.PersistenceId;

    protected Errand Errand { get; } = errand;

    protected override void PreStart()
    {
        try
        {
            Errand.Office.PrepareStorage();
        }
        catch (Exception exception)
        {
            Fail(exception);
        }
    }

    protected override void PostStop() => Errand.Done.TrySetCanceled();

    protected override void OnRecoveryFailure(Exception reason, object? message = null) => Fail(reason);

    protected void Succeed(object? record)
    {
        Errand.Done.TrySetResult(record);
        Context.Stop(Self);
    }

    protected void Fail(Exception cause)
    {
        Errand.Done.TrySetException(cause.GetBaseException());
        Context.Stop(Self);
    }
}

internal sealed class CheckpointReader : CheckpointActor
{
    private object? record;

    public CheckpointReader(Errand errand) : base(errand)
    {
        Recover<SnapshotOffer>(offer =>
            record = offer.Metadata.SequenceNr == (Errand.Checkpoint ?? offer.Metadata.SequenceNr)
                ? offer.Snapshot
                : null);
        Recover<RecoveryCompleted>(_ => Succeed(record));
    }

    public override Recovery Recovery => new(new SnapshotSelectionCriteria(Errand.Checkpoint ?? long.MaxValue));
}

internal sealed class CheckpointWriter : CheckpointActor
{
    public CheckpointWriter(Errand errand) : base(errand)
    {
        Recover<RecoveryCompleted>(_ =>
        {
            if (Errand.Committed > 0)
                DeleteSnapshots(new(Errand.Committed - 1));
            else
                Save();
        });
        Command<DeleteSnapshotsSuccess>(_ => Save());
        Command<DeleteSnapshotsFailure>(failure => Fail(failure.Cause));
        Command<SaveSnapshotSuccess>(_ => Succeed(null));
        Command<SaveSnapshotFailure>(failure => Fail(failure.Cause));
    }

    public override Recovery Recovery => Recovery.None;

    private void Save() => SnapshotStore.Tell(
        new SaveSnapshot(new(PersistenceId, Errand.Checkpoint!.Value, DateTime.UtcNow), Errand.Record), Self);
}
