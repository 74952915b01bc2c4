using System.Diagnostics;
using Akka.Actor;
using Akka.Cluster;
using Atoll.Cluster.Storage;
using Microsoft.Extensions.Logging;

namespace Atoll.Cluster.Membership;

/// <summary>
/// Gets a node into the one cluster of its database, and keeps it there. While any node on the roster is alive it can
/// only join, so a node that restarts while cut off waits, whatever its place in the join list.
/// </summary>
/// <param name="waiting">Told why the node is not a member yet.</param>
internal sealed partial class ClusterAdmission(
    Akka.Cluster.Cluster cluster, PostgresDatabase database, IReadOnlyList<Address> joinList,
    Action<string> waiting, ILogger log)
{
    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(200);

    /// <summary>
    /// After an outage of the database every row looks lapsed, until the nodes have had time to renew.
    /// </summary>
    private static readonly TimeSpan RenewalGrace = TimeSpan.FromSeconds(3);

    /// <summary>How long a node that is not on its own join list leaves the founding to those that are.</summary>
    private static readonly TimeSpan FoundingDelay = TimeSpan.FromSeconds(10);

    /// <summary>A founder that never comes up must not hold the database against all others.</summary>
    private static readonly TimeSpan FoundingTimeout = TimeSpan.FromMinutes(2);

    private readonly Stopwatch lapsed = new();
    private Address[] contacts = [];
    private bool founded;

    /// <summary>Why the database cannot be reached, or null if it can.</summary>
    public string? Outage { get; private set; }

    private Roster Roster => database.Roster;

    private string Self => cluster.SelfAddress.ToString();

    /// <exception cref="NodeExcludedException">It is refused.</exception>
    public async Task EnterAsync(CancellationToken cancellation)
    {
        for (; ; await Task.Delay(PollInterval, cancellation))
        {
            try
            {
                if (await TryEnterAsync(cancellation))
                    return;
            }
            catch (Exception exception) when (Database.IsOutage(exception))
            {
                lapsed.Reset();
                waiting($"waiting for {database.Name}: {exception.Message}");
            }
        }
    }

    /// <exception cref="NodeExcludedException">It has been evicted from the roster.</exception>
    public async Task KeepRenewingAsync(CancellationToken cancellation)
    {
        for (; ; await Task.Delay(TimeSpan.FromSeconds(1), cancellation))
        {
            try
            {
                await RenewAsync(cancellation);
                if (Outage is not null)
                    LogBack(database.Name);
                Outage = null;
            }
            catch (Exception exception) when (Database.IsOutage(exception))
            {
                if (Outage is null)
                    LogOutage(database.Name, exception.Message);
                Outage = $"{database.Name} cannot be reached: {exception.Message}";
            }
        }
    }

    private async Task RenewAsync(CancellationToken cancellation)
    {
        if (!await Roster.RenewAsync(cancellation))
        {
            throw new NodeExcludedException(
                "This node was downed: the others could not reach it, and went on without it.");
        }
    }

    private async Task<bool> TryEnterAsync(CancellationToken cancellation)
    {
        if (founded)
            await RenewAsync(cancellation);
        if (cluster.SelfMember.Status == MemberStatus.Up)
            return await EnrolAsync(cancellation);
        if (founded && lapsed.Elapsed > FoundingTimeout)
            throw new NodeExcludedException("This node could not found its cluster.");
        if (founded)
            return false;

        var rows = await Roster.ReadAsync(cancellation);
        var alive = rows.FindAll(row => row.Silence < Roster.Expiry && row.Token != Roster.Token);
        if (alive.Count == 0)
        {
            await FoundInTimeAsync(rows.Count > 0, cancellation);
            return false;
        }

        lapsed.Reset();
        if (alive.Find(row => row.SearchCode != SearchCode.Current) is { } other)
        {
            // Nodes that have just been stopped for an upgrade look alive for a moment, but do not renew.
            await Task.Delay(TimeSpan.FromSeconds(2), cancellation);
            if ((await Roster.ReadAsync(cancellation)).Exists(
                row => row.Token == other.Token && row.Silence < TimeSpan.FromSeconds(2)))
            {
                throw new NodeExcludedException(
                    $"This node was refused: its search code is {SearchCode.Current}, but the cluster runs "
                    + $"{other.SearchCode}, so one seed could give two answers. Run the same build on every node; "
                    + "to upgrade, stop them all first.");
            }

            return false;
        }

        var nodes = alive.ConvertAll(row => Address.Parse(row.Address));
        Contact(nodes);
        waiting($"joining the cluster of {database.Name}, at {Listed(nodes)}");
        return false;
    }

    private async Task FoundInTimeAsync(bool hadNodes, CancellationToken cancellation)
    {
        lapsed.Start();
        var defers = !hadNodes && joinList.Count > 0 && !joinList.Contains(cluster.SelfAddress);
        if (lapsed.Elapsed < (hadNodes ? RenewalGrace : defers ? FoundingDelay : TimeSpan.Zero))
        {
            if (defers)
                Contact(joinList);
            waiting(defers
                ? "waiting for a node of its join list to found the cluster"
                : "making sure that the earlier nodes are gone");
            return;
        }

        if (!cluster.State.Members.IsEmpty)
            throw new NodeExcludedException("The cluster that this node was joining is gone.");
        founded = await Roster.FoundAsync(Self, SearchCode.Current, cancellation);
        if (!founded)
            return;
        LogFounded(database.Name);
        cluster.Join(cluster.SelfAddress);
    }

    private async Task<bool> EnrolAsync(CancellationToken cancellation)
    {
        var others = cluster.State.Members.Where(member => member.Address != cluster.SelfAddress).ToList();
        var admitted = founded
            ? !others.Exists(member => member.IsOlderThan(cluster.SelfMember))
            : await Roster.EnrolAsync(
                Self, SearchCode.Current, others.Select(member => member.Token()).ToHashSet(), cancellation);
        return admitted ? true : throw new NodeExcludedException(
            $"This node was refused: the nodes at {Listed(others.Select(member => member.Address))} "
            + $"do not use {database.Name}. Give every node of a cluster the same PostgreSQL database.");
    }

    /// <summary>The node itself is left out, since Akka would found a cluster if it came first.</summary>
    private void Contact(IReadOnlyList<Address> addresses)
    {
        Address[] others = [.. addresses.Where(address => address != cluster.SelfAddress)];
        if (others.Length > 0 && !others.SequenceEqual(contacts) && cluster.State.Members.IsEmpty)
            cluster.JoinSeedNodes(contacts = others);
    }

    private static string Listed(IEnumerable<Address> nodes) =>
        string.Join(", ", nodes.Select(node => $"{node.Host}:{node.Port}"));

    [LoggerMessage(LogLevel.Information, "No other node is using {Database}, so this one founds the cluster.")]
    private partial void LogFounded(string database);

    [LoggerMessage(LogLevel.Warning, "Cannot reach {Database}; runs go on, but take no checkpoints. {Error}")]
    private partial void LogOutage(string database, string error);

    [LoggerMessage(LogLevel.Information, "Reached {Database} again.")]
    private partial void LogBack(string database);
}
