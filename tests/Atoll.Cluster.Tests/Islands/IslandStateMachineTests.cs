using Atoll.Cluster.Groups;
using Atoll.Cluster.Islands;
using Atoll.Cluster.Protocol;
using Atoll.Cluster.StateMachines;
using Atoll.Cluster.Tests.Support;
using Atoll.Evolution.Islands;
using Atoll.Evolution.Migration;
using Atoll.Evolution.Plans;

namespace Atoll.Cluster.Tests.Islands;

/// <summary>Island 1 of a ring of four with a lag of two. The test is its host, coordinator and neighbours.</summary>
public sealed class IslandStateMachineTests
{
    private static readonly IslandAddress Address = new() { Run = 1, Index = 1, Count = 4 };
    private static readonly ProtocolTimings Timings = new(TimeSpan.FromSeconds(1), default, default);

    private readonly StageSearch search =
        Searches.Small(100, ("migration.lag", 2), ("topology", "ring")).Plan.Open(StageStart.First)!;

    private IslandStateMachine island = new(Address, Timings, isUnattended: true);
    private Peer coordinator = new("first");
    private TimeSpan now;
    private long orders;

    [Fact]
    public void It_runs_until_it_lacks_migrants_and_says_how_long_it_waited_for_them()
    {
        var second = Handle(Start().One<RunEpoch>().Run());
        Assert.Equal((2, 0), second.Sent<Migrants>().Select(sent => (sent.To.Index, sent.Epoch)).Single());
        Assert.False(Handle(second.One<RunEpoch>().Run()).Has<RunEpoch>());

        now += TimeSpan.FromSeconds(3);
        var third = Handle(FromNeighbour()).One<RunEpoch>();

        Assert.Equal((2, TimeSpan.FromSeconds(3)), (third.Epoch, third.Waited));
    }

    [Fact]
    public void When_the_run_stalls_it_repeats_what_was_not_counted_and_asks_for_what_it_lacks()
    {
        Handle(Handle(Start().One<RunEpoch>().Run()).One<RunEpoch>().Run());
        Assert.Empty(Order(new() { Folded = 1 }));

        var effects = Order(new() { Folded = 1 }, stalled: true);

        var reports = Assert.Single(effects.Sent<EpochReports>());
        Assert.Equal((1, 1), (reports.FirstEpoch, reports.Epochs.Count));
        Assert.Equal((0, 0), effects.Sent<ResendMigrants>().Select(sent => (sent.To.Index, sent.FromEpoch)).Single());
    }

    [Fact]
    public void It_answers_the_coordinator_with_the_newest_orders()
    {
        var epoch = Start().One<RunEpoch>();
        coordinator = new("second");
        Order(new());
        island.Handle(new UpdateOrders { Orders = new() { Attempt = 1, Number = 1 } }, now, new("late"));

        Assert.Equal(coordinator, Handle(epoch.Run()).Sent<MemberReported>().Single().Latest.Coordinator);
    }

    [Fact]
    public void It_gives_its_state_for_a_checkpoint_once_and_only_between_epochs()
    {
        var epoch = Start().One<RunEpoch>();
        Assert.IsType<WithdrawEpoch>(Assert.Single(Order(new() { Checkpoint = 9 })));

        var withdrawn = Handle(new EpochWithdrawn(epoch));

        var saved = withdrawn.Sent<MemberSaved>().Single();
        Assert.Equal((9, 0), (saved.Latest.Orders.Checkpoint, withdrawn.One<RunEpoch>().Epoch));
        Assert.NotNull(saved.Record);
        Assert.Empty(Order(new() { Checkpoint = 9 }));
    }

    [Fact]
    public void It_refuses_a_checkpoint_whose_reports_it_no_longer_has()
    {
        Handle(Start(horizon: 1).One<RunEpoch>().Run());
        Order(new() { Folded = 1, Horizon = 1 });

        var effects = Order(new() { Folded = 1, Horizon = 1, Checkpoint = 9, CheckpointFolded = 0 });

        Assert.Null(effects.Sent<MemberSaved>().Single().Record);
    }

    [Fact]
    public void A_hand_over_waits_for_the_epoch_under_way_and_the_next_node_goes_on_after_it()
    {
        var epoch = Start().One<RunEpoch>();
        Assert.False(Handle(new HandOver()).Has<StopMachine>());
        var last = Handle(epoch.Run());
        Assert.IsType<StopMachine>(last[^1]);
        Assert.Empty(Order(new(), stalled: true));

        island = new(Address, Timings, isUnattended: true);
        var first = Start(handedOver: last.Sent<IslandMoving>().Single().Record);

        Assert.Equal(1, first.One<RunEpoch>().Epoch);
        Assert.Equal(last.Sent<Migrants>(), first.Sent<Migrants>());
    }

    [Fact]
    public void An_epoch_of_an_earlier_attempt_is_ignored()
    {
        var earlier = Start().One<RunEpoch>();
        var current = Start(attempt: 2).One<RunEpoch>();

        Assert.Empty(Handle(earlier.Run()));
        Assert.Equal(2, Handle(current.Run()).Sent<MemberReported>().Single().Latest.Orders.Attempt);
    }

    [Fact]
    public void An_epoch_that_throws_is_not_run_again_and_is_reported_at_each_stall()
    {
        var failed = Handle(new EffectFailed(Start().One<RunEpoch>(), new ArithmeticException("No.")));
        var stalled = Order(new(), stalled: true);

        var report = new EpochFailed { Attempt = 1, Island = 1, Epoch = 0, Error = "No." };
        Assert.Equal([report, report], failed.Concat(stalled).Sent<EpochFailed>());
        Assert.False(failed.Concat(stalled).Has<RunEpoch>());
    }

    [Theory]
    [InlineData(true, typeof(IslandNotStarted))]
    [InlineData(false, typeof(IslandCannotResume))]
    public void An_outage_while_loading_is_waited_out_only_where_nobody_can_mend_it(bool unattended, Type answer)
    {
        island = new(Address, Timings, unattended);
        var open = Handle(StartMessage(1, 10, checkpoint: 3)).One<OpenStage>();
        var load = Handle(new StageOpened(open, search)).One<LoadCheckpoint>();

        Handle(new EffectFailed(load, new TimeoutException()));

        Assert.IsType(answer, Order(new(), stalled: true).One<SendToPeer>().Message);
    }

    [Fact]
    public void An_island_that_nobody_starts_stops_after_six_quiet_ticks()
    {
        Assert.Equal(6 * Timings.Tick, Handle(FromNeighbour()).One<SetTimer>().Delay);
        Assert.True(Handle(new TimerFired()).Has<StopMachine>());

        island = new(Address, Timings, isUnattended: true);
        Start();
        Assert.Empty(Handle(new TimerFired()));
    }

    private IReadOnlyList<Effect> Handle(object input) => island.Handle(input, now, coordinator);

    private StartIsland StartMessage(long attempt, int horizon, long checkpoint = 0) => new()
    {
        To = Address,
        Orders = new() { Attempt = attempt, Number = ++orders, Horizon = horizon, Stride = 1 },
        Stage = Payload.Pack(StageStart.First, StageStart.Write),
        Checkpoint = checkpoint,
    };

    private IReadOnlyList<Effect> Start(long attempt = 1, int horizon = 10, IslandRecord? handedOver = null)
    {
        var start = new StartIsland(StartMessage(attempt, horizon)) { HandedOver = handedOver };
        return Handle(new StageOpened(Handle(start).One<OpenStage>(), search));
    }

    /// <summary>The next orders of attempt 1, with a horizon of 10 unless they name one.</summary>
    private IReadOnlyList<Effect> Order(Orders given, bool stalled = false)
    {
        var whole = new Orders { Attempt = 1, Number = ++orders, Horizon = 10, Stride = 1 };
        whole.MergeFrom(given);
        return Handle(new UpdateOrders { To = Address, Orders = whole, Stalled = stalled });
    }

    private Migrants FromNeighbour() => new()
    {
        To = Address,
        Attempt = 1,
        Batch = Payload.Pack(new Island(search, 0).Advance([]).Emigrants, MigrantBatch.Write),
    };
}
