using Atoll.Cluster.Storage;

namespace Atoll.Cluster.Membership;

/// <summary>
/// Decides who goes on when members lose sight of one another. A side survives by evicting the other from the roster,
/// which only one can, and only then downs it. So there is a survivor even when most nodes have died, the losers can no
/// longer write when their work moves, and one bad link costs one node, where Akka's resolver downs both its ends.
/// </summary>
internal sealed class PartitionResolver(IMembership membership, Roster roster, TimeProvider clock)
{
    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(100);

    /// <summary>How long a member may be unreachable. The rest of its side is found in that time too.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(3);

    /// <summary>How long the smaller side leaves the first move to a larger one that is still alive.</summary>
    private static readonly TimeSpan MinorityDelay = TimeSpan.FromSeconds(15);

    /// <summary>A member that has hung up and then misses this many renewals is dead.</summary>
    private const double MissedRenewals = 2.5;

    /// <summary>By token, since when a member has been unreachable while the database answered.</summary>
    private Dictionary<string, long> lostSince = [];

    /// <summary>Until it is cancelled. Without the database nothing is decided, and the cluster waits.</summary>
    public async Task RunAsync(CancellationToken cancellation)
    {
        for (; ; await Task.Delay(PollInterval, clock, cancellation))
        {
            try
            {
                await ResolveAsync(cancellation);
            }
            catch (DatabaseException)
            {
                // Afterwards every row looks lapsed, until the nodes have had time to renew.
                lostSince.Clear();
            }
        }
    }

    private async Task ResolveAsync(CancellationToken cancellation)
    {
        var view = membership.Members;
        var members = Others(view);
        lostSince = members.Where(member => member.IsUnreachable).ToDictionary(
            member => member.Token, member => lostSince.GetValueOrDefault(member.Token, clock.GetTimestamp()));
        var waited = lostSince.Count > 0 ? clock.GetElapsedTime(lostSince.Values.Min()) : TimeSpan.Zero;
        if (waited < Grace && !members.Exists(member => member.HasHungUp && !IsResting(member.Token, view)))
            return;

        var silence = (await roster.ReadAsync(cancellation)).ToDictionary(row => row.Token, row => row.Silence);
        if (!silence.ContainsKey(roster.Token))
            return;

        // The view may have changed during the read. A row that may have been resting until just now says nothing yet.
        var latest = membership.Members;
        bool IsOverdue(string token) => silence.GetValueOrDefault(token) > MissedRenewals * CalmPace(token, latest);
        members = Others(latest);
        var losers = members.FindAll(member =>
            member is { HasHungUp: true, IsUp: true } && IsOverdue(member.Token) && !IsOverdue(roster.Token));
        if (waited >= Grace)
            losers = [.. losers.Union(OtherSide(members, silence, waited))];
        if (losers.Count > 0 && await roster.EvictAsync(losers.Select(member => member.Token), cancellation))
            losers.ForEach(membership.Down);
    }

    /// <summary>Those that only others cannot reach are left to them.</summary>
    private static List<ClusterMember> OtherSide(
        List<ClusterMember> members, Dictionary<string, TimeSpan> silence, TimeSpan waited)
    {
        var theirs = members.FindAll(member => member is { IsUnreachable: true, Answers: false });
        var alive = theirs.Count(member => silence.GetValueOrDefault(member.Token, Roster.Expiry) < Roster.Expiry);
        var ours = 1 + members.Count - theirs.Count;
        return alive <= ours || waited > Grace + MinorityDelay ? theirs : [];
    }

    /// <summary>
    /// Its row cannot show it dead before its heartbeats do, so reading the roster would only load the database. For
    /// that to be quicker, every node that saw the hang-up would have to renew at once, each on a new connection.
    /// </summary>
    private bool IsResting(string token, IReadOnlyList<ClusterMember> view) =>
        CalmPace(token, view) == RenewalPace.Resting;

    /// <summary>How often it renews while it finds no member unreachable.</summary>
    private TimeSpan CalmPace(string token, IReadOnlyList<ClusterMember> view) =>
        RenewalPace.Of(token, [.. view.Select(member => member with { IsUnreachable = false })], roster.IsCrowded);

    private List<ClusterMember> Others(IReadOnlyList<ClusterMember> members) =>
        [.. members.Where(member => member.Token != roster.Token)];
}
