using Atoll.Cluster.Protocol;
using Atoll.Cluster.Runs;
using Atoll.Cluster.StateMachines;
using Atoll.Evolution.Runs;
using static Atoll.Cluster.Coordination.CoordinatorState;

namespace Atoll.Cluster.Coordination;

/// <summary>
/// The protocol of one run's coordinator, from its lease to its result. It begins an attempt for each stage, and
/// another from the last checkpoint whenever an island is lost.
/// </summary>
/// <param name="serial">The run's serial number.</param>
/// <param name="isUnattended">See <see cref="IRunStore.IsUnattended"/>.</param>
internal sealed class CoordinatorStateMachine(long serial, ProtocolTimings timings, bool isUnattended) : StateMachine
{
    private readonly RunRecovery recovery = new(isUnattended);

    // Either may be asked for before the search has begun.
    private WakeRun? cancellation;
    private PauseReason? pause;

    public CoordinatorState State { get; private set; } = new Dormant();

    private StageAttempt? Attempt => (State as Coordinating)?.Attempt ?? (State as StoringResult)?.Last;

    protected override void Apply(object input, Transition step)
    {
        // Not before the first message, since the timer stops a coordinator that has no run.
        if (State is Dormant && input is IToCoordinator or IAttemptNews)
            step.Emit(new SetTimer(timings.Tick));
        try
        {
            if (input is EffectResult result)
                OnResult(result, step);
            else
                OnMessage(input, step);
        }
        catch (Exception exception) when (State is { Lease: not null } and not StoringResult)
        {
            // The rules are pure, so a restart would only throw again.
            End(StopReason.Failed, step, exception);
        }
    }

    private void OnMessage(object message, Transition step)
    {
        switch (State, message)
        {
            case (Coordinating { Attempt: var attempt }, IAttemptNews news) when news.Attempt == attempt.Number:
                OnNews(attempt, news, step);
                break;
            case (_, WakeRun wake):
                Wake(wake, step);
                break;
            case (_, AskProgress question):
                step.Emit(new SendToPeer(step.Sender, Attempt?.Answer(question, step.Now) ?? new()));
                break;
            case (_, InterruptRun or HandOver):
                Pause(message is HandOver ? PauseReason.HandOver : PauseReason.Interrupt, step);
                break;
            case (_, DropRun) or (Dormant, TimerFired):
                Resign(step);
                break;
            case (StoringResult { AwaitsRetry: true } storing, TimerFired):
                State = storing with { AwaitsRetry = false };
                step.Emit(storing.Request);
                break;
            case (not StoringResult, TimerFired):
                Tick(step);
                break;
            case ({ Lease.RunId: var runId }, MachineStopped):
                step.Emit(new NotifyObserver(observer => observer.CoordinatorStopped(runId)));
                break;
        }
    }

    private void OnResult(EffectResult result, Transition step)
    {
        switch (State, result)
        {
            case (AcquiringLease, LeaseAnswered { Lease: { } lease }):
                State = new LoadingPlan(lease);
                step.Emit(new LoadPlan());
                break;
            case (AcquiringLease, LeaseDeclined):
                State = new Dormant();
                break;
            case (LoadingPlan { Held.Resumes: true } loading, PlanLoaded loaded):
                State = new LoadingCheckpoint(new(loading.Held, loaded.Plan, timings));
                step.Emit(new LoadCheckpoint(CheckpointRound.RecordName, Checkpoint: null));
                break;
            case (LoadingPlan loading, PlanLoaded loaded):
                PrepareFirstAttempt(AttemptStart.Beginning(new(loading.Held, loaded.Plan, timings)), step);
                break;
            case (LoadingPlan or LoadingCheckpoint, EffectFailed { Cause: not InvalidDataException }) when isUnattended:
            case (AcquiringLease, _) or (StoringResult, ResultStored):
                step.Emit(new StopMachine());
                break;
            case (LoadingCheckpoint loading, CheckpointLoaded loaded):
                var record = loaded.Record as CoordinatorRecord;
                PrepareFirstAttempt(recovery.AfterLostCoordinator(loading.Run, record, step), step);
                break;
            case (LoadingCheckpoint loading, EffectFailed failed):
                PrepareFirstAttempt(recovery.AfterUnreadableCheckpoint(loading.Run, failed.Cause, step), step);
                break;
            case (ReadyToSearch { Start: var start }, ClockRead):
                step.Emit(CoordinatorLog.Began(start.Run.Lease.RunId, start.Aggregator.Outcome.Epochs));
                BeginAttempt(start, step);
                break;
            case (Coordinating { Attempt: var attempt }, { Effect: StoreCheckpoint store })
                when store.Checkpoint == attempt.Round?.Number:
                EndCheckpoint(attempt, (result as EffectFailed)?.Cause.Message, step);
                break;
            case (Coordinating, RenewalAnswered { IsHeld: false }):
                Resign(step);
                break;
            case (StoringResult storing, EffectFailed { Effect: StoreResult, Cause.Message: var error }):
                State = storing with { AwaitsRetry = true, Error = error };
                if (error != storing.Error)
                    step.Emit(CoordinatorLog.ResultWaits(storing.Request.Lease.RunId, error));
                step.Emit(new SetTimer(timings.Tick));
                break;
            case (LoadingPlan or Coordinating, EffectFailed { Effect: LoadPlan or not Request } failed):
                End(StopReason.Failed, step, failed.Cause);
                break;
        }
    }

    private void OnNews(StageAttempt attempt, IAttemptNews news, Transition step)
    {
        switch (news)
        {
            case GroupReports reports:
                attempt.Take(reports, step.Sender);
                Fold(attempt, step);
                break;
            case EpochReports reports:
                attempt.Take(reports);
                Fold(attempt, step);
                break;
            case EpochFailed failure:
                attempt.Take(failure);
                Fold(attempt, step);
                break;
            case IslandMoving moving:
                attempt.Move(moving, step);
                break;
            case IslandNotStarted absent:
                attempt.StartIsland(absent.Island, step);
                break;
            case BatchSaved saved when attempt.Round is { } round && saved.Checkpoint == round.Number:
                if (saved.HasError)
                    EndCheckpoint(attempt, saved.Error, step);
                else if (round.Confirm(saved.Batch, step.Now))
                    step.Emit(new StoreCheckpoint(CheckpointRound.RecordName, round.Number, round.Record));
                break;
            case IslandCannotResume lost:
                BeginAttempt(recovery.AfterLostIsland(attempt, lost, step), step);
                break;
        }
    }

    private void Wake(WakeRun wake, Transition step)
    {
        cancellation ??= wake.Cancel || wake.HasFailure ? wake : null;
        if (cancellation is not null && State is Coordinating { Attempt.IsPausing: false })
            Cancel(step);
        if (State is not Dormant)
            return;
        State = new AcquiringLease();
        step.Emit(new AcquireLease(serial));
    }

    private void Cancel(Transition step)
    {
        var failure = cancellation!.HasFailure ? new SearchFailedException(cancellation.Failure) : null;
        End(failure is null ? StopReason.Cancelled : StopReason.Failed, step, failure);
    }

    /// <summary>Building the stage has taken time, which is not to count as search.</summary>
    private void PrepareFirstAttempt(AttemptStart start, Transition step)
    {
        State = new ReadyToSearch(start);
        step.Emit(new ReadClock());
    }

    private void BeginAttempt(AttemptStart start, Transition step)
    {
        var (run, aggregator, from) = start;
        var attempt = new StageAttempt(run, aggregator, from, step.Now);
        (State, run.Clock) = (new Coordinating(attempt), run.Clock.Started(step.Now));
        attempt.ShowProgress(step);
        if (cancellation is not null)
        {
            Cancel(step);
            return;
        }

        attempt.StartIslands(step);
        if (pause is not null)
            attempt.Pause(step);
    }

    private void Fold(StageAttempt attempt, Transition step)
    {
        if (attempt.Fold(step) is { } reason)
        {
            End(reason, step);
        }
        else if (attempt.StageIsOver)
        {
            attempt.Run.RollbackPoint = attempt.Run.Record(attempt.Aggregator, 0, step.Now);
            BeginAttempt(new(attempt.Run, attempt.Aggregator, From: null), step);
        }
    }

    private void Tick(Transition step)
    {
        // The time limit does not wait for the end of an epoch, which on a large problem may be far off.
        var left = Attempt?.SecondsLeftAt(step.Now) ?? double.PositiveInfinity;
        var isLast = left > 0 && left < timings.Tick.TotalSeconds;
        step.Emit(new SetTimer(isLast ? TimeSpan.FromSeconds(left + 0.001) : timings.Tick));
        var timeout = pause is null ? timings.CheckpointTimeout : timings.PauseTimeout;
        if (Attempt is { Round: { } round } && step.Now - round.LastHeard > timeout)
            EndCheckpoint(Attempt, "The islands did not answer in time.", step);
        else if (left <= 0)
            End(StopReason.Time, step);
        else
            Attempt?.Tick(step);
    }

    private void Pause(PauseReason reason, Transition step)
    {
        pause = reason;
        if (State is Coordinating { Attempt: { IsPausing: false } attempt })
            attempt.Pause(step);
        else if (State is Dormant || (Attempt is null && State is not StoringResult && reason is PauseReason.HandOver))
            step.Emit(new StopMachine());
    }

    private void EndCheckpoint(StageAttempt attempt, string? error, Transition step)
    {
        attempt.EndCheckpoint(error, step);
        if (pause is PauseReason.Interrupt)
            End(StopReason.Interrupted, step);
        else if (pause is PauseReason.HandOver)
            step.Emit(new StopMachine());
    }

    private void End(StopReason reason, Transition step, Exception? failure = null)
    {
        var (lease, attempt) = (State.Lease!, Attempt);
        attempt?.Halt(reason, step);
        if (failure is not null)
            step.Emit(CoordinatorLog.Failed(lease.RunId, failure));
        var seconds = attempt?.Run.Clock.SecondsAt(step.Now) ?? 0;
        var request = new StoreResult(lease, new(attempt?.Aggregator.Outcome, seconds, failure));
        State = new StoringResult(request, attempt);
        step.Emit(request);
        attempt?.StopIslands(step);
    }

    /// <summary>The run is not, or is no longer, this coordinator's.</summary>
    private void Resign(Transition step)
    {
        Attempt?.StopIslands(step);
        step.Emit(new StopMachine());
    }
}
