using System.Diagnostics;
using Akka.Actor;
using Atoll.Cluster.Protocol;
using Atoll.Cluster.Searching;
using Atoll.Cluster.Storage;

namespace Atoll.Cluster.Actors;

/// <summary>
/// Owns one island. It waits for migrants, has the search pool run each epoch, and passes on what comes of it. When
/// something is lost the run stalls, the coordinator says so, and the island repeats itself.
/// </summary>
internal sealed class IslandActor(ActorServices services, IslandAddress address) : UntypedActor
{
    private readonly CachedRun run = services.Runs.Enter(address.Run);
    private readonly CheckpointStore checkpoints = CheckpointStore.OfIsland(Context, services.RunStore, address.Run, address.Index);
    private readonly MigrantInbox inbox = new();
    private IActorRef coordinator = ActorRefs.Nobody;
    private Orders orders = new();

    /// <summary>The attempt that it has been started on. It is loading for as long as it has no resident.</summary>
    private long attempt;
    private Resident? resident;

    /// <summary>The epoch that is with the pool; the resident is not to be touched meanwhile.</summary>
    private SearchPool.QueuedEpoch? queued;

    /// <summary>Why it can go no further in this attempt; repeated whenever the run stalls.</summary>
    private IFromIsland? complaint;
    private IslandSaved? saved;
    private long captured, starvedSince;
    private int reported;
    private bool leaving;

    protected override void PreStart() => Vacate();

    protected override void OnReceive(object message)
    {
        switch (message)
        {
            case Migrants migrants:
                inbox.Put(migrants, Sender.Path.Address.HasGlobalScope);
                break;
            case EpochDone done when done.Resident == resident:
                PassOn(done);
                break;
            case EpochThrew threw when threw.Resident == resident:
                queued = null;
                var (epoch, error) = (resident.Epoch, threw.Cause.Message);
                Complain(new EpochFailed { Attempt = attempt, Island = address.Index, Epoch = epoch, Error = error });
                break;
            case StartIsland start when start.Orders.Attempt > attempt && start.Orders.Attempt >= orders.Attempt:
                Start(start);
                break;
            case Loaded loaded when loaded.Attempt == attempt:
                Settle(loaded);
                break;
            case UpdateOrders direct when direct.Orders.Number > orders.Number:
                Obey(direct);
                break;
            case ResendMigrants repeat when repeat.Attempt == attempt && resident is not null:
                SendEmigrants(repeat.FromEpoch, [repeat.Destination]);
                break;
            case IslandSaved outcome when outcome.Checkpoint == captured:
                coordinator.Tell(saved = outcome);
                break;
            case StopIsland dismiss when dismiss.Attempt >= attempt:
            case ReceiveTimeout when attempt == 0:
                Context.Stop(Self);
                return;
            case HandOver:
                leaving = true;
                break;
        }

        Proceed();
    }

    protected override void PostStop()
    {
        Vacate();
        services.Runs.Leave(address.Run);
    }

    protected override SupervisorStrategy SupervisorStrategy() => Akka.Actor.SupervisorStrategy.StoppingStrategy;

    private void Start(StartIsland start)
    {
        Vacate();
        SetReceiveTimeout(null);
        attempt = start.Orders.Attempt;
        if (start.Orders.Number > orders.Number)
            (orders, coordinator) = (start.Orders, Sender);
        var stored = start.HandedOver is null && start.Checkpoint > 0 ? checkpoints.LoadAsync(start.Checkpoint) : null;
        _ = LoadAsync(start, stored, Self);
    }

    private async Task LoadAsync(StartIsland start, Task<object?>? stored, IActorRef self)
    {
        var loaded = new Loaded(start.Orders.Attempt, start.HandedOver is not null);
        try
        {
            var record = stored is null
                ? start.HandedOver
                : await stored as IslandRecord
                    ?? throw new InvalidDataException($"Island {address.Index} has no record.");
            self.Tell(loaded with { Resident = new(await run.SearchAsync(start.Stage), address.Index, record) });
        }
        catch (Exception exception)
        {
            self.Tell(loaded with { Failure = exception });
        }
    }

    private void Settle(Loaded loaded)
    {
        if (loaded.Resident is null)
        {
            var damage = loaded.Failure!.Message;
            if (loaded.Failure is InvalidDataException || !services.RunStore.IsUnattended)
                Complain(new IslandCannotResume { Attempt = attempt, Island = address.Index, Damage = damage });
            else
                Vacate();
            return;
        }

        resident = loaded.Resident;
        services.Observer.IslandsChanged(+1);
        inbox.Expect(attempt, resident.ArrivingEpoch);
        SendEmigrants(0, resident.Destinations);
        SendReports(0);
        if (loaded.Moved)
            AskForMigrants();
    }

    private void Obey(UpdateOrders direct)
    {
        (orders, coordinator) = (direct.Orders, Sender);
        if (orders.Attempt != attempt)
        {
            Vacate();
            coordinator.Tell(new IslandNotStarted { Attempt = orders.Attempt, Island = address.Index });
            return;
        }

        if (saved?.Checkpoint == orders.Checkpoint)
            coordinator.Tell(saved);
        if (!direct.Stalled)
            return;
        if (complaint is not null)
            coordinator.Tell(complaint);
        if (resident is null)
            return;
        SendReports(orders.Folded);
        AskForMigrants();
    }

    private void PassOn(EpochDone done)
    {
        queued = null;
        resident!.Accept(done);
        inbox.Expect(attempt, resident.ArrivingEpoch);
        SendEmigrants(resident.Epoch - 1, resident.Destinations);
    }

    /// <summary>Does whatever has become possible.</summary>
    private void Proceed()
    {
        var mustCapture = orders.Checkpoint > captured;
        var mustYield = leaving || mustCapture || resident?.Epoch >= orders.Horizon;
        if (queued is not null && mustYield && services.Pool.Withdraw(queued))
            queued = null;
        if (leaving && queued is null)
            Leave();
        if (leaving || resident is null || complaint is not null)
            return;
        if (resident.Epoch + (queued is null ? 0 : 1) < orders.Folded)
        {
            Complain(new IslandCannotResume { Attempt = attempt, Island = address.Index });
            return;
        }

        if (resident.Epoch / orders.Stride * orders.Stride > reported)
            SendReports(reported);
        if (queued is not null)
            return;
        if (mustCapture)
            Capture(resident);
        resident.Outbox.Forget(orders.Folded);
        if (resident.Epoch < orders.Horizon)
            Submit(resident);
    }

    private void Submit(Resident island)
    {
        if (island.Awaited.Any(source => !inbox.Has(attempt, island.ArrivingEpoch, source)))
        {
            starvedSince = starvedSince == 0 ? Stopwatch.GetTimestamp() : starvedSince;
            return;
        }

        Arrival[] arrivals = [.. island.Awaited.Select(source => inbox.Get(island.ArrivingEpoch, source))];
        var waited = starvedSince == 0 ? TimeSpan.Zero : Stopwatch.GetElapsedTime(starvedSince);
        var self = Self;
        starvedSince = 0;
        queued = services.Pool.Submit(
            run.Queue, island.Epoch, () => self.Tell(island.RunEpoch(arrivals, waited, services.Observer), self));
    }

    private void Capture(Resident island)
    {
        captured = orders.Checkpoint;
        var outcome = new IslandSaved { Attempt = attempt, Island = address.Index, Checkpoint = captured };
        var storing = island.Outbox.KeptFrom <= orders.CheckpointFolded
            ? checkpoints.SaveAsync(captured, island.Save(), orders.Committed)
            : Task.FromException(new InvalidOperationException($"Island {address.Index} moved meanwhile."));
        storing.PipeTo(
            Self, success: () => outcome, failure: cause => new IslandSaved(outcome) { Error = cause.Message });
    }

    private void Leave()
    {
        if (resident is not null && complaint is null)
        {
            coordinator.Tell(new IslandMoving
            {
                Attempt = attempt,
                Island = address.Index,
                Record = resident.Save(),
                Epoch = resident.Epoch,
            });
        }


        Context.Stop(Self);
    }

    private void SendEmigrants(int fromEpoch, IReadOnlyList<int> destinations)
    {
        foreach (var (epoch, batch) in resident!.Outbox.EmigrantsFrom(fromEpoch))
        {
            foreach (var destination in destinations)
            {
                services.Islands.Tell(new Migrants
                {
                    To = address.Sibling(destination),
                    Attempt = attempt,
                    Source = address.Index,
                    Epoch = epoch,
                    Batch = batch,
                });
            }
        }
    }

    private void SendReports(int fromEpoch)
    {
        var first = Math.Max(fromEpoch, resident!.Outbox.KeptFrom);
        reported = resident.Epoch;
        if (first < reported)
        {
            coordinator.Tell(new EpochReports
            {
                Attempt = attempt,
                Island = address.Index,
                FirstEpoch = first,
                Epochs = { resident.Outbox.ReportsFrom(first) },
            });
        }
    }

    private void AskForMigrants()
    {
        var epoch = resident!.ArrivingEpoch;
        foreach (var source in resident.Awaited.Where(source => !inbox.Has(attempt, epoch, source)))
        {
            services.Islands.Tell(new ResendMigrants
            {
                To = address.Sibling(source),
                Attempt = attempt,
                Destination = address.Index,
                FromEpoch = epoch,
            });
        }
    }

    private void Complain(IFromIsland message) => coordinator.Tell(complaint = message);

    private void Vacate()
    {
        if (queued is not null)
            services.Pool.Withdraw(queued);
        if (resident is not null)
            services.Observer.IslandsChanged(-1);
        (resident, queued, complaint, attempt, starvedSince) = (null, null, null, 0, 0);

        // A migrant that comes after the end of its run brings an island into being, which nobody will dismiss.
        SetReceiveTimeout(services.Timings.Tick * 3);
    }

    private sealed record Loaded(long Attempt, bool Moved, Resident? Resident = null, Exception? Failure = null);
}
