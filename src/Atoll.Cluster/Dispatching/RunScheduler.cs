using Atoll.Cluster.Capacity;
using Atoll.Cluster.Runs;

namespace Atoll.Cluster.Dispatching;

/// <summary>Chooses the runs that are to be awake: the oldest, as far as they fit.</summary>
internal static class RunScheduler
{
    /// <summary>After this many crashes in a row, runs take turns, so that only the one at fault is failed.</summary>
    private const int CrashesOfSuspect = 2;

    /// <summary>
    /// A run may overtake one that waits for memory, but only in the room that this will leave. One that is to end
    /// takes no room, since it starts no islands.
    /// </summary>
    public static IEnumerable<UnfinishedRun> Choose(
        IEnumerable<UnfinishedRun> oldestFirst, ClusterCapacity capacity, int maxRunning)
    {
        var (count, used, spare, hasSuspect) = (0, 0.0, double.PositiveInfinity, false);
        foreach (var run in oldestFirst)
        {
            var isSuspect = run.Crashes >= CrashesOfSuspect;
            if (run.IsCancelled || run.Crashes >= UnfinishedRun.MostCrashes)
                yield return run;
            else if (count < maxRunning && !(isSuspect && hasSuspect) && TryTakeRoom(run))
                yield return run;
        }

        bool TryTakeRoom(UnfinishedRun run)
        {
            var share = run.Footprint is null ? 0 : capacity.ShareOf(run.Footprint);
            if (share > ClusterCapacity.MostForOneRun)
                return false;
            if (share > Math.Min(1 - used, spare))
            {
                spare = Math.Min(spare, 1 - share);
                return false;
            }

            (count, used, spare) = (count + 1, used + share, spare - share);
            hasSuspect |= run.Crashes >= CrashesOfSuspect;
            return true;
        }
    }
}
