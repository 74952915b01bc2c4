using Akka.Actor;
using Atoll.Cluster.Actors;
using Atoll.Cluster.Protocol;
using Atoll.Cluster.Runs;
using Atoll.Cluster.Tests.Support;
using Atoll.Evolution.Plans;
using Atoll.Evolution.Runs;
using Atoll.Testing;

namespace Atoll.Cluster.Tests.Actors;

/// <summary>A coordinator with its islands, against the plain loop.</summary>
public sealed class CoordinatorActorTests : ActorTest
{
    private static readonly TimeSpan Never = TimeSpan.FromDays(1), Often = TimeSpan.FromMilliseconds(50);

    [Theory]
    [InlineData("ring", 0.15, 0, 0, 0)]
    [InlineData("two-way-ring", 0, 0.1, 0, 0)]
    [InlineData("torus", 0, 0, 0.5, 0)]
    [InlineData("full", 0, 0, 0, 0.4)]
    [InlineData("none", 0.1, 0.1, 0.1, 0.1)]
    [InlineData("ring", 0.1, 0.1, 0.2, 0.2)]
    public async Task Lost_late_repeated_and_reordered_messages_change_nothing(
        string topology, double lost, double late, double repeated, double overtaken)
    {
        var plan = Searches.Small(40, ("topology", topology)).Plan;
        var faults = new MessageFaults(lost, late, repeated, overtaken);

        Wake(Build(plan, Often, faults, out var ended));

        Assert.Equal(PlainLoop.Run(plan).Bits(), (await ended).Outcome!.Bits());
        Assert.True(faults.Count > 10);
    }

    [Fact]
    public async Task Messages_of_an_earlier_stage_do_not_reach_a_later_one()
    {
        var plan = Searches.Staged(12_000);

        Wake(Build(plan, Often, new(0.05, 0.1, 0.5, 0.1), out var ended));

        var outcome = (await ended).Outcome!;
        Assert.Equal(PlainLoop.Run(plan).Bits(), outcome.Bits());
        Assert.Equal(3, outcome.Stages.Count);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_lost_island_takes_the_run_back_to_its_checkpoint_or_its_start(bool checkpoints)
    {
        var coordinator = Wake(Build(Searches.Small(null).Plan, checkpoints ? Often : Never, null, out var ended));

        for (var losses = 1; losses <= 3; losses++)
        {
            await AdvanceAsync(checkpoints);
            Sys.ActorSelection($"/user/islands/{losses}").Tell(PoisonPill.Instance);
            await Observer.UntilAsync("rollbacks", losses);
        }

        await AdvanceAsync(checkpoints);
        await CancelAndCompareAsync(coordinator, ended);
    }

    [Fact]
    public async Task Islands_that_are_handed_over_lose_nothing()
    {
        var coordinator = Wake(Build(Searches.Small(null).Plan, Never, null, out var ended));

        for (var moves = 0; moves < 6; moves++)
        {
            await AdvanceAsync(checkpoints: false);
            var island = await Sys.ActorSelection($"/user/islands/{moves % 4}").ResolveOne(Wait.Limit);
            await island.GracefulStop(Wait.Limit, new HandOver());
        }

        await AdvanceAsync(checkpoints: false);
        await CancelAndCompareAsync(coordinator, ended);
        Assert.Equal(0, Observer["rollbacks"]);
    }

    [Fact]
    public async Task Every_loss_at_once_over_an_unreliable_link_changes_nothing()
    {
        var services = Build(Searches.Small(null).Plan, Often, new(0.03, 0.03, 0.1, 0.1), out var ended);
        var coordinator = Wake(services);

        for (var round = 0; round < 3; round++)
        {
            await AdvanceAsync(checkpoints: true);
            Sys.ActorSelection($"/user/islands/{round}").Tell(new HandOver());
            Sys.ActorSelection($"/user/islands/{round + 1}").Tell(PoisonPill.Instance);
            await AdvanceAsync(checkpoints: true);
            await coordinator.GracefulStop(Wait.Limit, round == 1 ? new HandOver() : PoisonPill.Instance);
            Observer.Latest.Clear();
            coordinator = Wake(services);
            await Wait.UntilAsync(() => !Observer.Latest.IsEmpty, () => "the next coordinator");
        }

        await AdvanceAsync(checkpoints: true);
        await CancelAndCompareAsync(coordinator, ended);
    }

    [Fact]
    public async Task A_coordinator_that_moves_goes_on_from_the_epoch_where_it_stopped()
    {
        var services = Build(Searches.Small(null).Plan, Never, null, out var ended);
        var first = Wake(services);
        await AdvanceAsync(checkpoints: false);
        var reached = Observer.Latest["test"].Epochs;

        await first.GracefulStop(Wait.Limit, new HandOver());
        var second = Sys.ActorOf(Props.Create<CoordinatorActor>(services, 1L));

        Assert.True((await CancelAndCompareAsync(second, ended)).Epochs >= reached);
    }

    [Fact]
    public async Task A_run_that_has_ended_leaves_no_actor_and_no_plan()
    {
        var services = Build(Searches.Small(10).Plan, Never, null, out var ended);

        await ExpectTerminatedAsync(await WatchAsync(Wake(services)));

        Assert.Equal(StopReason.Epochs, (await ended).Outcome!.Stop);
        await Wait.UntilAsync(() => services.Runs.Count == 0, () => "the run to be forgotten");
        Assert.Equal(0, Observer["islands"]);
    }

    private ActorServices Build(
        SearchPlan plan, TimeSpan checkpointInterval, MessageFaults? faults, out Task<RunEnding> ended)
    {
        var services = ServicesFor(plan, TimeSpan.FromMilliseconds(20), checkpointInterval, out ended);
        var group = Sys.ActorOf(Props.Create<LocalIslandRegion>(services), "islands");
        services.Islands = faults is null ? group : Sys.ActorOf(Props.Create<UnreliableLink>(group, faults));
        return services;
    }

    private IActorRef Wake(ActorServices services)
    {
        var coordinator = Sys.ActorOf(Props.Create<CoordinatorActor>(services, 1L));
        coordinator.Tell(new WakeRun { Run = 1 });
        return coordinator;
    }

    /// <summary>Waits until more epochs have been counted than could have been in flight.</summary>
    private async Task AdvanceAsync(bool checkpoints)
    {
        await Observer.UntilAsync("epochs", Observer["epochs"] + (checkpoints ? 50 : 1000));
        await Observer.UntilAsync("checkpoints", checkpoints ? Observer["checkpoints"] + 1 : 0);
        await Wait.UntilAsync(
            () => Observer.Latest.GetValueOrDefault("test")?.Epochs > 0, () => "an epoch to be counted");
    }

    private static async Task<RunOutcome> CancelAndCompareAsync(IActorRef coordinator, Task<RunEnding> ended)
    {
        coordinator.Tell(new WakeRun { Run = 1, Cancel = true });
        var outcome = (await ended).Outcome!;
        Assert.Equal(Searches.SmallBits(outcome.Epochs, StopReason.Cancelled), outcome.Bits());
        return outcome;
    }
}
