using Atoll.Cluster.Storage;
using Microsoft.Extensions.Logging;

namespace Atoll.Cluster.Membership;

/// <summary>
/// Gets a node into the one cluster of its database, and keeps it there. While any node on the roster is alive it can
/// only join, so a node that restarts while cut off waits, whatever its place in the join list.
/// </summary>
/// <param name="database">See <see cref="Database.Name"/>.</param>
/// <param name="waiting">Told why the node is not a member yet.</param>
internal sealed partial class ClusterAdmission(
    IMembership cluster, Roster roster, string database, IReadOnlyList<string> joinList, TimeProvider clock,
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

    /// <summary>Since when no other node has been alive on the roster.</summary>
    private long? lapsedSince;
    private string[] contacts = [];
    private bool founded;

    /// <summary>What is wrong with the database, or null if it answers.</summary>
    public string? Outage { get; private set; }

    private string Self => cluster.SelfAddress;

    private TimeSpan Lapsed => lapsedSince is { } since ? clock.GetElapsedTime(since) : TimeSpan.Zero;

    /// <exception cref="NodeExcludedException">It is refused.</exception>
    public async Task EnterAsync(CancellationToken cancellation)
    {
        for (; ; await Task.Delay(PollInterval, clock, cancellation))
        {
            try
            {
                if (await TryEnterAsync(cancellation))
                    return;
            }
            catch (DatabaseException exception)
            {
                lapsedSince = founded ? lapsedSince : null;
                waiting($"waiting for its database. {exception.Message}");
            }
        }
    }

    /// <exception cref="NodeExcludedException">It has been evicted from the roster.</exception>
    public async Task KeepRenewingAsync(CancellationToken cancellation)
    {
        for (var renewed = clock.GetTimestamp(); ; await Task.Delay(RenewalPace.Usual, clock, cancellation))
        {
            // A timer may fire a little early.
            var pace = RenewalPace.Of(roster.Token, cluster.Members, roster.IsCrowded) - RenewalPace.Usual / 2;
            if (Outage is null && clock.GetElapsedTime(renewed) < pace)
                continue;
            try
            {
                renewed = clock.GetTimestamp();
                await RenewAsync(cancellation);
                if (Outage is not null)
                    LogBack(database);
                Outage = null;
            }
            catch (DatabaseException exception)
            {
                if (Outage != exception.Message)
                    LogOutage(exception.Message);
                Outage = exception.Message;
            }
        }
    }

    private async Task RenewAsync(CancellationToken cancellation)
    {
        if (!await roster.RenewAsync(cancellation))
        {
            throw new NodeExcludedException(
                "This node was downed: the others could not reach it, and went on without it.");
        }
    }

    private async Task<bool> TryEnterAsync(CancellationToken cancellation)
    {
        if (founded)
            await RenewAsync(cancellation);
        if (cluster.Members.Any(member => member.Token == roster.Token && member.IsUp))
            return await EnrolAsync(cancellation);
        if (founded && Lapsed > FoundingTimeout)
            throw new NodeExcludedException("This node could not found its cluster.");
        if (founded)
            return false;

        var rows = await roster.ReadAsync(cancellation);
        var alive = rows.FindAll(row => row.Silence < Roster.Expiry && row.Token != roster.Token);
        if (alive.Count == 0)
        {
            await FoundInTimeAsync(rows.Count > 0, cancellation);
            return false;
        }

        lapsedSince = null;
        if (alive.Find(row => row.SearchCode != SearchCode.Current) is { } other)
        {
            // Nodes that have just been stopped for an upgrade look alive for a moment, but do not renew.
            await Task.Delay(Roster.Expiry / 2, clock, cancellation);
            if ((await roster.ReadAsync(cancellation)).Exists(
                row => row.Token == other.Token && row.Silence < Roster.Expiry / 2))
            {
                throw new NodeExcludedException(
                    $"This node was refused: its search code is {SearchCode.Current}, but the cluster runs "
                    + $"{other.SearchCode}, so one seed could give two answers. Run the same build on every node; "
                    + "to upgrade, stop them all first.");
            }

            return false;
        }

        var nodes = alive.ConvertAll(row => row.Address);
        Contact(nodes);
        waiting($"joining the cluster of {database}, at {Listed(nodes)}");
        return false;
    }

    private async Task FoundInTimeAsync(bool hadNodes, CancellationToken cancellation)
    {
        lapsedSince ??= clock.GetTimestamp();
        var defers = !hadNodes && joinList.Count > 0 && !joinList.Contains(Self);
        if (Lapsed < (hadNodes ? RenewalGrace : defers ? FoundingDelay : TimeSpan.Zero))
        {
            if (defers)
                Contact(joinList);
            waiting(defers
                ? "waiting for a node of its join list to found the cluster"
                : "making sure that the earlier nodes are gone");
            return;
        }

        if (cluster.Members.Count > 0)
            throw new NodeExcludedException("The cluster that this node was joining is gone.");
        founded = await roster.FoundAsync(Self, SearchCode.Current, cancellation);
        if (!founded)
            return;
        LogFounded(database);
        cluster.Found();
    }

    private async Task<bool> EnrolAsync(CancellationToken cancellation)
    {
        var others = cluster.Members.Where(member => member.Token != roster.Token).ToList();
        var admitted = founded
            ? cluster.Members[0].Token == roster.Token
            : await roster.EnrolAsync(
                Self, SearchCode.Current, others.Select(member => member.Token).ToHashSet(), cancellation);
        return admitted ? true : throw new NodeExcludedException(
            $"This node was refused: the nodes at {Listed(others.Select(member => member.Address))} "
            + $"do not use {database}, or have evicted it. Give every node of a cluster the same PostgreSQL database.");
    }

    /// <summary>The node itself is left out, since Akka would found a cluster if it came first.</summary>
    private void Contact(IReadOnlyList<string> addresses)
    {
        string[] others = [.. addresses.Where(address => address != Self)];
        if (others.Length > 0 && !others.SequenceEqual(contacts) && cluster.Members.Count == 0)
            cluster.Join(contacts = others);
    }

    private static string Listed(IEnumerable<string> nodes) =>
        string.Join(", ", nodes.Select(node => node.Split('@')[^1]));

    [LoggerMessage(LogLevel.Information, "No other node is using {Database}, so this one founds the cluster.")]
    private partial void LogFounded(string database);

    [LoggerMessage(LogLevel.Warning, "Runs go on, but take no checkpoints. {Error}")]
    private partial void LogOutage(string error);

    [LoggerMessage(LogLevel.Information, "Reached {Database} again.")]
    private partial void LogBack(string database);
}
