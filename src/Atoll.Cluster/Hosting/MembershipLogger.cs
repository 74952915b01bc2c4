using Akka.Actor;
using Akka.Cluster;
using Akka.Event;
using Atoll.Cluster.Membership;

namespace Atoll.Cluster.Hosting;

/// <summary>Tells the operator, in a line each, who comes and goes.</summary>
internal sealed class MembershipLogger : UntypedActor
{
    private readonly ILoggingAdapter log = Context.GetLogger();
    private readonly Akka.Cluster.Cluster cluster = Akka.Cluster.Cluster.Get(Context.System);

    protected override void PreStart() => cluster.Subscribe(
        Self, ClusterEvent.InitialStateAsEvents, typeof(ClusterEvent.IMemberEvent),
        typeof(ClusterEvent.IReachabilityEvent));

    protected override void OnReceive(object message)
    {
        switch (message)
        {
            case ClusterEvent.MemberUp up:
                log.Info("Node {Node} is up; threads: {Threads}.", up.Member.Name(), up.Member.Threads());
                break;
            case ClusterEvent.MemberLeft left:
                log.Info("Node {Node} is leaving.", left.Member.Name());
                break;
            case ClusterEvent.MemberDowned downed:
                log.Warning("Node {Node} has been downed.", downed.Member.Name());
                break;
            case ClusterEvent.UnreachableMember { Member.Status: Akka.Cluster.MemberStatus.Up } lost:
                log.Warning("Node {Node} is unreachable.", lost.Member.Name());
                break;
            case ClusterEvent.ReachableMember found:
                log.Info("Node {Node} is reachable again.", found.Member.Name());
                break;
        }
    }
}
