using Atoll.Cluster.Coordination;
using Atoll.Cluster.Protocol;
using Atoll.Cluster.StateMachines;
using Atoll.Cluster.Tests.Support;
using Atoll.Evolution.Islands;
using Atoll.Evolution.Plans;
using Atoll.Evolution.Runs;

namespace Atoll.Cluster.Tests.Coordination;

/// <summary>The coordinator of two islands. The test is its host and its islands.</summary>
public sealed class CoordinatorStateMachineTests
{
    private static readonly ProtocolTimings Timings = new(
        Tick: TimeSpan.FromSeconds(1), ReportInterval: TimeSpan.Zero, CheckpointInterval: TimeSpan.FromSeconds(5));

    private readonly SearchPlan plan = Searches.Small(100, ("islands", 2), ("topology", "none"), ("time", 60)).Plan;
    private readonly Island[] islands;
    private CoordinatorStateMachine coordinator = new(1, Timings, isUnattended: true);
    private TimeSpan now = TimeSpan.FromHours(1);

    public CoordinatorStateMachineTests() =>
        islands = [.. Enumerable.Range(0, 2).Select(index => new Island(plan.Open(StageStart.First)!, index))];

    private StageAttempt Attempt => Assert.IsType<CoordinatorState.Coordinating>(coordinator.State).Attempt;

    [Fact]
    public void A_tick_says_that_the_run_has_stalled_once_nothing_was_counted_for_a_tick_and_three_epochs()
    {
        Open();
        List<bool> stalled = [After(0.5), After(0.5)];
        ReportEpoch();
        stalled.AddRange(After(1), After(1), After(1));

        Assert.Equal([false, true, false, false, true], stalled);

        bool After(double ticks)
        {
            now += ticks * Timings.Tick;
            return Handle(new TimerFired()).Sent<UpdateOrders>()[0].Stalled;
        }
    }

    [Fact]
    public void The_time_limit_ends_a_run_in_the_middle_of_an_epoch_but_not_before_its_first()
    {
        Open();
        now += TimeSpan.FromSeconds(59.75);
        Assert.Equal(Timings.Tick, Handle(new TimerFired()).One<SetTimer>().Delay);
        ReportEpoch();
        var delay = Handle(new TimerFired()).One<SetTimer>().Delay;
        Assert.Equal(0.25, delay.TotalSeconds, 0.01);

        now += delay;
        var outcome = Handle(new TimerFired()).One<StoreResult>().Ending.Outcome!;
        Assert.Equal((StopReason.Time, 1), (outcome.Stop, outcome.Epochs));
    }

    [Fact]
    public void Its_own_record_is_stored_after_every_islands_and_counts_only_once_it_is_stored()
    {
        Open();
        var number = BeginCheckpoint();

        Assert.Empty(Saved(0, number).Concat(Saved(0, number)));
        var store = Saved(1, number).One<StoreCheckpoint>();
        Assert.Equal(["of 0", "of 1"], ((CoordinatorRecord)store.Record).Batches.Select(batch => batch.Name));
        Assert.Equal(0, Attempt.Run.Committed);

        Assert.Equal(new(true, number, 0), Handle(new CheckpointStored(store)).One<RenewLease>().Checkpoint);
    }

    [Fact]
    public void A_failed_checkpoint_is_deleted_unless_its_own_record_may_have_been_stored()
    {
        Open();
        var number = BeginCheckpoint();
        var early = Handle(new BatchSaved { Attempt = Attempt.Number, Checkpoint = number, Error = "Full." });
        var late = Handle(new EffectFailed(StoreOf(BeginCheckpoint()), new TimeoutException()));

        Assert.Equal([number, 0], early.Concat(late).OfType<RenewLease>().Select(each => each.Checkpoint.Abandoned));
    }

    [Fact]
    public void A_lost_island_takes_all_back_to_the_last_checkpoint_that_was_stored()
    {
        Open();
        var stored = StoreOf(BeginCheckpoint());
        Handle(new CheckpointStored(stored));
        Handle(new EffectFailed(StoreOf(BeginCheckpoint()), new TimeoutException()));
        var lost = new IslandCannotResume { Attempt = Attempt.Number, Island = 1 };

        var starts = Handle(lost).Sent<StartIsland>();

        Assert.Equal(
            [(stored.Checkpoint, 1), (stored.Checkpoint, 1)],
            starts.Select(start => (start.Checkpoint, start.Orders.Folded)));
        Assert.Empty(Handle(lost));
    }

    [Fact]
    public void A_successor_goes_on_from_the_checkpoint_with_higher_numbers_and_without_the_time_between()
    {
        Open();
        ReportEpoch();
        now += TimeSpan.FromSeconds(2);
        var last = Handle(new HandOver()).Sent<UpdateOrders>()[0].Orders;
        var store = StoreOf(last.Checkpoint);
        Assert.IsType<StopMachine>(Handle(new CheckpointStored(store))[^1]);

        (coordinator, now) = (new(1, Timings, isUnattended: true), now + TimeSpan.FromDays(1));
        var load = Open(term: 2).One<LoadCheckpoint>();
        var start = Handle(new CheckpointLoaded(load, store.Record)).Sent<StartIsland>()[0];

        Assert.Equal((0, last.Checkpoint, 1), (last.Horizon, start.Checkpoint, start.Orders.Folded));
        Assert.True(start.Orders.Attempt > last.Number);
        Assert.Equal(2, Handle(new AskProgress()).Sent<ProgressAnswer>().Single().Progress.Seconds);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_checkpoint_of_another_job_begins_the_run_again_only_where_nobody_can_mend_it(bool unattended)
    {
        coordinator = new(1, Timings, unattended);
        var other = new CoordinatorRecord { Checkpoint = 3, Seed = 99, Islands = 2 };

        var effects = Handle(new CheckpointLoaded(Open(term: 2).One<LoadCheckpoint>(), other));

        Assert.Equal(unattended ? [0L, 0L] : [], effects.Sent<StartIsland>().Select(start => start.Checkpoint));
        Assert.Equal(!unattended, effects.OfType<StoreResult>().Any(end => end.Ending.Failure is InvalidDataException));
    }

    [Fact]
    public void An_interrupt_waits_for_silent_islands_only_so_long()
    {
        Open();
        Handle(new InterruptRun());
        now += Timings.PauseTimeout;
        Assert.False(Handle(new TimerFired()).Has<StoreResult>());

        now += Timings.Tick;
        var ending = Handle(new TimerFired()).One<StoreResult>().Ending;

        Assert.Equal((StopReason.Interrupted, 0), (ending.Outcome!.Stop, ending.Seconds));
    }

    [Fact]
    public void A_time_limit_ends_the_run_at_the_next_whole_epoch()
    {
        Open();
        now += TimeSpan.FromSeconds(60);

        var effects = ReportEpoch();

        var outcome = effects.One<StoreResult>().Ending.Outcome!;
        Assert.Equal((StopReason.Time, 1, 2), (outcome.Stop, outcome.Epochs, effects.Sent<StopIsland>().Count));
    }

    [Fact]
    public void It_offers_its_result_once_a_tick_until_the_database_takes_it()
    {
        Open();
        var store = Handle(new WakeRun { Cancel = true }).One<StoreResult>();
        Assert.Empty(Handle(new TimerFired()));

        Assert.Equal(Timings.Tick, Handle(new EffectFailed(store, new TimeoutException())).One<SetTimer>().Delay);

        Assert.Same(store, Assert.Single(Handle(new TimerFired())));
        Assert.IsType<StopMachine>(Assert.Single(Handle(new ResultStored(store))));
    }

    [Fact]
    public void It_goes_on_if_its_lease_cannot_be_renewed_and_stops_if_the_lease_is_anothers()
    {
        Open();
        var renew = Handle(new CheckpointStored(StoreOf(BeginCheckpoint()))).One<RenewLease>();
        Assert.Empty(Handle(new EffectFailed(renew, new TimeoutException())));

        var effects = Handle(new RenewalAnswered(renew, IsHeld: false));

        Assert.Equal(2, effects.Sent<StopIsland>().Count);
        Assert.IsType<StopMachine>(effects[^1]);
    }

    [Fact]
    public void On_a_node_that_is_leaving_it_takes_up_no_run()
    {
        Handle(new LeaseDeclined(Handle(new WakeRun()).One<AcquireLease>()));

        Assert.Null(Handle(new AskProgress()).Sent<ProgressAnswer>().Single().Progress);
        Assert.IsType<StopMachine>(Assert.Single(Handle(new TimerFired())));
    }

    /// <summary>Building the first stage takes an hour, none of which may count as search.</summary>
    private IReadOnlyList<Effect> Handle(object input)
    {
        var effects = coordinator.Handle(input, now);
        return effects is [.., ReadClock read]
            ? coordinator.Handle(new ClockRead(read), now += TimeSpan.FromHours(1))
            : effects;
    }

    private IReadOnlyList<Effect> Open(long term = 1)
    {
        var acquire = Handle(new WakeRun { Run = 1 }).One<AcquireLease>();
        var load = Handle(new LeaseAnswered(acquire, new(1, "test", term, Resumes: term > 1))).One<LoadPlan>();
        return Handle(new PlanLoaded(load, plan));
    }

    private List<Effect> ReportEpoch() => [.. islands.SelectMany(island => Handle(new EpochReports
    {
        Attempt = Attempt.Number,
        Island = island.Index,
        FirstEpoch = island.Epoch,
        Epochs = { Payload.Pack(island.Advance([]).Report, IslandReport.Write) },
    }))];

    private long BeginCheckpoint()
    {
        now += Timings.CheckpointInterval;
        return ReportEpoch().Sent<UpdateOrders>()[0].Orders.Checkpoint;
    }

    private IReadOnlyList<Effect> Saved(int island, long checkpoint) => Handle(new BatchSaved
    {
        Attempt = Attempt.Number,
        Checkpoint = checkpoint,
        Batch = new() { Name = $"of {island}", Islands = { island } },
    });

    private StoreCheckpoint StoreOf(long checkpoint) =>
        Saved(0, checkpoint).Concat(Saved(1, checkpoint)).One<StoreCheckpoint>();
}
