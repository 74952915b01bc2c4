using Akka.Actor;
using Akka.Cluster;
using Akka.Event;
using Akka.Remote;

namespace Atoll.Cluster.Membership;

internal sealed class AkkaMembership : IMembership
{
    private readonly Akka.Cluster.Cluster cluster;

    public AkkaMembership(Akka.Cluster.Cluster cluster)
    {
        this.cluster = cluster;
        var listener = cluster.System.ActorOf(Props.Create<HangUpListener>(this), "hang-ups");
        cluster.System.EventStream.Subscribe<DisassociatedEvent>(listener);
    }

    public string SelfAddress => cluster.SelfAddress.ToString();

    public IReadOnlyList<ClusterMember> Members
    {
        get
        {
            var (state, detectors) = (cluster.State, Detectors());
            return [.. state.Members.Where(member => member.Status != MemberStatus.Down).Order(Member.AgeOrdering)
                .Select(member => Describe(member, state.Unreachable.Contains(member), detectors))];
        }
    }

    public void Found() => cluster.Join(cluster.SelfAddress);

    public void Join(IReadOnlyList<string> addresses) => cluster.JoinSeedNodes(addresses.Select(Address.Parse));

    public void Down(ClusterMember member)
    {
        // The address may be that of a new start by now.
        if (!cluster.State.Members.Any(each => each.Token() == member.Token))
            return;
        Detectors().GetValueOrDefault(member.Address)?.IsGone = true;
        cluster.Down(Address.Parse(member.Address));
    }

    private ClusterMember Describe(Member member, bool isUnreachable, Dictionary<string, MemberDetector> detectors)
    {
        var watch = cluster.FailureDetector.IsMonitoring(member.Address)
            ? detectors.GetValueOrDefault(member.Address.ToString())
            : null;
        return new(member.Address.ToString(), member.Token(), member.Status == MemberStatus.Up)
        {
            IsUnreachable = isUnreachable,
            Answers = watch is { IsAvailable: true },
            HasHungUp = watch is { HasHungUp: true },
        };
    }

    private Dictionary<string, MemberDetector> Detectors() => MemberDetector.Of(
        cluster.System.EventStream, cluster.State.Members.Select(member => member.Address.ToString()).ToHashSet());

    private sealed class HangUpListener(AkkaMembership membership) : UntypedActor
    {
        protected override void OnReceive(object message) => membership.Detectors()
            .GetValueOrDefault(((DisassociatedEvent)message).RemoteAddress.ToString())?.NoteHangUp();
    }
}
