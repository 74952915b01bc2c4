using Atoll.Cluster.Runs;
using Google.Protobuf;

namespace Atoll.Cluster.Storage;

/// <param name="Record">Null to read.</param>
internal sealed record CheckpointRequest(string PersistenceId, long? Checkpoint, IMessage? Record, IRunStore RunStore)
{
    public TaskCompletionSource<object?> Done { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);
}
