using System.Runtime.ExceptionServices;
using Atoll.Cluster.Groups;
using Atoll.Cluster.Protocol;
using Atoll.Cluster.StateMachines;
using Atoll.Evolution.Plans;
using static Atoll.Cluster.Islands.IslandState;

namespace Atoll.Cluster.Islands;

/// <summary>
/// The protocol of one island. It waits for migrants, has each epoch run, and tells its group what comes of it.
/// When something is lost the run stalls, the coordinator says so, and the island repeats itself.
/// </summary>
/// <param name="isUnattended">See <see cref="Runs.IRunStore.IsUnattended"/>.</param>
internal sealed class IslandStateMachine(IslandAddress address, ProtocolTimings timings, bool isUnattended)
    : StateMachine
{
    private const int IdleTicks = 6;

    private readonly MigrantInbox inbox = new();
    private ReceivedOrders latest = new(new(), default);

    /// <summary>The last for which it has given its state.</summary>
    private long checkpoint;
    private bool isHandingOver;

    public IslandState State { get; private set; } = new NotStarted();

    private Orders Orders => latest.Orders;

    protected override void Apply(object input, Transition step)
    {
        switch (State, input)
        {
            case (_, Migrants migrants):
                inbox.Put(migrants, step.Sender.IsRemote);
                break;
            case (_, StartIsland start)
                when start.Orders.Attempt > State.Attempt && start.Orders.Attempt >= Orders.Attempt:
                Start(start, step);
                break;
            case (_, UpdateOrders update) when update.Orders.Number > Orders.Number:
                Obey(new(update.Orders, step.Sender), update.Stalled, step);
                break;
            case (_, ReceivedOrders passedOn) when passedOn.Orders.Number > Orders.Number:
                Obey(passedOn, isStalled: false, step);
                break;
            case (Loaded { Island: var island }, ResendMigrants resend) when resend.Attempt == State.Attempt:
                island.SendEmigrants(resend.FromEpoch, step, onlyTo: resend.Destination);
                break;
            case (_, HandOver):
                isHandingOver = true;
                break;
            case (_, StopIsland stop) when stop.Attempt >= State.Attempt:
            case (NotStarted, TimerFired):
                step.Emit(new StopMachine());
                return;
            case (Loading loading, EffectResult result) when result.Answers(loading.Awaited):
                ContinueLoading(loading, result, step);
                break;
            case (Loaded { Island: var island }, EffectResult result) when result.Answers(island.Pending):
                EndEpoch(island, result, step);
                break;
            case (_, EffectFailed { Effect: not Request } failed):
                ExceptionDispatchInfo.Throw(failed.Cause);
                break;
            case (_, MachineStopped):
                Unload(step);
                return;
        }

        Proceed(step);
    }

    private void Start(StartIsland start, Transition step)
    {
        Unload(step);
        if (start.Orders.Number > Orders.Number)
            latest = new(start.Orders, step.Sender);
        Await(new(start, new OpenStage(start.Stage)), step);
    }

    private void Await(Loading loading, Transition step)
    {
        State = loading;
        step.Emit(loading.Awaited);
    }

    private void ContinueLoading(Loading loading, EffectResult result, Transition step)
    {
        var start = loading.Start;
        switch (result)
        {
            case StageOpened opened when start.HandedOver is null && start.Checkpoint > 0:
                Await(new(start, new LoadCheckpoint(start.Batch, start.Checkpoint), opened.Search), step);
                break;
            case StageOpened opened:
                Load(loading, opened.Search, start.HandedOver, step);
                break;
            case CheckpointLoaded { Record: var stored } when RecordIn(stored) is { } record:
                Load(loading, loading.Search!, record, step);
                break;
            case CheckpointLoaded:
                FailToLoad(new InvalidDataException($"Island {address.Index} has no record."), step);
                break;
            case EffectFailed failed:
                FailToLoad(failed.Cause, step);
                break;
        }
    }

    private IslandRecord? RecordIn(object? stored) =>
        stored as IslandRecord ?? (stored as IslandBatch)?.Islands.GetValueOrDefault(address.Index);

    private void Load(Loading loading, StageSearch search, IslandRecord? record, Transition step)
    {
        LoadedIsland island;
        try
        {
            island = new(address, loading.Attempt, search, record, inbox);
        }
        catch (Exception exception)
        {
            FailToLoad(exception, step);
            return;
        }

        State = new Loaded(island);
        step.Emit(new NotifyObserver(observer => observer.IslandsChanged(+1)));
        island.SendEmigrants(0, step);
        step.Emit(new SendToGroup(new MemberJoined(address.Index, latest, island.Epoch, search.Settings)));
        island.RepeatReports(0, latest.Coordinator, step);
        if (loading.Start.HandedOver is not null)
            island.AskForMissingMigrants(step);
    }

    /// <summary>After an outage the next orders find it not started, and so it is started again.</summary>
    private void FailToLoad(Exception cause, Transition step)
    {
        if (isUnattended && cause is not InvalidDataException)
        {
            Unload(step);
            return;
        }

        State = new Unloadable(State.Attempt);
        Fail(new IslandCannotResume { Attempt = State.Attempt, Island = address.Index, Damage = cause.Message }, step);
    }

    private void Obey(ReceivedOrders received, bool isStalled, Transition step)
    {
        latest = received;
        if (Orders.Attempt != State.Attempt)
        {
            Unload(step);
            TellCoordinator(new IslandNotStarted { Attempt = Orders.Attempt, Island = address.Index }, step);
            return;
        }

        if (!isStalled)
            return;
        if (State.Failure is { } failure)
            TellCoordinator(failure, step);
        if (State is not Loaded { Island: var island })
            return;
        island.RepeatReports(Orders.Folded, latest.Coordinator, step);
        island.AskForMissingMigrants(step);
    }

    private void EndEpoch(LoadedIsland island, EffectResult result, Transition step)
    {
        island.Accept(result, step);
        if (result is not EffectFailed { Cause.Message: var error })
            return;
        var (attempt, epoch) = (State.Attempt, island.Epoch);
        Fail(new EpochFailed { Attempt = attempt, Island = address.Index, Epoch = epoch, Error = error }, step);
    }

    /// <summary>Does whatever has become possible.</summary>
    private void Proceed(Transition step)
    {
        var island = (State as Loaded)?.Island;
        if (isHandingOver || Orders.Checkpoint > checkpoint || island?.Epoch >= Orders.Horizon)
            island?.Withdraw(step);

        if (isHandingOver)
        {
            if (island?.CanSaveFor(Orders.Folded) != false)
                Leave(step);
        }
        else if (State is NotStarted)
        {
            // A migrant that comes after the end of its run brings an island into being, which nobody will stop.
            step.Emit(new SetTimer(IdleTicks * timings.Tick));
        }
        else if (island is not null && State.Failure is null)
        {
            Search(island, step);
        }
    }

    private void Search(LoadedIsland island, Transition step)
    {
        if (island.Epoch + (island.Pending is null ? 0 : 1) < Orders.Folded)
        {
            Fail(new IslandCannotResume { Attempt = State.Attempt, Island = address.Index }, step);
            return;
        }

        if (island.Epoch / Orders.Stride * Orders.Stride > island.Reported)
            island.ReportToGroup(latest, step);
        if (Orders.Checkpoint > checkpoint && island.CanSaveFor(Orders.CheckpointFolded))
            Save(island, step);
        if (island.Pending is not null)
            return;
        island.ForgetBefore(Orders.Folded);
        if (island.Epoch < Orders.Horizon)
            island.RequestEpoch(step);
    }

    private void Save(LoadedIsland island, Transition step)
    {
        checkpoint = Orders.Checkpoint;
        var record = island.KeptFrom <= Orders.CheckpointFolded ? island.Save() : null;
        step.Emit(new SendToGroup(new MemberSaved(address.Index, latest, record)));
    }

    private void Leave(Transition step)
    {
        if (State is Loaded { Island: var island, Failure: null })
        {
            var (record, epoch) = (island.Save(), island.Epoch);
            TellCoordinator(
                new IslandMoving { Attempt = State.Attempt, Island = address.Index, Record = record, Epoch = epoch },
                step);
        }

        step.Emit(new StopMachine());
    }

    private void Fail(IFromIsland failure, Transition step)
    {
        State = State with { Failure = failure };
        step.Emit(new SendToGroup(new MemberLeft(address.Index, latest)));
        TellCoordinator(failure, step);
    }

    private void Unload(Transition step)
    {
        if (State is Loaded { Island: var island })
        {
            island.Withdraw(step);
            step.Emit(new SendToGroup(new MemberLeft(address.Index, latest)));
            step.Emit(new NotifyObserver(observer => observer.IslandsChanged(-1)));
        }

        State = new NotStarted();
    }

    private void TellCoordinator(IFromIsland message, Transition step) =>
        step.Emit(new SendToPeer(latest.Coordinator, message));
}
