using System.Diagnostics;
using Akka.Actor;
using Atoll.Cluster.Diagnostics;
using Atoll.Cluster.Groups;
using Atoll.Cluster.Islands;
using Atoll.Cluster.Protocol;
using Atoll.Cluster.Searching;
using Atoll.Cluster.StateMachines;
using Atoll.Evolution.Plans;

namespace Atoll.Cluster.Actors;

/// <summary>Hosts an <see cref="IslandStateMachine"/>, and has the search pool run its epochs.</summary>
internal sealed class IslandActor(ActorServices services, IslandAddress address) : RunEntityActor(
    new IslandStateMachine(address, services.Timings, services.RunStore.IsUnattended), services, address.Run)
{
    /// <summary>The machine only ever withdraws the epoch that it asked for last.</summary>
    private SearchPool.QueuedEpoch? latest;

    /// <summary>Its run's, once the island is in the node's ledger.</summary>
    private SearchFootprint? held;

    protected override void OnReceive(object message)
    {
        if (message is StageOpened opened && held is null && Run.PlanAsync().Result.Footprint is var footprint)
        {
            // With no node for it, an island comes to any, until the dispatcher has put its run back.
            var isOffered = address.Program.Length == 0 || Services.Offers(address.Program);
            held = isOffered && Services.Memory.TryTake(Serial, footprint) ? footprint : null;
            message = held is not null
                ? message
                : new EffectFailed(opened.Request, new InvalidOperationException("This node cannot hold the island."));
        }

        base.OnReceive(message);
    }

    protected override void PostStop()
    {
        base.PostStop();
        if (held is not null)
            Services.Memory.Release(Serial, held);
    }

    protected override void Perform(Effect effect)
    {
        switch (effect)
        {
            case SendToGroup send:
                Run.GroupOr(() => Services.NewGroup(Serial)).Tell(send.News, Self);
                break;
            case RunEpoch epoch:
                var (self, observer) = (Self, Services.Observer);
                latest = Services.Pool.Submit(Run.Queue, epoch.Epoch, () => self.Tell(Search(epoch, observer), self));
                break;
            case WithdrawEpoch withdraw:
                if (Services.Pool.Withdraw(latest!))
                    Self.Tell(new EpochWithdrawn(withdraw.Request), Self);
                break;
            case OpenStage open:
                Answer(open, Run.SearchAsync(open.Stage), search => new StageOpened(open, search));
                break;
            default:
                base.Perform(effect);
                break;
        }
    }

    /// <summary>On a search thread.</summary>
    private static EffectResult Search(RunEpoch epoch, SearchObserver observer)
    {
        try
        {
            var began = Stopwatch.GetTimestamp();
            var finished = epoch.Run();
            observer.EpochRun(epoch.Algorithm, finished.Report, Stopwatch.GetElapsedTime(began), epoch.Waited);
            for (var each = 0; each < finished.Immigrants.Length; each++)
            {
                var batch = finished.Immigrants[each];
                var accepted = finished.Report.AcceptedFrom.Count(source => source == batch.Source);
                observer.MigrantsArrived(batch.Migrants.Count, accepted, epoch.Immigrants[each].FromOtherNode);
            }

            return finished;
        }
        catch (Exception exception)
        {
            return new EffectFailed(epoch, exception);
        }
    }
}
