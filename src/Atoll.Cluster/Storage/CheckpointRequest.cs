using Atoll.Cluster.Runs;
using Google.Protobuf;

namespace Atoll.Cluster.Storage;

internal sealed record CheckpointRequest(string PersistenceId, IRunStore RunStore)
{
    public long? Checkpoint { get; init; }

    public IMessage? Record { get; init; }

    public long Committed { get; init; }

    public TaskCompletionSource<object?> Done { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);
}
