using Atoll.Cluster.Membership;
using Atoll.Evolution.Plans;
using Atoll.Evolution.Settings;

namespace Atoll.Cluster.Capacity;

/// <summary>Sets what runs need against what the nodes have. Islands are spread by threads, not by memory.</summary>
internal sealed class ClusterCapacity(IReadOnlyList<NodeCapacity> nodes)
{
    /// <summary>No run may take more of a node, so that small ones can always run beside it.</summary>
    public const double MostForOneRun = 0.9;

    public static ClusterCapacity Of(Akka.Cluster.Cluster cluster) => new(
    [
        .. cluster.State.Members.Where(member => member.Status == Akka.Cluster.MemberStatus.Up).Select(member =>
            new NodeCapacity(member.Name(), member.Threads(), member.Memory()) { Programs = member.Programs() }),
    ]);

    public static string Megabytes(double bytes) =>
        FormattableString.Invariant($"{Math.Ceiling(bytes / (1 << 20)):N0} MB");

    /// <summary>
    /// The share of its memory for runs that this one takes on the node where that is greatest; infinite if no node
    /// offers its program.
    /// </summary>
    public double ShareOf(SearchFootprint run) => Lack(run) is not null
        ? double.PositiveInfinity
        : nodes.Select(node => ShareOn(node, run)).DefaultIfEmpty().Max();

    /// <summary>Says that no node offers the run's program; otherwise null.</summary>
    public string? Lack(SearchFootprint run)
    {
        if (run.Program.Length == 0 || nodes.Any(node => Serves(node, run)))
            return null;
        List<string> offered = [.. nodes.SelectMany(node => node.Programs).Distinct()];
        return $"No node of this cluster offers the program '{run.Program}'. Start one with --program "
            + $"{run.Program}=COMMAND.{(offered.Count > 0 ? $" They offer {MessageText.List(offered)}." : "")}";
    }

    /// <summary>Why it cannot run here even alone, with the figures; null if it can.</summary>
    public string? Shortage(SearchFootprint run)
    {
        if (ShareOf(run) <= MostForOneRun)
            return null;
        if (Lack(run) is { } lack)
            return lack;
        var node = nodes.MaxBy(each => ShareOn(each, run))!;
        return $"The job needs {Megabytes(NeedOn(node, run))} of memory on the node {node.Address}, for "
            + $"{IslandsOn(node, run)} of its {run.Islands} islands, and {Megabytes(run.Checkpoint)} for a "
            + $"checkpoint. That node has {Megabytes(node.Memory)}, of which one run may take "
            + $"{Megabytes(MostForOneRun * node.ForRuns)}. Use fewer islands, a smaller population or more nodes.";
    }

    private static bool Serves(NodeCapacity node, SearchFootprint run) =>
        run.Program.Length == 0 || node.Programs.Contains(run.Program);

    private double ShareOn(NodeCapacity node, SearchFootprint run) => (double)NeedOn(node, run) / node.ForRuns;

    private long NeedOn(NodeCapacity node, SearchFootprint run) =>
        NodeCapacity.NeedOf(run, IslandsOn(node, run), node.Threads);

    /// <summary>At most: a node's arc may end anywhere among the run's shards.</summary>
    private int IslandsOn(NodeCapacity node, SearchFootprint run)
    {
        if (!Serves(node, run))
            return 0;
        var (islands, threads) = (run.Islands, nodes.Where(each => Serves(each, run)).Sum(each => each.Threads));
        var spacing = ShardPlacement.SpacingFor(islands);
        var shards = spacing * Math.Ceiling((double)ShardPlacement.Shards * node.Threads / threads / spacing);
        return (int)Math.Ceiling(islands * shards / ShardPlacement.Shards);
    }
}
