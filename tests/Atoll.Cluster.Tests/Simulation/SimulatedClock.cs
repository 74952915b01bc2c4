namespace Atoll.Cluster.Tests.Simulation;

/// <summary>Time that jumps from one event to the next. Events of the same moment keep their order.</summary>
internal sealed class SimulatedClock
{
    private readonly PriorityQueue<Action, (TimeSpan Due, long Order)> events = new();
    private long scheduled;

    public TimeSpan Now { get; private set; }

    public void After(TimeSpan delay, Action action) => events.Enqueue(action, (Now + delay, scheduled++));

    /// <returns>False if the limit came first, or nothing was left to happen.</returns>
    public bool RunUntil(Func<bool> condition, TimeSpan limit)
    {
        while (!condition())
        {
            if (!events.TryDequeue(out var action, out var when) || when.Due > limit)
                return false;
            Now = when.Due;
            action();
        }

        return true;
    }
}
