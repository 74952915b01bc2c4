using Akka.Persistence;

namespace Atoll.Cluster.Storage;

/// <summary>
/// Does one request for a <see cref="CheckpointStore"/>, and stops. A snapshot's sequence number is its checkpoint's
/// number. There are no events to journal: running the epochs again is the replay.
/// </summary>
internal abstract class CheckpointActor(CheckpointRequest request) : ReceivePersistentActor
{
    public override string PersistenceId => Request.PersistenceId;

    protected CheckpointRequest Request { get; } = request;

    protected override void PostStop() => Request.Done.TrySetCanceled();

    protected override void OnRecoveryFailure(Exception reason, object? message = null) => Fail(reason);

    protected void Succeed(object? record)
    {
        Request.Done.TrySetResult(record);
        Context.Stop(Self);
    }

    protected void Fail(Exception cause)
    {
        Request.Done.TrySetException(cause.GetBaseException() as InvalidDataException ?? cause);
        Context.Stop(Self);
    }
}

internal sealed class CheckpointReader : CheckpointActor
{
    private object? record;

    public CheckpointReader(CheckpointRequest request) : base(request)
    {
        Recover<SnapshotOffer>(offer =>
            record = offer.Metadata.SequenceNr == (Request.Checkpoint ?? offer.Metadata.SequenceNr)
                ? offer.Snapshot
                : null);
        Recover<RecoveryCompleted>(_ => Succeed(record));
    }

    public override Recovery Recovery => new(new SnapshotSelectionCriteria(Request.Checkpoint ?? long.MaxValue));
}

internal sealed class CheckpointWriter : CheckpointActor
{
    public CheckpointWriter(CheckpointRequest request) : base(request)
    {
        Recover<RecoveryCompleted>(_ => Save());
        Command<SaveSnapshotSuccess>(_ => Succeed(null));
        Command<SaveSnapshotFailure>(failure => Fail(failure.Cause));
    }

    public override Recovery Recovery => Recovery.None;

    private void Save() => SnapshotStore.Tell(
        new SaveSnapshot(new(PersistenceId, Request.Checkpoint!.Value, DateTime.UtcNow), Request.Record), Self);
}
