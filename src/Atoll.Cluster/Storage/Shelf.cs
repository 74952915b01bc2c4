using Akka.Actor;
using Atoll.Cluster.Actors;
using Google.Protobuf;

namespace Atoll.Cluster.Storage;

/// <summary>
/// One actor's checkpoints. Each read or write is the work of a persistent child that lives only that long, so the
/// owner never waits for storage, and a run that ends before its first checkpoint never loads it.
/// </summary>
internal sealed class Shelf(IActorRefFactory owner, IRunOffice office, string persistenceId)
{
    public const string Dispatcher = "atoll.storage-dispatcher";

    /// <summary>Longer than any timeout of the store; it covers a child that could not even be started.</summary>
    private static readonly TimeSpan Limit = TimeSpan.FromMinutes(2);

    public static Shelf OfCoordinator(IActorRefFactory owner, IRunOffice office, long run) =>
        new(owner, office, $"{run}/coordinator");

    public static Shelf OfIsland(IActorRefFactory owner, IRunOffice office, long run, int index) =>
        new(owner, office, $"{run}/{index}");

    /// <summary>The record of that checkpoint, or the newest if it is null. Null if there is none.</summary>
    public Task<object?> LoadAsync(long? checkpoint) => RunAsync(typeof(CheckpointReader), new(persistenceId, office)
    {
        Checkpoint = checkpoint,
    });

    /// <summary>Deletes the records before <paramref name="committed"/>, then stores a new one.</summary>
    public Task SaveAsync(long checkpoint, IMessage record, long committed) =>
        RunAsync(typeof(CheckpointWriter), new(persistenceId, office)
        {
            Checkpoint = checkpoint,
            Record = record,
            Committed = committed,
        });

    private Task<object?> RunAsync(Type child, Errand errand)
    {
        owner.ActorOf(Props.Create(child, errand).WithDispatcher(Dispatcher));
        return errand.Done.Task.WaitAsync(Limit);
    }
}

internal sealed record Errand(string PersistenceId, IRunOffice Office)
{
    public long? Checkpoint { get; init; }

    public IMessage? Record { get; init; }

    public long Committed { get; init; }

    public TaskCompletionSource<object?> Done { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);
}
