using Akka.Actor;
using Atoll.Cluster.Capacity;
using Atoll.Cluster.Dispatching;
using Atoll.Cluster.Runs;
using Atoll.Cluster.StateMachines;
using Atoll.Cluster.Storage;

namespace Atoll.Cluster.Actors;

/// <summary>Hosts a <see cref="DispatcherStateMachine"/>, and reads the queue for it from the table of runs.</summary>
internal sealed class DispatcherActor(RunTable table, IActorRef coordinators, int maxRunning, ActorServices services)
    : StateMachineActor(new DispatcherStateMachine(maxRunning, services.Timings.Tick), services)
{
    /// <summary>Runs whose jobs could not be measured. Reads of the queue never overlap.</summary>
    private readonly HashSet<long> unreadable = [];

    protected override void OnReceive(object message)
    {
        base.OnReceive(new CapacityRead(ClusterCapacity.Of(Akka.Cluster.Cluster.Get(Context.System))));
        base.OnReceive(message);
    }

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
            case RequeueRun requeue:
                Answer(requeue, table.RequeueAsync(requeue.Run), () => new RunRequeued(requeue));
                break;
            default:
                base.Perform(effect);
                break;
        }
    }

    private async Task<UnfinishedRun[]> ReadAsync(bool sweep)
    {
        // A database that takes no writes can still be read.
        if (sweep)
            await table.SweepAsync().ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        UnfinishedRun[] runs = [.. await table.UnfinishedAsync()];
        unreadable.IntersectWith(runs.Select(run => run.Serial));
        for (var index = 0; index < runs.Length; index++)
        {
            if (runs[index].Footprint is null && !unreadable.Contains(runs[index].Serial))
                runs[index] = await MeasureAsync(runs[index]);
        }

        return runs;
    }

    /// <summary>A job that cannot be read is left for its coordinator to fail.</summary>
    private async Task<UnfinishedRun> MeasureAsync(UnfinishedRun run)
    {
        try
        {
            var footprint = (await Services.RunStore.LoadPlanAsync(run.Serial)).Footprint;
            await table.StoreFootprintAsync(run.Serial, footprint);
            return run with { Footprint = footprint };
        }
        catch (InvalidDataException)
        {
            unreadable.Add(run.Serial);
            return run;
        }
    }
}
