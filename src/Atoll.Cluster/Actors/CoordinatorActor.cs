using Atoll.Cluster.Coordination;
using Atoll.Cluster.StateMachines;

namespace Atoll.Cluster.Actors;

/// <summary>Hosts a <see cref="CoordinatorStateMachine"/>, and takes its requests to the store of runs.</summary>
internal sealed class CoordinatorActor(ActorServices services, long serial) : RunEntityActor(
    new CoordinatorStateMachine(serial, services.Timings, services.RunStore.IsUnattended), services, serial)
{
    protected override void PostStop()
    {
        Services.Coordinators.TryRemove(Self, out _);
        base.PostStop();
    }

    protected override void Perform(Effect effect)
    {
        var store = Services.RunStore;
        switch (effect)
        {
            case AcquireLease acquire when Services.IsLeaving:
                Self.Tell(new LeaseDeclined(acquire), Self);
                break;
            case AcquireLease acquire:
                Services.Coordinators[Self] = acquire.Run;
                Answer(acquire, store.AcquireLeaseAsync(acquire.Run), lease => new LeaseAnswered(acquire, lease));
                break;
            case RenewLease renew:
                var renewing = store.RenewLeaseAsync(renew.Lease, renew.Progress, renew.Checkpoint);
                Answer(renew, renewing, isHeld => new RenewalAnswered(renew, isHeld));
                break;
            case LoadPlan load:
                Answer(load, Run.PlanAsync(), plan => new PlanLoaded(load, plan));
                break;
            case StoreResult result:
                Answer(result, store.StoreResultAsync(result.Lease, result.Ending), () => new ResultStored(result));
                break;
            case ShareStage share:
                Run.Share(share.Stage, share.Search);
                break;
            case ShowProgress show:
                store.ShowProgress(show.Progress);
                break;
            default:
                base.Perform(effect);
                break;
        }
    }
}
