using Akka.Actor;
using Atoll.Cluster.Protocol;
using Atoll.Cluster.Storage;

namespace Atoll.Cluster.Actors;

/// <summary>
/// The cluster's one keeper of the queue. Every tick it wakes the coordinators of the oldest unfinished runs, which
/// starts those that are new and revives those that were lost. It has no state of its own.
/// </summary>
internal sealed class DispatcherActor(RunTable table, IActorRef coordinators, int maxRunning, ActorServices services)
    : UntypedActor, IWithTimers
{
    private const int TicksBetweenSweeps = 10;

    /// <summary>As last read. While the database is down, these runs are kept awake.</summary>
    private List<WakeRun> unfinished = [];
    private bool reading, outdated;
    private long ticks;

    public ITimerScheduler Timers { get; set; } = null!;

    protected override void PreStart() =>
        Timers.StartPeriodicTimer(nameof(Tick), new Tick(), TimeSpan.Zero, services.Timings.Tick);

    protected override void OnReceive(object message)
    {
        switch (message)
        {
            case Tick:
                Wake(Due());
                Read(sweep: ticks++ % TicksBetweenSweeps == 0);
                break;
            case QueueChanged:
                Read(sweep: false);
                break;
            case Reading done:
                var awake = Due().ToHashSet();
                (unfinished, reading) = (done.Runs ?? unfinished, false);
                Wake(Due().Where(run => !awake.Contains(run)));
                services.Observer.QueueChanged(Math.Max(0, unfinished.Count - maxRunning));
                if (outdated)
                    Read(sweep: false);
                break;
        }
    }

    protected override void PostStop() => services.Observer.QueueChanged(null);

    private IEnumerable<WakeRun> Due() => unfinished.Where((run, place) => place < maxRunning || run.Cancel);

    private void Wake(IEnumerable<WakeRun> runs)
    {
        foreach (var run in runs)
            coordinators.Tell(run, ActorRefs.NoSender);
    }

    private void Read(bool sweep)
    {
        outdated = reading;
        if (!reading)
            ReadAsync(sweep).PipeTo(Self, success: runs => new Reading(runs), failure: _ => new Reading(null));
        reading = true;
    }

    private async Task<List<WakeRun>> ReadAsync(bool sweep)
    {
        if (sweep)
            await table.SweepAsync();
        return await table.UnfinishedAsync();
    }

    private sealed record Tick;

    private sealed record Reading(List<WakeRun>? Runs);
}
