using Atoll.Cluster.Membership;
using Atoll.Evolution.Plans;

namespace Atoll.Cluster.Capacity;

/// <summary>Sets what runs need against what the nodes have. Islands are spread by threads, not by memory.</summary>
internal sealed class ClusterCapacity(IReadOnlyList<NodeCapacity> nodes)
{
    /// <summary>No run may take more of a node, so that small ones can always run beside it.</summary>
    public const double MostForOneRun = 0.9;

    private readonly int threads = nodes.Sum(node => node.Threads);

    public static ClusterCapacity Of(Akka.Cluster.Cluster cluster) => new(
    [
        .. cluster.State.Members.Where(member => member.Status == Akka.Cluster.MemberStatus.Up).Select(member =>
            new NodeCapacity(member.Name(), member.Threads(), member.Memory())),
    ]);

    public static string Megabytes(double bytes) =>
        FormattableString.Invariant($"{Math.Ceiling(bytes / (1 << 20)):N0} MB");

    /// <summary>The share of its memory for runs that this one takes on the node where that is greatest.</summary>
    public double ShareOf(SearchFootprint run) => nodes.Count == 0 ? 0 : nodes.Max(node => ShareOn(node, run));

    /// <summary>Why it cannot run here even alone, with the figures; null if it can.</summary>
    public string? Shortage(SearchFootprint run)
    {
        if (ShareOf(run) <= MostForOneRun)
            return null;
        var node = nodes.MaxBy(each => ShareOn(each, run))!;
        return $"The job needs {Megabytes(NeedOn(node, run))} of memory on the node {node.Address}, for "
            + $"{IslandsOn(node, run.Islands)} of its {run.Islands} islands, and {Megabytes(run.Checkpoint)} for a "
            + $"checkpoint. That node has {Megabytes(node.Memory)}, of which one run may take "
            + $"{Megabytes(MostForOneRun * node.ForRuns)}. Use fewer islands, a smaller population or more nodes.";
    }

    private double ShareOn(NodeCapacity node, SearchFootprint run) => (double)NeedOn(node, run) / node.ForRuns;

    private long NeedOn(NodeCapacity node, SearchFootprint run)
    {
        var islands = IslandsOn(node, run.Islands);
        return run.ForNode + islands * run.ForIsland + Math.Min(islands, node.Threads) * run.ForThread;
    }

    /// <summary>At most: a node's arc may end anywhere among the run's shards.</summary>
    private int IslandsOn(NodeCapacity node, int islands)
    {
        var spacing = ShardPlacement.SpacingFor(islands);
        var shards = spacing * Math.Ceiling((double)ShardPlacement.Shards * node.Threads / threads / spacing);
        return (int)Math.Ceiling(islands * shards / ShardPlacement.Shards);
    }
}
