using Atoll.Cluster.Capacity;
using Atoll.Cluster.Dispatching;
using Atoll.Cluster.Protocol;
using Atoll.Cluster.Runs;
using Atoll.Cluster.StateMachines;
using Atoll.Cluster.Tests.Support;

namespace Atoll.Cluster.Tests.Dispatching;

public sealed class DispatcherStateMachineTests
{
    private readonly DispatcherStateMachine dispatcher = new(maxRunning: 2, TimeSpan.FromSeconds(1));

    [Fact]
    public void It_wakes_the_oldest_runs_and_any_that_is_cancelled_and_keeps_them_awake_through_an_outage()
    {
        UnfinishedRun[] queue = [new(1, "a"), new(2, "b"), new(3, "c"), new(4, "d") { IsCancelled = true }];

        Assert.Equal([1, 2, 4], Woken(Handle(new QueueRead(Handle(new MachineStarted()).One<ReadQueue>(), queue))));
        var read = Handle(new TimerFired()).One<ReadQueue>();
        Assert.Empty(Woken(Handle(new EffectFailed(read, new TimeoutException()))));
        Assert.Equal([1, 2, 4], Woken(Handle(new TimerFired())));
    }

    [Fact]
    public void Changes_during_a_read_cause_one_more_read_after_it()
    {
        var first = Handle(new MachineStarted()).One<ReadQueue>();
        Assert.Empty(Handle(new QueueChanged()).Concat(Handle(new QueueChanged())));

        var second = Handle(new QueueRead(first, [])).One<ReadQueue>();

        Assert.False(Handle(new QueueRead(second, [])).Has<ReadQueue>());
    }

    [Theory]
    [InlineData("60 60 30 20", "1 3")]
    [InlineData("60 85 20 10", "1 4")]
    [InlineData("200 50", "2")]
    public void A_run_overtakes_one_that_waits_for_memory_only_in_the_room_that_this_leaves(string shares, string due)
    {
        var node = new NodeCapacity("a", 1, 1L << 30);
        Handle(new CapacityRead(new([node])));
        var queue = shares.Split(' ').Select(int.Parse).Select((share, index) =>
            new UnfinishedRun(index + 1, "") { Footprint = new(1, node.ForRuns * share / 100, 0, 0, 0) });

        var effects = Handle(new QueueRead(Handle(new MachineStarted()).One<ReadQueue>(), [.. queue]));

        Assert.Equal(due, string.Join(' ', Woken(effects)));
    }

    [Fact]
    public void Runs_that_have_seen_crashes_take_turns_and_one_that_has_seen_too_many_is_failed()
    {
        var queue = new[] { 4, 2, 2, 1 }.Select(
            (crashes, index) => new UnfinishedRun(index + 1, "") { Crashes = crashes, IsRunning = true });

        var effects = Handle(new QueueRead(Handle(new MachineStarted()).One<ReadQueue>(), [.. queue]));

        var wakes = effects.OfType<SendToCoordinator>().Select(send => send.Message).OfType<WakeRun>();
        Assert.Equal([(1, true), (2, false), (4, false)], wakes.Select(wake => (wake.Run, wake.HasFailure)));
        Assert.Equal(3, effects.One<RequeueRun>().Run);
    }

    [Fact]
    public void A_run_that_cannot_be_put_back_is_logged_with_the_cause()
    {
        var effects = Handle(new EffectFailed(new RequeueRun(1, "a"), new IOException("It is full.")));

        Assert.Equal(["a", "It is full."], effects.One<WriteLog>().Values);
    }

    private static IEnumerable<long> Woken(IEnumerable<Effect> effects) =>
        effects.OfType<SendToCoordinator>().Select(send => send.Message.Run);

    private IReadOnlyList<Effect> Handle(object input) => dispatcher.Handle(input, TimeSpan.Zero);
}
