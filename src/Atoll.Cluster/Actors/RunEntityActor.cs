using Atoll.Cluster.Searching;
using Atoll.Cluster.StateMachines;
using Atoll.Cluster.Storage;

namespace Atoll.Cluster.Actors;

/// <summary>An island or a coordinator: it has checkpoints of its own, and keeps its run in the node's cache.</summary>
internal abstract class RunEntityActor(
    StateMachine machine, ActorServices services, long serial, CheckpointStore checkpoints)
    : StateMachineActor(machine, services)
{
    protected CachedRun Run { get; } = services.Runs.Enter(serial);

    protected override void PostStop()
    {
        base.PostStop();
        Services.Runs.Leave(serial);
    }

    protected override void Perform(Effect effect)
    {
        switch (effect)
        {
            case LoadCheckpoint load:
                Answer(load, checkpoints.LoadAsync(load.Checkpoint), record => new CheckpointLoaded(load, record));
                break;
            case StoreCheckpoint store:
                var storing = checkpoints.SaveAsync(store.Checkpoint, store.Record, store.Committed);
                Answer(store, storing, () => new CheckpointStored(store));
                break;
            default:
                base.Perform(effect);
                break;
        }
    }
}
