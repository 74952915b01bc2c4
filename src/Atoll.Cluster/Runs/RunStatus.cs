using Atoll.Evolution.Runs;

namespace Atoll.Cluster.Runs;

/// <param name="Progress">Null before the first epoch is counted.</param>
/// <param name="Error">Why it failed.</param>
internal sealed record RunStatus(
    string RunId, string Name, RunState State, DateTimeOffset Submitted, RunProgress? Progress, string? Error)
{
    /// <summary>Why the cluster's present nodes cannot take a queued run; null if it only awaits its turn.</summary>
    public string? Waiting { get; init; }
}
