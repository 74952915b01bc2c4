using System.Diagnostics;
using Akka.Actor;
using Akka.Event;
using Atoll.Cluster.Protocol;
using Atoll.Cluster.Runs;
using Atoll.Cluster.Searching;
using Atoll.Evolution.Plans;
using Atoll.Evolution.Runs;

namespace Atoll.Cluster.Actors;

/// <summary>
/// Owns one run, from its lease to its result. It counts the islands' reports in epoch order, tells them how far they
/// may run, and decides when to stop. Its checkpoints are in CoordinatorActor.Checkpoints.cs.
/// </summary>
internal sealed partial class CoordinatorActor(ActorServices services, long serial) : UntypedActor, IWithTimers
{
    private static readonly TimeSpan ShowEvery = TimeSpan.FromMilliseconds(100);

    private readonly ILoggingAdapter log = Context.GetLogger();
    private readonly CachedRun run = services.Runs.Enter(serial);
    private readonly Stopwatch clock = new();
    private Phase phase;
    private RunLease lease = null!;
    private SearchPlan plan = null!;
    private Archipelago islands = null!;

    /// <summary>Null until the search begins.</summary>
    private Attempt? attempt;

    /// <summary>Numbers attempts, orders and checkpoints.</summary>
    private long counter;
    private double earlierSeconds;
    private long lastShown;
    private bool cancelled, advanced;

    private enum Phase
    {
        Vacant,
        Opening,
        Searching,

        /// <summary>Taking a last checkpoint, in order to stop.</summary>
        Pausing,
        Closing,
    }

    public ITimerScheduler Timers { get; set; } = null!;

    private double Seconds => earlierSeconds + clock.Elapsed.TotalSeconds;

    private RunProgress Progress => RunProgress.Of(attempt!.Aggregator.Outcome, plan.Settings.Stop, Seconds);

    protected override void OnReceive(object message)
    {
        // Not before the first message, since a tick stops a coordinator that has no run.
        if (phase is Phase.Vacant && message is not Tick)
            Timers.StartPeriodicTimer(nameof(Tick), new Tick(), services.Timings.Tick);
        try
        {
            Handle(message);
        }
        catch (Exception exception) when (phase is Phase.Opening or Phase.Searching or Phase.Pausing && lease is not null)
        {
            // The rules are pure, so a restart would only throw again.
            End(StopReason.Failed, exception);
        }
    }

    protected override void PostStop()
    {
        services.Runs.Leave(serial);
        services.Coordinators.TryRemove(Self, out _);
        if (lease is not null)
            services.Observer.CoordinatorStopped(lease.RunId);
    }

    protected override SupervisorStrategy SupervisorStrategy() => Akka.Actor.SupervisorStrategy.StoppingStrategy;

    private void Handle(object message)
    {
        switch (message)
        {
            case IFromIsland news when phase is Phase.Searching or Phase.Pausing && news.Attempt == attempt!.Number:
                Hear(attempt, news);
                break;
            case Continuation continuation:
                continuation.Run();
                break;
            case WakeRun wake:
                Wake(wake.Cancel);
                break;
            case AskProgress:
                var counted = attempt?.Aggregator.Outcome.Epochs > 0;
                Sender.Tell(new ProgressAnswer { Progress = counted ? Progress.ToRecord() : null });
                break;
            case Tick:
                OnTick();
                break;
            case Interrupt or HandOver:
                Pause(interrupted: message is Interrupt);
                break;
            case DropRun:
                Retire();
                break;
        }
    }

    private void Wake(bool cancel)
    {
        cancelled |= cancel;
        if (phase is Phase.Searching && cancelled)
            End(StopReason.Cancelled);
        if (phase is not Phase.Vacant || services.IsLeaving)
            return;
        phase = Phase.Opening;
        services.Coordinators[Self] = serial;
        Self.When(services.RunStore.AcquireLeaseAsync(serial), _ => Context.Stop(Self), Open);
    }

    private void Open(RunLease? granted)
    {
        if (granted is null)
        {
            Context.Stop(Self);
            return;
        }

        lease = granted;
        counter = lease.Term << 40;
        Self.When(run.PlanAsync(), CannotOpen, loaded =>
        {
            (plan, islands) = (loaded, new(services.Islands, serial, loaded.Settings.Islands));
            if (lease.Resumes)
                Restore();
            else
                Begin(new(plan), 0);
        });
    }

    private void CannotOpen(Exception cause)
    {
        if (services.RunStore.IsUnattended && cause is not InvalidDataException)
            Context.Stop(Self);
        else
            End(StopReason.Failed, cause);
    }

    /// <summary>Starts every island afresh, from a checkpoint or, if that is 0, from its seed.</summary>
    private void Begin(RunAggregator aggregator, long checkpoint)
    {
        if (attempt is null)
            log.Info("Coordinating run {RunId} from epoch {Epoch}.", lease.RunId, aggregator.Outcome.Epochs);
        (phase, round, advanced) = (Phase.Searching, null, true);
        attempt = new(++counter, aggregator, checkpoint, services.Timings.ReportInterval);
        clock.Start();
        Show();
        if (cancelled)
        {
            End(StopReason.Cancelled);
            return;
        }

        run.Share(attempt.Stage, attempt.Search);
        islands.StartAll(attempt, NewOrders());
        if (stopping)
            Pause(wasInterrupted);
    }

    private void Hear(Attempt current, IFromIsland news)
    {
        switch (news)
        {
            case EpochReports reports:
                current.Take(reports);
                Fold(current);
                break;
            case EpochFailed failure:
                current.Take(failure);
                Fold(current);
                break;
            case IslandMoving moving:
                current.InTransit[news.Island] = moving;
                islands.Start(current, news.Island, NewOrders());
                break;
            case IslandNotStarted:
                islands.Start(current, news.Island, NewOrders());
                break;
            case IslandSaved saved:
                Confirm(saved);
                break;
            case IslandCannotResume stranded:
                RollBack(stranded);
                break;
        }
    }

    private void Fold(Attempt current)
    {
        var aggregator = current.Aggregator;
        while (phase is Phase.Searching && current.TryFold())
        {
            advanced = true;
            if ((aggregator.Stop ?? (Seconds >= plan.Settings.Stop.Seconds ? StopReason.Time : null)) is { } reason)
            {
                End(reason);
                return;
            }

            if (current.StageIsOver)
            {
                fallback = Record(aggregator, 0);
                Begin(aggregator, 0);
                return;
            }

            if (aggregator.Epoch == 1 || Stopwatch.GetElapsedTime(lastShown) >= ShowEvery)
                Show();
            if (Seconds >= checkpointDue && round is null)
                BeginCheckpoint(current);
        }

        if (current.TryEndLeg())
            Direct(stalled: false);
    }

    private void OnTick()
    {
        if (phase is Phase.Vacant)
        {
            Context.Stop(Self);
        }
        else if (phase is Phase.Pausing && Stopwatch.GetElapsedTime(round!.LastHeard) > services.Timings.PauseTimeout)
        {
            EndCheckpoint(round, "The islands did not answer in time.");
        }
        else if (phase is Phase.Searching or Phase.Pausing)
        {
            Direct(stalled: !advanced);
            advanced = false;
        }
    }

    private Orders NewOrders() => new()
    {
        Attempt = attempt!.Number,
        Number = ++counter,
        Folded = attempt.Aggregator.Epoch,
        Horizon = phase is Phase.Pausing ? 0 : attempt.Horizon,
        Stride = attempt.Stride,
        Checkpoint = round?.Record.Checkpoint ?? 0,
        CheckpointFolded = round?.Folded ?? 0,
        Committed = committed,
    };

    private void Direct(bool stalled) => islands.Direct(NewOrders(), stalled);

    private void Show()
    {
        var (outcome, progress) = (attempt!.Aggregator.Outcome, Progress);
        lastShown = Stopwatch.GetTimestamp();
        services.Observer.RunAdvanced(lease.RunId, outcome with { Share = progress.Share });
        if (outcome.Epochs > 0)
            services.RunStore.ShowProgress(progress);
    }

    private void End(StopReason reason, Exception? failure = null)
    {
        phase = Phase.Closing;
        clock.Stop();
        attempt?.Aggregator.Halt(reason);
        if (attempt is not null)
            Show();
        if (failure is not null)
            log.Error(failure, "Run {RunId} failed: {Error}", lease.RunId, failure.Message);
        Close(new(attempt?.Aggregator.Outcome, Seconds, failure));
        if (attempt is not null)
            islands.Dismiss(attempt);
    }

    /// <summary>The result exists only here until it is stored, so an outage is waited out.</summary>
    private void Close(RunEnding ending) => Self.When(
        services.RunStore.StoreResultAsync(lease, ending),
        _ => Timers.StartSingleTimer(nameof(Close), new Continuation(() => Close(ending)), services.Timings.Tick),
        () => Context.Stop(Self));

    /// <summary>The run is no longer this coordinator's.</summary>
    private void Retire()
    {
        if (attempt is not null)
            islands.Dismiss(attempt);
        Context.Stop(Self);
    }

    /// <summary>Ends a local run with its best so far, after a checkpoint from which it can be resumed.</summary>
    public sealed record Interrupt;

    private sealed record Tick;
}
