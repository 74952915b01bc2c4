using Atoll.Evolution.Plans;

namespace Atoll.Cluster.Capacity;

/// <param name="Memory">The bytes that its heap may grow to.</param>
internal sealed record NodeCapacity(string Address, int Threads, long Memory)
{
    /// <summary>What a node needs with no run, and to read the largest request.</summary>
    private const long OwnBytes = 80 << 20;

    /// <summary>Of the rest. The collector needs room to work in.</summary>
    private const double UsableShare = 0.8;

    public IReadOnlyList<string> Programs { get; init; } = [];

    /// <summary>The bytes that all runs together may hold.</summary>
    public long ForRuns => ForRunsOf(Memory);

    public static long ForRunsOf(long memory) => Math.Max(1, (long)(UsableShare * (memory - OwnBytes)));

    /// <summary>The bytes that a run holds on a node with so many of its islands.</summary>
    public static long NeedOf(SearchFootprint run, int islands, int threads) =>
        run.ForNode + islands * run.ForIsland + Math.Min(islands, threads) * run.ForThread;

    /// <summary>
    /// The runtime's limit on the heap, which in a container is three quarters of the container's. A machine with no
    /// limit is taken likewise.
    /// </summary>
    public static long MemoryOfThisProcess()
    {
        var available = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;
        var isLimited = GC.GetConfigurationVariables().GetValueOrDefault("GCHeapHardLimit") is long and > 0;
        return isLimited ? available : available / 4 * 3;
    }
}
