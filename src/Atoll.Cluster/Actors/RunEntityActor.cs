using Atoll.Cluster.Searching;
using Atoll.Cluster.StateMachines;

namespace Atoll.Cluster.Actors;

/// <summary>An island or a coordinator, which keeps its run in the node's cache.</summary>
internal abstract class RunEntityActor(StateMachine machine, ActorServices services, long serial)
    : RunActor(machine, services, serial)
{
    protected CachedRun Run { get; } = services.Runs.Enter(serial);

    protected override void PostStop()
    {
        base.PostStop();
        Services.Runs.Leave(Serial);
    }
}
