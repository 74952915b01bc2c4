using Atoll.Cluster.Membership;

namespace Atoll.Cluster.Tests.Simulation;

/// <summary>
/// Stands in for Akka.Cluster on one node: heartbeats, gossip, and a join that needs every member's consent. It decides
/// nothing, and each node has a view of its own.
/// </summary>
internal sealed class SimulatedMembership(SimulatedCluster cluster, SimulatedNode self) : IMembership
{
    private static readonly TimeSpan Heartbeat = TimeSpan.FromMilliseconds(500), Pause = TimeSpan.FromSeconds(5);

    private readonly Dictionary<SimulatedNode, TimeSpan> heard = [], hungUp = [];
    private readonly HashSet<SimulatedNode> removed = [];
    private HashSet<SimulatedNode> silent = [], unreachable = [];
    private IReadOnlyList<string> contacts = [];

    /// <summary>The oldest first.</summary>
    public List<SimulatedNode> View { get; } = [];

    /// <summary>Those that it knows to have been put out against their will.</summary>
    public HashSet<SimulatedNode> Downed { get; } = [];

    /// <summary>The node that founded its cluster.</summary>
    public SimulatedNode? Founder { get; private set; }

    public string SelfAddress => self.Address;

    public IReadOnlyList<ClusterMember> Members => View.ConvertAll(Describe);

    public void Found()
    {
        Founder = self;
        Add(self);
    }

    public void Join(IReadOnlyList<string> addresses) => contacts = addresses;

    public void Down(ClusterMember member)
    {
        if (View.Find(node => node.Token == member.Token) is { } node && Downed.Add(node))
            Remove(node);
    }

    public void NoteHangUp(SimulatedNode node) => hungUp[node] = cluster.Clock.Now;

    public void Remove(SimulatedNode node)
    {
        removed.Add(node);
        if (View.Remove(node))
            self.ViewChanged();
    }

    /// <summary>Messages from one that it has removed are dropped, as by Akka's quarantine.</summary>
    public bool Shuns(SimulatedNode node) => removed.Contains(node);

    public void Beat()
    {
        self.Clock.After(Heartbeat, Beat);
        if (Founder is null)
            TryJoin();
        var answering = View.FindAll(node => node != self && Reaches(node));
        foreach (var node in answering)
        {
            heard[node] = cluster.Clock.Now;
            Downed.UnionWith(node.Membership.Downed);
            foreach (var gone in node.Membership.removed.Where(gone => !removed.Contains(gone)))
                Remove(gone);
        }

        silent = [.. View.Where(node => node != self && cluster.Clock.Now - heard[node] > Pause)];
        unreachable = [.. silent, .. answering.SelectMany(node => node.Membership.silent).Where(node => node != self)];
    }

    private ClusterMember Describe(SimulatedNode node) => new(node.Address, node.Token, IsUp: true)
    {
        IsUnreachable = unreachable.Contains(node),
        Answers = node != self && !silent.Contains(node),
        HasHungUp = hungUp.TryGetValue(node, out var when) && cluster.Clock.Now - when < Pause,
    };

    private bool Reaches(SimulatedNode node) => node == self || (node.Clock is { HasEnded: false, IsFrozen: false }
        && cluster.IsOpen(self, node) && cluster.IsOpen(node, self) && !node.Membership.Shuns(self));

    private void TryJoin()
    {
        foreach (var contact in cluster.Nodes.Where(node => contacts.Contains(node.Address) && Reaches(node)))
        {
            var theirs = contact.Membership;

            // A new start at an address shows that the earlier one is gone.
            if (theirs.View.Find(node => node.Address == self.Address) is { } earlier)
                theirs.Remove(earlier);
            if (!theirs.View.Contains(contact) || !theirs.View.TrueForAll(theirs.Reaches))
                continue;
            Founder = theirs.Founder;
            removed.UnionWith(theirs.removed);
            foreach (var member in theirs.View.ToList())
            {
                Add(member);
                member.Membership.Add(self);
            }

            Add(self);
            return;
        }
    }

    private void Add(SimulatedNode node)
    {
        View.Add(node);
        heard[node] = cluster.Clock.Now;
        self.ViewChanged();
    }
}
