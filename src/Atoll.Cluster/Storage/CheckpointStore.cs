using System.Collections.Concurrent;
using Akka.Actor;
using Atoll.Cluster.Runs;
using Google.Protobuf;

namespace Atoll.Cluster.Storage;

/// <summary>
/// A node's way to the checkpoints. On a cluster each read or write is the work of a persistent actor that lives only
/// that long. No island waits for storage, and a run that ends before its first checkpoint never loads it.
/// </summary>
/// <param name="file">A local run's, which takes the place of those actors.</param>
internal sealed class CheckpointStore(IActorRefFactory system, IRunStore runStore, CheckpointFile? file = null)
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

    /// <summary>By run, the last checkpoint that failed here, until a write succeeds or none waits.</summary>
    private readonly ConcurrentDictionary<long, Tuple<long, Exception>> failures = [];
    private readonly Task[] turns = [.. Enumerable.Repeat(Task.CompletedTask, AtOnce)];
    private long requests;

    /// <summary>The record of that checkpoint, or the newest if it is null. Null if there is none.</summary>
    public Task<object?> LoadAsync(long run, string name, long? checkpoint)
    {
        var id = $"{run}/{name}";
        if (checkpoint is not { } number)
            return Enqueue(() => UseAsync(id, null, null));
        lock (shared)
        {
            if (shared.GetValueOrDefault((id, number))?.TryGetTarget(out var held) == true
                && held is { IsCompleted: false } or { IsCompletedSuccessfully: true, Result: not null })
            {
                return held;
            }

            foreach (var (key, _) in shared.Where(each => !each.Value.TryGetTarget(out _)))
                shared.Remove(key);
            var reading = Enqueue(() => UseAsync(id, number, null));
            shared[(id, number)] = new(reading);
            return reading;
        }
    }

    /// <summary>
    /// Once a write has failed, those of its checkpoint that still wait fail at once, with the same cause. Otherwise a
    /// database that hangs would have copies of the run pile up.
    /// </summary>
    public Task SaveAsync(long run, string name, long checkpoint, IMessage record) => Enqueue(async () =>
    {
        if (failures.GetValueOrDefault(run) is var (last, cause) && checkpoint <= last)
            throw cause;
        try
        {
            await UseAsync($"{runStore.WriterPrefix}{run}/{name}", checkpoint, record);
            failures.TryRemove(run, out _);
            return null;
        }
        catch (Exception exception)
        {
            failures[run] = Tuple.Create(checkpoint, exception);
            throw;
        }
    });

    private Task<object?> Enqueue(Func<Task<object?>> use)
    {
        lock (turns)
        {
            if (Array.TrueForAll(turns, each => each.IsCompleted))
            {
                failures.Clear();
                Array.Fill(turns, runStore.StaggerAsync());
            }

            ref var turn = ref turns[requests++ % AtOnce];
            var done = turn.ContinueWith(_ => use(), TaskScheduler.Default).Unwrap();

            // The turn must not hold on to the record that was read.
            turn = done.ContinueWith(_ => { }, TaskScheduler.Default);
            return done;
        }
    }

    private Task<object?> UseAsync(string id, long? checkpoint, IMessage? record) => runStore.UseSnapshotsAsync(() =>
    {
        if (file is not null)
            return record is null ? file.LoadAsync(id, checkpoint) : file.SaveAsync(id, checkpoint!.Value, record);
        var request = new CheckpointRequest(id, checkpoint, record);
        var kind = record is null ? typeof(CheckpointReader) : typeof(CheckpointWriter);
        system.ActorOf(Props.Create(kind, request).WithDispatcher(Dispatcher));
        return request.Done.Task.WaitAsync(Limit);
    });
}
