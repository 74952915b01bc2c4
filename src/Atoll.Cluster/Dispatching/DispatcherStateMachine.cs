using Atoll.Cluster.Capacity;
using Atoll.Cluster.Protocol;
using Atoll.Cluster.Runs;
using Atoll.Cluster.StateMachines;
using Microsoft.Extensions.Logging;

namespace Atoll.Cluster.Dispatching;

/// <summary>
/// The protocol of the cluster's one keeper of the queue. Every tick it wakes the coordinators of the runs that are
/// due, which starts those that are new and revives those that were lost, and puts back any that no longer are.
/// </summary>
internal sealed class DispatcherStateMachine(int maxRunning, TimeSpan tick) : StateMachine
{
    private const int TicksBetweenSweeps = 20;

    /// <summary>As last read. While the database is down, these runs are kept awake.</summary>
    private IReadOnlyList<UnfinishedRun> unfinished = [];
    private List<UnfinishedRun> due = [];
    private ClusterCapacity capacity = new([]);
    private QueueReadState read;
    private long ticks;

    private enum QueueReadState
    {
        Done,
        UnderWay,

        /// <summary>The read under way may miss a change, so another is to follow it.</summary>
        Outdated,
    }

    protected override void Apply(object input, Transition step)
    {
        switch (input)
        {
            case MachineStarted or TimerFired:
                step.Emit(new SetTimer(tick));
                Schedule();
                due.ForEach(run => step.Emit(new SendToCoordinator(WakeFor(run))));
                BeginRead(sweep: ticks++ % TicksBetweenSweeps == 0, step);
                break;
            case CapacityRead news:
                capacity = news.Capacity;
                break;
            case QueueChanged:
                BeginRead(sweep: false, step);
                break;
            case EffectResult { Effect: ReadQueue } result:
                EndRead((result as QueueRead)?.Unfinished ?? unfinished, step);
                break;
            case EffectFailed { Effect: RequeueRun requeue, Cause.Message: var error }:
                step.Emit(new WriteLog(
                    LogLevel.Warning, "Run {RunId} could not be put back in the queue. {Error}", requeue.RunId, error));
                break;
            case MachineStopped:
                step.Emit(new NotifyObserver(observer => observer.QueueChanged(null)));
                break;
        }
    }

    private static WakeRun WakeFor(UnfinishedRun run) => run.Crashes < UnfinishedRun.MostCrashes
        ? new() { Run = run.Serial, Cancel = run.IsCancelled }
        : new() { Run = run.Serial, Failure = UnfinishedRun.CrashReason };

    private void Schedule() => due = [.. RunScheduler.Choose(unfinished, capacity, maxRunning)];

    private void BeginRead(bool sweep, Transition step)
    {
        if (read is QueueReadState.Done)
            step.Emit(new ReadQueue(sweep));
        read = read is QueueReadState.Done ? QueueReadState.UnderWay : QueueReadState.Outdated;
    }

    private void EndRead(IReadOnlyList<UnfinishedRun> runs, Transition step)
    {
        var (awake, wasOutdated) = (due.Select(WakeFor).ToHashSet(), read is QueueReadState.Outdated);
        var isFresh = runs != unfinished;
        (unfinished, read) = (runs, QueueReadState.Done);
        Schedule();
        foreach (var run in runs.Except(due).Where(run => run.IsRunning && isFresh))
            PutBack(run, step);
        foreach (var wake in due.Select(WakeFor).Where(wake => !awake.Contains(wake)))
            step.Emit(new SendToCoordinator(wake));
        var queued = runs.Count - due.Count;
        step.Emit(new NotifyObserver(observer => observer.QueueChanged(queued)));
        if (wasOutdated)
            BeginRead(sweep: false, step);
    }

    private void PutBack(UnfinishedRun run, Transition step)
    {
        var reason = (run.Footprint is null ? null : capacity.Shortage(run.Footprint)) ?? "Other runs go first.";
        step.Emit(new WriteLog(LogLevel.Warning, "Run {RunId} goes back to the queue. {Reason}", run.RunId, reason));
        step.Emit(new RequeueRun(run.Serial, run.RunId));
        step.Emit(new SendToCoordinator(new DropRun { Run = run.Serial }));
    }
}
