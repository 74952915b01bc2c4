using Atoll.Jobs;

namespace Atoll.Cluster.Api;

/// <summary>The most that a node accepts, so that no one job can exhaust a cluster that others share.</summary>
internal sealed record ApiLimits
{
    public int RequestBytes { get; init; } = 2 << 20;

    public int Targets { get; init; } = 2_000;

    public int Islands { get; init; } = 2_048;

    public int Population { get; init; } = 5_000;

    /// <summary>Islands × population.</summary>
    public int Candidates { get; init; } = 1_000_000;

    /// <summary>The cluster keeps this limit; the API only states it.</summary>
    public int QueuedRuns { get; init; }

    /// <summary>Says which limit the job exceeds, or returns null.</summary>
    public string? Excess(Job job) =>
        Over(job.Targets.Count, Targets, "targets")
        ?? Over(job.Search.Islands, Islands, "islands")
        ?? Over(job.Search.Population, Population, "candidates on each island")
        ?? Over((long)job.Search.Islands * job.Search.Population, Candidates, "candidates on all islands together");

    private static string? Over(long found, int most, string things) =>
        found > most ? $"The job has {found} {things}, but this node accepts at most {most}." : null;
}
