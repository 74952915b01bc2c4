using Akka.Actor;
using Atoll.Cluster.Runs;
using Google.Protobuf;

namespace Atoll.Cluster.Storage;

/// <summary>
/// One actor's checkpoints. Each read or write is the work of a persistent child that lives only that long, so the
/// owner never waits for storage, and a run that ends before its first checkpoint never loads it.
/// </summary>
internal sealed class CheckpointStore(IActorRefFactory owner, IRunStore runStore, string persistenceId)
{
    public const string Dispatcher = "atoll.storage-dispatcher";

    /// <summary>Longer than any timeout of the store; it covers a child that could not even be started.</summary>
    private static readonly TimeSpan Limit = TimeSpan.FromMinutes(2);

    public static CheckpointStore OfCoordinator(IActorRefFactory owner, IRunStore runStore, long run) =>
        new(owner, runStore, $"{run}/coordinator");

    public static CheckpointStore OfIsland(IActorRefFactory owner, IRunStore runStore, long run, int index) =>
        new(owner, runStore, $"{run}/{index}");

    /// <summary>The record of that checkpoint, or the newest if it is null. Null if there is none.</summary>
    public Task<object?> LoadAsync(long? checkpoint) => RunAsync(typeof(CheckpointReader), new(persistenceId, runStore)
    {
        Checkpoint = checkpoint,
    });

    /// <summary>Deletes the records before <paramref name="committed"/>, then stores a new one.</summary>
    public Task SaveAsync(long checkpoint, IMessage record, long committed) =>
        RunAsync(typeof(CheckpointWriter), new(persistenceId, runStore)
        {
            Checkpoint = checkpoint,
            Record = record,
            Committed = committed,
        });

    private Task<object?> RunAsync(Type child, CheckpointRequest request)
    {
        owner.ActorOf(Props.Create(child, request).WithDispatcher(Dispatcher));
        return request.Done.Task.WaitAsync(Limit);
    }
}
