using Atoll.Cluster.Protocol;
using Atoll.Cluster.StateMachines;

namespace Atoll.Cluster.Dispatching;

/// <summary>
/// The protocol of the cluster's one keeper of the queue. Every tick it wakes the coordinators of the oldest unfinished
/// runs, which starts those that are new and revives those that were lost. It stores nothing.
/// </summary>
internal sealed class DispatcherStateMachine(int maxRunning, TimeSpan tick) : StateMachine
{
    private const int TicksBetweenSweeps = 10;

    /// <summary>As last read. While the database is down, these runs are kept awake.</summary>
    private IReadOnlyList<WakeRun> unfinished = [];
    private QueueReadState read;
    private long ticks;

    private enum QueueReadState
    {
        Done,
        UnderWay,

        /// <summary>The read under way may miss a change, so another is to follow it.</summary>
        Outdated,
    }

    private IEnumerable<WakeRun> Due => unfinished.Where((run, place) => place < maxRunning || run.Cancel);

    protected override void Apply(object input, Transition step)
    {
        switch (input)
        {
            case MachineStarted or TimerFired:
                step.Emit(new SetTimer(tick));
                Wake(Due, step);
                BeginRead(sweep: ticks++ % TicksBetweenSweeps == 0, step);
                break;
            case QueueChanged:
                BeginRead(sweep: false, step);
                break;
            case EffectResult { Effect: ReadQueue } result:
                EndRead((result as QueueRead)?.Unfinished ?? unfinished, step);
                break;
            case MachineStopped:
                step.Emit(new NotifyObserver(observer => observer.QueueChanged(null)));
                break;
        }
    }

    private static void Wake(IEnumerable<WakeRun> runs, Transition step)
    {
        foreach (var run in runs)
            step.Emit(new SendToCoordinator(run));
    }

    private void BeginRead(bool sweep, Transition step)
    {
        if (read is QueueReadState.Done)
            step.Emit(new ReadQueue(sweep));
        read = read is QueueReadState.Done ? QueueReadState.UnderWay : QueueReadState.Outdated;
    }

    private void EndRead(IReadOnlyList<WakeRun> runs, Transition step)
    {
        var (awake, wasOutdated) = (Due.ToHashSet(), read is QueueReadState.Outdated);
        (unfinished, read) = (runs, QueueReadState.Done);
        Wake(Due.Where(run => !awake.Contains(run)), step);
        var queued = Math.Max(0, runs.Count - maxRunning);
        step.Emit(new NotifyObserver(observer => observer.QueueChanged(queued)));
        if (wasOutdated)
            BeginRead(sweep: false, step);
    }
}
