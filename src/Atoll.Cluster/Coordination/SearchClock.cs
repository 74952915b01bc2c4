namespace Atoll.Cluster.Coordination;

/// <summary>A run's seconds of search, which leave out the time when it was paused or had no coordinator.</summary>
/// <param name="Earlier">The seconds up to <paramref name="RunningSince"/>, or all of them while that is null.</param>
internal readonly record struct SearchClock(double Earlier, TimeSpan? RunningSince = null)
{
    public double SecondsAt(TimeSpan now) => Earlier + (now - (RunningSince ?? now)).TotalSeconds;

    public SearchClock Started(TimeSpan now) => this with { RunningSince = RunningSince ?? now };

    public SearchClock Stopped(TimeSpan now) => new(SecondsAt(now));
}
