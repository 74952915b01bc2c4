using Google.Protobuf;

namespace Atoll.Cluster.Storage;

/// <param name="Record">Null to read.</param>
internal sealed record CheckpointRequest(string PersistenceId, long? Checkpoint, IMessage? Record)
{
    public TaskCompletionSource<object?> Done { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);
}
