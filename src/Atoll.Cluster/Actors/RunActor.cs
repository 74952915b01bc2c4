using Atoll.Cluster.StateMachines;

namespace Atoll.Cluster.Actors;

/// <summary>Hosts a machine that belongs to one run, and may read and write that run's checkpoints.</summary>
internal abstract class RunActor(StateMachine machine, ActorServices services, long serial)
    : StateMachineActor(machine, services)
{
    protected long Serial { get; } = serial;

    protected override void Perform(Effect effect)
    {
        switch (effect)
        {
            case LoadCheckpoint load:
                var loading = Services.Checkpoints.LoadAsync(Serial, load.Name, load.Checkpoint);
                Answer(load, loading, record => new CheckpointLoaded(load, record));
                break;
            case StoreCheckpoint store:
                var storing = Services.Checkpoints.SaveAsync(Serial, store.Name, store.Checkpoint, store.Record);
                Answer(store, storing, () => new CheckpointStored(store));
                break;
            default:
                base.Perform(effect);
                break;
        }
    }
}
