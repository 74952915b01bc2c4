using Atoll.Evolution.Plans;

namespace Atoll.Cluster.Capacity;

/// <summary>
/// What the runs with islands on this node hold, counted as at their admission. When a node is lost, its islands come
/// to the others before the dispatcher has put any run back, and those that do not fit must wait.
/// </summary>
internal sealed class MemoryLedger(long limit, int threads)
{
    private readonly Dictionary<long, int> islandsOfRun = [];
    private long held;

    /// <summary>Makes room for one more island of the run.</summary>
    public bool TryTake(long run, SearchFootprint footprint)
    {
        lock (islandsOfRun)
        {
            var islands = islandsOfRun.GetValueOrDefault(run) + 1;
            var bytes = CostOfLast(islands, footprint);
            if (bytes > limit - held)
                return false;
            (islandsOfRun[run], held) = (islands, held + bytes);
            return true;
        }
    }

    public void Release(long run, SearchFootprint footprint)
    {
        lock (islandsOfRun)
        {
            held -= CostOfLast(islandsOfRun[run], footprint);
            if (--islandsOfRun[run] == 0)
                islandsOfRun.Remove(run);
        }
    }

    private long CostOfLast(int islands, SearchFootprint run) =>
        NodeCapacity.NeedOf(run, islands, threads) - (islands > 1 ? NodeCapacity.NeedOf(run, islands - 1, threads) : 0);
}
