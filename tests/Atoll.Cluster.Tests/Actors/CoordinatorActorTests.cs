using Akka.Actor;
using Atoll.Cluster.Actors;
using Atoll.Cluster.Protocol;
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
        var mishaps = new Mishaps(lost, late, repeated, overtaken);

        Wake(Build(plan, Often, mishaps, out var ended));

        Assert.Equal(PlainLoop.Run(plan).Bits(), (await ended).Outcome!.Bits());
        Assert.True(mishaps.Count > 10);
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
            await Witness.UntilAsync("rollbacks", losses);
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
        Assert.Equal(0, Witness["rollbacks"]);
    }

    [Fact]
    public async Task Every_loss_at_once_over_an_unreliable_post_changes_nothing()
    {
        var venue = Build(Searches.Small(null).Plan, Often, new(0.03, 0.03, 0.1, 0.1), out var ended);
        var coordinator = Wake(venue);

        for (var round = 0; round < 3; round++)
        {
            await AdvanceAsync(checkpoints: true);
            Sys.ActorSelection($"/user/islands/{round}").Tell(new HandOver());
            Sys.ActorSelection($"/user/islands/{round + 1}").Tell(PoisonPill.Instance);
            await AdvanceAsync(checkpoints: true);
            await coordinator.GracefulStop(Wait.Limit, round == 1 ? new HandOver() : PoisonPill.Instance);
            Witness.Latest.Clear();
            coordinator = Wake(venue);
            await Wait.UntilAsync(() => !Witness.Latest.IsEmpty, () => "the next coordinator");
        }

        await AdvanceAsync(checkpoints: true);
        await CancelAndCompareAsync(coordinator, ended);
    }

    [Fact]
    public async Task A_coordinator_that_moves_goes_on_from_the_epoch_where_it_stopped()
    {
        var venue = Build(Searches.Small(null).Plan, Never, null, out var ended);
        var first = Wake(venue);
        await AdvanceAsync(checkpoints: false);
        var reached = Witness.Latest["test"].Epochs;

        await first.GracefulStop(Wait.Limit, new HandOver());
        var second = Sys.ActorOf(Props.Create<CoordinatorActor>(venue, 1L));

        Assert.True((await CancelAndCompareAsync(second, ended)).Epochs >= reached);
    }

    [Fact]
    public async Task A_run_that_has_ended_leaves_no_actor_and_no_plan()
    {
        var venue = Build(Searches.Small(10).Plan, Never, null, out var ended);

        await ExpectTerminatedAsync(await WatchAsync(Wake(venue)));

        Assert.Equal(StopReason.Epochs, (await ended).Outcome!.Stop);
        await Wait.UntilAsync(() => venue.Runs.Count == 0, () => "the run to be forgotten");
        Assert.Equal(0, Witness["islands"]);
    }

    private Venue Build(SearchPlan plan, TimeSpan checkpointEvery, Mishaps? mishaps, out Task<Ending> ended)
    {
        var venue = VenueFor(plan, TimeSpan.FromMilliseconds(20), checkpointEvery, out ended);
        var group = Sys.ActorOf(Props.Create<IslandGroup>(venue), "islands");
        venue.Islands = mishaps is null ? group : Sys.ActorOf(Props.Create<UnreliablePost>(group, mishaps));
        return venue;
    }

    private IActorRef Wake(Venue venue)
    {
        var coordinator = Sys.ActorOf(Props.Create<CoordinatorActor>(venue, 1L));
        coordinator.Tell(new WakeRun { Run = 1 });
        return coordinator;
    }

    /// <summary>Waits until more epochs have been counted than could have been in flight.</summary>
    private async Task AdvanceAsync(bool checkpoints)
    {
        await Witness.UntilAsync("epochs", Witness["epochs"] + (checkpoints ? 50 : 1000));
        await Witness.UntilAsync("checkpoints", checkpoints ? Witness["checkpoints"] + 1 : 0);
        await Wait.UntilAsync(() => Witness.Latest.GetValueOrDefault("test")?.Epochs > 0, () => "an epoch to be counted");
    }

    private static async Task<RunOutcome> CancelAndCompareAsync(IActorRef coordinator, Task<Ending> ended)
    {
        coordinator.Tell(new WakeRun { Run = 1, Cancel = true });
        var outcome = (await ended).Outcome!;
        Assert.Equal(Searches.SmallBits(outcome.Epochs, StopReason.Cancelled), outcome.Bits());
        return outcome;
    }
}
