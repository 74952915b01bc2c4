using Google.Protobuf;

namespace Atoll.Cluster.StateMachines;

/// <summary>
/// An effect that takes time, and is answered with a result of its own or <see cref="EffectFailed"/>.
/// </summary>
internal abstract record Request : Effect;

/// <summary>An input that tells how an effect went. It holds the very instance that the machine emitted.</summary>
internal abstract record EffectResult(Effect Effect)
{
    public bool Answers(Request? request) => ReferenceEquals(Effect, request);
}

/// <summary>A request failed, or carrying out another effect threw. A failed write may have been stored.</summary>
internal sealed record EffectFailed(Effect Effect, Exception Cause) : EffectResult(Effect);

/// <summary>Reads one of the run's records of a checkpoint, or the newest of that name if the number is null.</summary>
internal sealed record LoadCheckpoint(string Name, long? Checkpoint) : Request;

/// <param name="Record">Null if there is none.</param>
internal sealed record CheckpointLoaded(LoadCheckpoint Request, object? Record) : EffectResult(Request);

internal sealed record StoreCheckpoint(string Name, long Checkpoint, IMessage Record) : Request;

internal sealed record CheckpointStored(StoreCheckpoint Request) : EffectResult(Request);

/// <summary>Is answered at once, so that a machine learns the time after a step that took long.</summary>
internal sealed record ReadClock : Request;

internal sealed record ClockRead(ReadClock Request) : EffectResult(Request);
