using System.Diagnostics;
using Akka.Actor;
using Akka.Actor.Setup;
using Akka.Coordination;
using Atoll.Cluster.Storage;

namespace Atoll.Cluster.Membership;

/// <summary>
/// Lets the database settle a split brain: a side survives by evicting the other from the roster. Unlike a count of
/// heads, that leaves a survivor when most nodes have died, and it stops the losers' writes at the same moment.
/// </summary>
internal sealed class RosterLease(LeaseSettings settings, ExtendedActorSystem system) : Lease(settings)
{
    /// <summary>How long the smaller side leaves the first move to a larger one that is still alive.</summary>
    private static readonly TimeSpan MinorityDelay = TimeSpan.FromSeconds(15);

    /// <summary>A side that cannot reach the database for this long downs itself.</summary>
    private static readonly TimeSpan DatabaseTimeout = TimeSpan.FromSeconds(30);

    public override async Task<bool> Acquire()
    {
        var roster = system.Settings.Setup.Get<RosterSetup>().Value.Roster;
        var state = Akka.Cluster.Cluster.Get(system).State;
        var theirs = state.Unreachable.Select(member => member.Token()).ToHashSet();
        var ours = state.Members.Count(member => !theirs.Contains(member.Token()));
        for (var clock = Stopwatch.StartNew(); clock.Elapsed < DatabaseTimeout; await Task.Delay(250))
        {
            try
            {
                var rows = await roster.ReadAsync(CancellationToken.None);
                var alive = rows.Count(row => theirs.Contains(row.Token) && row.Silence < Roster.Expiry);
                if (alive <= ours || clock.Elapsed > MinorityDelay || !rows.Exists(row => row.Token == roster.Token))
                    return await roster.EvictAsync(theirs, CancellationToken.None);
            }
            catch (Exception exception) when (Database.IsOutage(exception))
            {
                // It may be back before the limit.
            }
        }

        return false;
    }

    public override Task<bool> Acquire(Action<Exception?>? leaseLostCallback) => Acquire();

    public override Task<bool> Release() => Task.FromResult(true);

    /// <summary>Never held, so that every decision goes to the roster.</summary>
    public override bool CheckLease() => false;

    public sealed class RosterSetup(Roster roster) : Setup
    {
        public Roster Roster { get; } = roster;
    }
}
