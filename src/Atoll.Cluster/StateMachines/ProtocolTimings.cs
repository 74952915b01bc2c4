namespace Atoll.Cluster.StateMachines;

/// <param name="Tick">How often a coordinator repeats its orders, and so how soon it mends a lost message.</param>
/// <param name="ReportInterval">How much search a group gathers into one message to its coordinator.</param>
internal sealed record ProtocolTimings(TimeSpan Tick, TimeSpan ReportInterval, TimeSpan CheckpointInterval)
{
    /// <summary>How long a run that must stop waits for the next sign of life from its last checkpoint.</summary>
    public TimeSpan PauseTimeout { get; init; } = TimeSpan.FromSeconds(15);

    /// <summary>The same for any other checkpoint. It is longer than any timeout of the store.</summary>
    public TimeSpan CheckpointTimeout { get; init; } = TimeSpan.FromSeconds(150);

    public static ProtocolTimings OfCluster(TimeSpan checkpointInterval) =>
        new(TimeSpan.FromMilliseconds(500), TimeSpan.FromMilliseconds(150), checkpointInterval);
}
