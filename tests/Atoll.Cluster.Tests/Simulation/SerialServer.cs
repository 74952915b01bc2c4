namespace Atoll.Cluster.Tests.Simulation;

/// <summary>Something that does one thing at a time, such as an actor or the database, and counts its load.</summary>
internal sealed class SerialServer(SimulatedClock clock)
{
    private TimeSpan busyUntil;
    private int waiting;

    public TimeSpan Busy { get; private set; }

    /// <summary>The most that have waited or been served at once.</summary>
    public int MostAtOnce { get; set; }

    public void Serve(double seconds, Action done)
    {
        if (seconds == 0 && waiting == 0)
        {
            done();
            return;
        }

        var time = TimeSpan.FromTicks((long)Math.Round(seconds * TimeSpan.TicksPerSecond));
        (busyUntil, Busy) = ((busyUntil > clock.Now ? busyUntil : clock.Now) + time, Busy + time);
        MostAtOnce = Math.Max(MostAtOnce, ++waiting);
        clock.After(busyUntil - clock.Now, () =>
        {
            waiting--;
            done();
        });
    }
}
