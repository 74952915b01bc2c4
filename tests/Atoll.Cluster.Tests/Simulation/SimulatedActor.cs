using Atoll.Cluster.Coordination;
using Atoll.Cluster.Dispatching;
using Atoll.Cluster.Islands;
using Atoll.Cluster.Protocol;
using Atoll.Cluster.StateMachines;
using Atoll.Evolution.Plans;

namespace Atoll.Cluster.Tests.Simulation;

/// <summary>Hosts a state machine as its actor does, but on a simulation's clock, network and database.</summary>
/// <param name="name">Under which it stores its checkpoints.</param>
internal sealed class SimulatedActor(SimulatedCluster cluster, string name, StateMachine machine)
{
    private readonly SimulatedClock clock = cluster.Clock;
    private readonly FaultSchedule faults = cluster.Faults;
    private readonly SimulatedDatabase database = cluster.Database;
    private SetTimer? timer;
    private RunEpoch? queued;

    public bool IsAlive { get; private set; } = true;

    /// <summary>Its node has been evicted and does not know yet: it runs on, but the database refuses it.</summary>
    public bool IsFenced { get; set; }

    public void Receive(object input, SimulatedActor? sender = null)
    {
        if (!IsAlive)
            return;
        cluster.Trace.Add((clock.Now, name, input.GetType()));
        foreach (var effect in machine.Handle(input, clock.Now, new(sender)))
            Perform(effect);
    }

    /// <summary>What it has already sent, to an actor or to the database, still arrives.</summary>
    public void Kill() => IsAlive = false;

    private void Perform(Effect effect)
    {
        switch (effect)
        {
            case SendToIsland send:
                cluster.Send(send.Message, () => cluster.Island(send.Message.To), this);
                break;
            case SendToCoordinator send:
                cluster.Send(send.Message, cluster.Coordinator, null);
                break;
            case SendToPeer send:
                cluster.Send(send.Message, () => send.To.Address as SimulatedActor, this);
                break;
            case SetTimer set:
                timer = set;
                clock.After(set.Delay, () => ReceiveIf(ReferenceEquals(timer, set), () => new TimerFired()));
                break;
            case RunEpoch epoch:
                queued = epoch;
                clock.After(faults.UpTo(8), () => ReceiveIf(ReferenceEquals(queued, epoch), epoch.Run));
                break;
            case WithdrawEpoch withdraw when faults.Happens(0.5):
                queued = null;
                clock.After(TimeSpan.Zero, () => Receive(new EpochWithdrawn(withdraw.Request)));
                break;
            case ReadClock read:
                clock.After(TimeSpan.Zero, () => Receive(new ClockRead(read)));
                break;
            case Request request:
                AskDatabase(request);
                break;
            case NotifyObserver notify:
                notify.Call(cluster.Observer);
                break;
            case WriteLog entry when !IsFenced:
                cluster.Log.Add(entry);
                break;
            case StopMachine:
                Receive(new MachineStopped());
                IsAlive = false;
                break;
        }
    }

    private void ReceiveIf(bool condition, Func<object> input)
    {
        if (condition)
            Receive(input());
    }

    private void AskDatabase(Request request) => clock.After(faults.Latency(), () =>
    {
        var fails = IsFenced || faults.Happens(faults.StorageFails);
        var result = fails && (IsFenced || faults.Happens(0.5)) ? null : Execute(request);
        var answer = fails ? new EffectFailed(request, new TimeoutException()) : result!;
        clock.After(faults.Latency(), () => Receive(answer));
    });

    private EffectResult Execute(Request request)
    {
        switch (request)
        {
            case StoreCheckpoint store:
                database.Store(name, store);
                return new CheckpointStored(store);
            case StoreResult store:
                database.StoreResult(store.Lease, store.Ending);
                return new ResultStored(store);
            default:
                return request switch
                {
                    LoadCheckpoint load => new CheckpointLoaded(load, database.Load(name, load)),
                    AcquireLease acquire => new LeaseAnswered(acquire, database.AcquireLease(acquire.Run)),
                    RenewLease renew => new RenewalAnswered(renew, database.IsHeld(renew.Lease)),
                    LoadPlan load => new PlanLoaded(load, cluster.Plan),
                    OpenStage open => new StageOpened(open, cluster.Plan.Open(open.Stage.Unpack(StageStart.Read))!),
                    ReadQueue read => new QueueRead(read, database.Ending is null ? [new WakeRun { Run = 1 }] : []),
                    _ => throw new NotSupportedException($"{request.GetType().Name} is not simulated."),
                };
        }
    }
}
