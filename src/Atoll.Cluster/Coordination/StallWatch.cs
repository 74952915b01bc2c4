namespace Atoll.Cluster.Coordination;

/// <summary>Tells a run that has stalled from one whose epochs only take long.</summary>
/// <param name="LastCount">When an epoch was last counted, or the attempt began.</param>
/// <param name="Gap">How long after the count before it that was.</param>
internal readonly record struct StallWatch(TimeSpan LastCount, TimeSpan Gap = default)
{
    private const int Gaps = 3, MostTicks = 10;

    public StallWatch Counted(TimeSpan now) => new(now, now - LastCount);

    public bool IsStalled(TimeSpan now, TimeSpan tick) =>
        now - LastCount >= Math.Clamp(Gaps * (Gap / tick), 1, MostTicks) * tick;
}
