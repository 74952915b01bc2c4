using Atoll.Cluster.Http;
using Atoll.Jobs;
using Microsoft.AspNetCore.Http;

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

    /// <summary>For a job that is only read or checked, the size of its search is of no account.</summary>
    /// <exception cref="RequestRefusedException">It exceeds a limit.</exception>
    public Job Admit(Job job, bool isSearched = true) =>
        (Over(job.Targets.Count, Targets, "targets") ?? (isSearched ? SearchExcess(job) : null)) is { } excess
            ? throw new RequestRefusedException(StatusCodes.Status422UnprocessableEntity, "over-limit", excess)
            : job;

    private string? SearchExcess(Job job) =>
        Over(job.Search.Islands, Islands, "islands")
        ?? Over(job.Search.Population, Population, "candidates on each island")
        ?? Over((long)job.Search.Islands * job.Search.Population, Candidates, "candidates on all islands together");

    private static string? Over(long found, int most, string things) =>
        found > most ? $"The job has {found} {things}, but this node accepts at most {most}." : null;
}
