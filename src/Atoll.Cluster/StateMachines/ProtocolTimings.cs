namespace Atoll.Cluster.StateMachines;

/// <param name="Tick">How often a coordinator repeats its orders, and so how soon it mends a lost message.</param>
/// <param name="ReportInterval">How much search an island gathers into one message to its coordinator.</param>
internal sealed record ProtocolTimings(TimeSpan Tick, TimeSpan ReportInterval, TimeSpan CheckpointInterval)
{
    /// <summary>How long a run that must stop waits for the next sign of life from its last checkpoint.</summary>
    public TimeSpan PauseTimeout { get; init; } = TimeSpan.FromSeconds(15);
}
