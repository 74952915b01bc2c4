using Atoll.Cluster.Dispatching;
using Atoll.Cluster.Protocol;
using Atoll.Cluster.StateMachines;
using Atoll.Cluster.Tests.Support;

namespace Atoll.Cluster.Tests.Dispatching;

public sealed class DispatcherStateMachineTests
{
    private readonly DispatcherStateMachine dispatcher = new(maxRunning: 2, TimeSpan.FromSeconds(1));

    [Fact]
    public void It_wakes_the_oldest_runs_and_any_that_is_cancelled_and_keeps_them_awake_through_an_outage()
    {
        WakeRun[] queue = [new() { Run = 1 }, new() { Run = 2 }, new() { Run = 3 }, new() { Run = 4, Cancel = true }];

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

    private static IEnumerable<long> Woken(IEnumerable<Effect> effects) =>
        effects.OfType<SendToCoordinator>().Select(send => send.Message.Run);

    private IReadOnlyList<Effect> Handle(object input) => dispatcher.Handle(input, TimeSpan.Zero);
}
