using Atoll.Evolution.Plans;

namespace Atoll.Cluster.Runs;

/// <summary>A run in the queue.</summary>
/// <param name="Serial">Unlike its id, it is never used again.</param>
internal sealed record UnfinishedRun(long Serial, string RunId)
{
    /// <summary>After this many crashes in a row, a run is failed.</summary>
    public const int MostCrashes = 4;

    /// <summary>It has been woken, and not put back.</summary>
    public bool IsRunning { get; init; }

    public bool IsCancelled { get; init; }

    /// <summary>How many nodes have crashed while it was running, since it last stored a checkpoint.</summary>
    public int Crashes { get; init; }

    /// <summary>Null for a run of format 1, until it has been worked out.</summary>
    public SearchFootprint? Footprint { get; init; }

    public static string CrashReason => $"The run was in flight at {MostCrashes} crashes of a node in a row, with no "
        + "checkpoint in between, so it may be their cause. If it is not, resume it.";
}
