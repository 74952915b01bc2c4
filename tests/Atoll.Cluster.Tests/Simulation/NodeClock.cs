namespace Atoll.Cluster.Tests.Simulation;

/// <summary>The time as one process has it: nothing happens while it is frozen, or once it has ended.</summary>
internal sealed class NodeClock(SimulatedClock clock) : TimeProvider
{
    private readonly Queue<Action> held = [];

    public bool IsFrozen { get; private set; }

    public bool HasEnded { get; set; }

    public override long TimestampFrequency => TimeSpan.TicksPerSecond;

    public override long GetTimestamp() => clock.Now.Ticks;

    public void After(TimeSpan delay, Action action) => clock.After(delay, () => Do(action));

    public void Do(Action action)
    {
        if (IsFrozen)
            held.Enqueue(action);
        else if (!HasEnded)
            action();
    }

    public void FreezeFor(TimeSpan time)
    {
        if (IsFrozen)
            return;
        IsFrozen = true;
        clock.After(time, () =>
        {
            for (IsFrozen = false; held.TryDequeue(out var action);)
                Do(action);
        });
    }

    /// <summary>It fires once, which is all that a delay asks.</summary>
    public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period)
    {
        After(dueTime, () => callback(state));
        return new SpentTimer();
    }

    private sealed class SpentTimer : ITimer
    {
        public bool Change(TimeSpan dueTime, TimeSpan period) => throw new NotSupportedException();

        public void Dispose()
        {
        }

        public ValueTask DisposeAsync() => ValueTask.CompletedTask;
    }
}
