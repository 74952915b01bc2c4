using Akka.Actor;
using Atoll.Cluster.Dispatching;
using Atoll.Cluster.Protocol;
using Atoll.Cluster.StateMachines;
using Atoll.Cluster.Storage;

namespace Atoll.Cluster.Actors;

/// <summary>Hosts a <see cref="DispatcherStateMachine"/>, and reads the queue for it from the table of runs.</summary>
internal sealed class DispatcherActor(RunTable table, IActorRef coordinators, int maxRunning, ActorServices services)
    : StateMachineActor(new DispatcherStateMachine(maxRunning, services.Timings.Tick), services)
{
    protected override void Perform(Effect effect)
    {
        switch (effect)
        {
            case SendToCoordinator send:
                coordinators.Tell(send.Message, ActorRefs.NoSender);
                break;
            case ReadQueue read:
                Answer(read, ReadAsync(read.Sweep), runs => new QueueRead(read, runs));
                break;
            default:
                base.Perform(effect);
                break;
        }
    }

    private async Task<List<WakeRun>> ReadAsync(bool sweep)
    {
        if (sweep)
            await table.SweepAsync();
        return await table.UnfinishedAsync();
    }
}
