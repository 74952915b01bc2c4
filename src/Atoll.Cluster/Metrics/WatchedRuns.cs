using Atoll.Evolution.Runs;

namespace Atoll.Cluster.Metrics;

/// <param name="Advanced">When an epoch was last counted, or when the coordinator began here.</param>
/// <param name="Checkpointed">When a checkpoint was last stored, or when the coordinator began here.</param>
internal sealed record WatchedRun(string Id, RunOutcome Outcome, long Advanced, long Checkpointed)
{
    public bool IsActive => Outcome.Stop is null;
}

/// <summary>
/// The runs whose series this node owns: those that it coordinates, and the latest that ended here, which stay long
/// enough for a scrape to see how they ended. Safe for any thread.
/// </summary>
internal sealed class WatchedRuns(TimeProvider clock)
{
    public const int MostEnded = 100;

    public static readonly TimeSpan EndedRetention = TimeSpan.FromMinutes(5);

    private readonly Dictionary<string, WatchedRun> runs = [];
    private readonly Lock gate = new();
    private long arrivals;

    /// <summary>How many runs have ever been watched.</summary>
    public long Arrivals => Volatile.Read(ref arrivals);

    /// <returns>Whether this news ends the run.</returns>
    public bool Advance(string id, RunOutcome outcome)
    {
        lock (gate)
        {
            var now = clock.GetTimestamp();
            var known = runs.GetValueOrDefault(id);
            if (known is null)
                arrivals++;
            runs[id] = known is { IsActive: true }
                ? known with
                {
                    Outcome = outcome,
                    Advanced = outcome.Stop is null && outcome.Epochs <= known.Outcome.Epochs ? known.Advanced : now,
                }
                : new(id, outcome, now, now);
            if (outcome.Stop is null)
                return false;
            Sweep();
            return known?.IsActive ?? true;
        }
    }

    public void Checkpointed(string id)
    {
        lock (gate)
        {
            if (runs.TryGetValue(id, out var run))
                runs[id] = run with { Checkpointed = clock.GetTimestamp() };
        }
    }

    /// <summary>A run that has not ended is now another node's to show.</summary>
    public void Release(string id)
    {
        lock (gate)
        {
            if (runs.TryGetValue(id, out var run) && run.IsActive)
                runs.Remove(id);
        }
    }

    public IReadOnlyList<WatchedRun> Snapshot()
    {
        lock (gate)
        {
            Sweep();
            return [.. runs.Values];
        }
    }

    public double SecondsSince(long timestamp) => clock.GetElapsedTime(timestamp).TotalSeconds;

    private void Sweep()
    {
        var ended = runs.Values.Where(run => !run.IsActive).OrderByDescending(run => run.Advanced);
        var spent = ended.Where(
            (run, place) => place >= MostEnded || clock.GetElapsedTime(run.Advanced) > EndedRetention);
        foreach (var run in spent.ToList())
            runs.Remove(run.Id);
    }
}
