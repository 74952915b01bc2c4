namespace Atoll.Cluster.Tests.Simulation;

/// <summary>
/// Time that jumps from one event to the next. Events of the same moment keep their order, and what they await resumes
/// as an event too, never on another thread.
/// </summary>
internal sealed class SimulatedClock : SynchronizationContext
{
    private readonly PriorityQueue<Action, (TimeSpan Due, long Order)> events = new();
    private long scheduled;

    public TimeSpan Now { get; private set; }

    public void After(TimeSpan delay, Action action) => events.Enqueue(action, (Now + delay, scheduled++));

    public override void Post(SendOrPostCallback d, object? state) => After(TimeSpan.Zero, () => d(state));

    /// <summary>Or until the limit, or until nothing is left to happen.</summary>
    public void RunUntil(Func<bool> condition, TimeSpan limit)
    {
        var outer = Current;
        SetSynchronizationContext(this);
        try
        {
            while (!condition() && events.TryDequeue(out var action, out var when) && when.Due <= limit)
            {
                Now = when.Due;
                action();
            }
        }
        finally
        {
            SetSynchronizationContext(outer);
        }
    }
}
