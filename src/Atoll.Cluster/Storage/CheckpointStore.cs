using Akka.Actor;
using Atoll.Cluster.Runs;
using Google.Protobuf;

namespace Atoll.Cluster.Storage;

/// <summary>
/// A node's way to the checkpoints. Each read or write is the work of a persistent actor that lives only that long, so
/// no island waits for storage, and a run that ends before its first checkpoint never loads it.
/// </summary>
internal sealed class CheckpointStore(IActorRefFactory system, IRunStore runStore)
{
    public const string Dispatcher = "atoll.storage-dispatcher";

    /// <summary>Reads and writes. Each holds a connection, and copies of its record.</summary>
    public const int AtOnce = 2;

    /// <summary>Longer than any timeout of the store; it covers an actor that could not even be started.</summary>
    private static readonly TimeSpan Limit = TimeSpan.FromMinutes(2);

    /// <summary>
    /// The islands of a batch start at about the same time, and share one reading of it. One that is done is held
    /// weakly, so that the batches of a large run never pile up.
    /// </summary>
    private readonly Dictionary<(string Id, long Checkpoint), WeakReference<Task<object?>>> shared = [];
    private readonly Task[] turns = [.. Enumerable.Repeat(Task.CompletedTask, AtOnce)];
    private long requests;

    /// <summary>The record of that checkpoint, or the newest if it is null. Null if there is none.</summary>
    public Task<object?> LoadAsync(long run, string name, long? checkpoint)
    {
        var id = $"{run}/{name}";
        if (checkpoint is not { } number)
            return Enqueue(id, null, null);
        lock (shared)
        {
            if (shared.GetValueOrDefault((id, number))?.TryGetTarget(out var held) == true
                && held is { IsCompleted: false } or { IsCompletedSuccessfully: true, Result: not null })
            {
                return held;
            }

            foreach (var (key, _) in shared.Where(each => !each.Value.TryGetTarget(out _)))
                shared.Remove(key);
            var reading = Enqueue(id, number, null);
            shared[(id, number)] = new(reading);
            return reading;
        }
    }

    public Task SaveAsync(long run, string name, long checkpoint, IMessage record) =>
        Enqueue($"{runStore.WriterPrefix}{run}/{name}", checkpoint, record);

    private Task<object?> Enqueue(string id, long? checkpoint, IMessage? record)
    {
        lock (turns)
        {
            ref var turn = ref turns[requests++ % AtOnce];
            var done = RunAsync(turn, id, checkpoint, record);

            // The turn must not hold on to the record that was read.
            turn = done.ContinueWith(_ => { }, TaskScheduler.Default);
            return done;
        }
    }

    private async Task<object?> RunAsync(Task turn, string id, long? checkpoint, IMessage? record)
    {
        await turn.ConfigureAwait(ConfigureAwaitOptions.ForceYielding);
        return await runStore.UseSnapshotsAsync(() =>
        {
            var request = new CheckpointRequest(id, checkpoint, record, runStore);
            var kind = record is null ? typeof(CheckpointReader) : typeof(CheckpointWriter);
            system.ActorOf(Props.Create(kind, request).WithDispatcher(Dispatcher));
            return request.Done.Task.WaitAsync(Limit);
        });
    }
}
