using System.Diagnostics;
using Atoll.Cluster.Protocol;

namespace Atoll.Cluster.Searching;

/// <summary>
/// A checkpoint that is being taken: the coordinator's own record, and which islands have stored theirs.
/// </summary>
internal sealed class CheckpointRound(CoordinatorRecord record, int folded)
{
    private readonly HashSet<int> confirmed = [];
    private readonly long began = Stopwatch.GetTimestamp();

    public CoordinatorRecord Record { get; } = record;

    /// <summary>How many epochs of the stage the record's aggregator has counted.</summary>
    public int Folded { get; } = folded;

    public TimeSpan Age => Stopwatch.GetElapsedTime(began);

    /// <summary>When it began, or an island last confirmed.</summary>
    public long LastHeard { get; private set; } = Stopwatch.GetTimestamp();

    /// <summary>True once only: for the island that completes it.</summary>
    public bool Confirm(int island)
    {
        if (!confirmed.Add(island))
            return false;
        LastHeard = Stopwatch.GetTimestamp();
        return confirmed.Count == Record.Islands;
    }
}
