using Atoll.Cluster.Coordination;
using Atoll.Cluster.Dispatching;
using Atoll.Cluster.Groups;
using Atoll.Cluster.Islands;
using Atoll.Cluster.Protocol;
using Atoll.Cluster.StateMachines;
using Atoll.Cluster.Storage;

namespace Atoll.Cluster.Tests.Simulation;

/// <summary>Hosts a state machine as its actor does, but on a simulation's clock, network and database.</summary>
internal sealed class SimulatedActor(SimulatedCluster cluster, SimulatedNode node, StateMachine machine)
{
    private readonly SimulatedDatabase database = cluster.Database;
    private readonly HashSet<Migrants> seen = [];
    private SetTimer? timer;

    public SimulatedNode Node => node;

    public StateMachine Machine => machine;

    public SerialServer Mailbox { get; } = new(cluster.Clock);

    public bool IsAlive { get; private set; } = true;

    public void Receive(object input, SimulatedActor? sender = null)
    {
        if (!IsAlive)
            return;
        if (cluster.Bug is PlantedBug.TakesRepeatForNews && input is Migrants migrants && !seen.Add(migrants))
            input = new Migrants(migrants) { Epoch = migrants.Epoch + 1 };
        var isRemote = sender is not null && sender.Node != node;
        cluster.Note(node, input);
        var effects = machine.Handle(input, cluster.Clock.Now, new(sender, isRemote));
        var seconds = CostOf(input, isRemote, effects);
        node.Threads.Charge(seconds);
        IsAlive = effects is not [.., StopMachine];
        Mailbox.Serve(machine is IslandStateMachine ? 0 : seconds, () =>
        {
            foreach (var effect in effects)
                Perform(effect);
        });
    }

    private double CostOf(object input, bool isRemote, IReadOnlyList<Effect> effects)
    {
        var costs = cluster.Costs;
        var messages = costs.Message == 0 ? 0 : (isRemote ? 1 : 0) + effects.Count(effect => effect switch
        {
            SendToIsland send => node.HomeOf(send.Message.To) != node,
            SendToPeer { To.Address: SimulatedActor peer } => peer.Node != node,
            _ => false,
        });
        return messages * costs.Message + input switch
        {
            MemberReported news => news.Reports.Length * costs.Report,
            EpochReports reports => reports.Epochs.Count * costs.Report,
            GroupReports reports => reports.Summaries.Count * costs.Summary,
            MemberSaved => costs.Record,
            _ => 0,
        };
    }

    private void Perform(Effect effect)
    {
        switch (effect)
        {
            case SendToIsland { Message: var message }:
                cluster.Send(this, node.HomeOf(message.To), message, home => home.Island(message.To));
                break;
            case SendToCoordinator send:
                cluster.Send(this, node.HomeOfCoordinator, send.Message, home => home.Coordinator());
                break;
            case SendToPeer { To.Address: SimulatedActor peer } send:
                cluster.Send(this, peer.Node, send.Message, _ => peer);
                break;
            case SendToGroup send:
                cluster.Send(this, node, send.News, home => home.Group);
                break;
            case SetTimer set:
                timer = set;
                node.Clock.After(set.Delay, () =>
                {
                    if (ReferenceEquals(timer, set))
                        Receive(new TimerFired());
                });
                break;
            case RunEpoch epoch:
                node.Threads.Submit(epoch, () => Receive(epoch.Run()));
                break;
            case WithdrawEpoch withdraw when node.Threads.Withdraw(withdraw.Request):
                Answer(new EpochWithdrawn(withdraw.Request));
                break;
            case ReadClock read:
                Answer(new ClockRead(read));
                break;
            case AcquireLease acquire when node.IsLeaving:
                Answer(new LeaseDeclined(acquire));
                break;
            case OpenStage open:
                _ = AnswerAsync(open, OpenAsync(open));
                break;
            case StoreCheckpoint { Record: IslandBatch batch } store:
                var storing = node.Database.AskAsync(() => Execute(store), batch.Islands.Count);
                var isHasty = cluster.Bug is PlantedBug.AcknowledgesBeforeStoring;
                _ = AnswerAsync(store, isHasty ? Task.FromResult<EffectResult>(new CheckpointStored(store)) : storing);
                break;
            case Request request:
                _ = AnswerAsync(request, node.Database.AskAsync(() => Execute(request)));
                break;
            case NotifyObserver notify:
                notify.Call(cluster.Observer);
                break;
            case WriteLog entry when machine is CoordinatorStateMachine { State.Lease: { } lease }:
                if (database.IsHeld(lease) && entry.Template.Contains("begins again"))
                    cluster.Violations.Add("The run began again, so a checkpoint was counted and not stored.");
                break;
            case StopMachine:
                IsAlive = false;
                foreach (var last in machine.Handle(new MachineStopped(), cluster.Clock.Now))
                    Perform(last);
                break;
        }
    }

    private void Answer(EffectResult result) => node.Clock.After(TimeSpan.Zero, () => Receive(result));

    private async Task<EffectResult> OpenAsync(OpenStage open)
    {
        await node.ReadJobAsync();
        return new StageOpened(open, cluster.Open(open.Stage));
    }

    private async Task AnswerAsync(Request request, Task<EffectResult> result)
    {
        try
        {
            Answer(await result);
        }
        catch (DatabaseException fault)
        {
            Answer(new EffectFailed(request, fault));
        }
    }

    private EffectResult Execute(Request request)
    {
        if (request is StoreCheckpoint or StoreResult or AcquireLease or RenewLease)
            database.Fence(node);
        switch (request)
        {
            case StoreCheckpoint store:
                database.Store(store);
                return new CheckpointStored(store);
            case StoreResult store:
                database.StoreResult(store.Lease, store.Ending);
                return new ResultStored(store);
            default:
                return request switch
                {
                    LoadCheckpoint load => new CheckpointLoaded(load, database.Load(load)),
                    AcquireLease acquire => new LeaseAnswered(acquire, database.AcquireLease(acquire.Run)),
                    RenewLease renew => new RenewalAnswered(renew, database.RenewLease(renew.Lease, renew.Checkpoint)),
                    LoadPlan load => new PlanLoaded(load, cluster.Plan),
                    ReadQueue read => new QueueRead(read, cluster.IsSubmitted ? [new(1, "simulated")] : []),
                    _ => throw new NotSupportedException($"{request.GetType().Name} is not simulated."),
                };
        }
    }
}
