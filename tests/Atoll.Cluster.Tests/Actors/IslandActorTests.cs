using Akka.Actor;
using Akka.TestKit;
using Atoll.Cluster.Actors;
using Atoll.Cluster.Protocol;
using Atoll.Cluster.Tests.Support;
using Atoll.Evolution.Islands;
using Atoll.Evolution.Migration;
using Atoll.Evolution.Plans;

namespace Atoll.Cluster.Tests.Actors;

/// <summary>
/// Island 1 of a ring of four with a lag of two. The test is its coordinator, and a probe its neighbours.
/// </summary>
public sealed class IslandActorTests : ActorTest
{
    private static readonly IslandAddress Address = new() { Run = 1, Index = 1, Count = 4 };

    private readonly SearchPlan plan = Searches.Small(100, ("migration.lag", 2), ("topology", "ring")).Plan;
    private readonly TestProbe neighbours;
    private readonly IActorRef island;

    public IslandActorTests()
    {
        var services = ServicesFor(plan, TimeSpan.FromHours(1), TimeSpan.FromHours(1), out _);
        services.Islands = neighbours = CreateTestProbe();
        island = Sys.ActorOf(Props.Create<IslandActor>(services, Address));
    }

    [Fact]
    public void It_runs_until_it_lacks_migrants_and_asks_for_them_when_the_run_stalls()
    {
        Start(attempt: 1, horizon: 10);
        ExpectReports(0, 1);
        Assert.All(neighbours.ReceiveN(2).Cast<Migrants>(), migrants => Assert.Equal(2, migrants.To.Index));

        Direct(new() { Attempt = 1, Number = 2, Folded = 2, Horizon = 10, Stride = 1 }, stalled: true);

        var request = neighbours.ExpectMsg<ResendMigrants>();
        Assert.Equal((0, 1, 0), (request.To.Index, request.Destination, request.FromEpoch));
        island.Tell(FromNeighbour(attempt: 1));
        ExpectReports(2);
    }

    [Fact]
    public void Migrants_that_overtake_its_start_are_kept_and_those_of_an_earlier_attempt_are_not()
    {
        island.Tell(FromNeighbour(attempt: 2));
        var stale = FromNeighbour(attempt: 1);
        stale.Batch = Payload.Wrap([0xFF]);
        island.Tell(stale);

        Start(attempt: 2, horizon: 10);

        ExpectReports(0, 1, 2);
    }

    [Fact]
    public void It_stops_at_the_horizon_and_hands_over_what_it_has_sent()
    {
        Start(attempt: 1, horizon: 1);
        ExpectReports(0);
        Watch(island);

        island.Tell(new HandOver());

        var record = ExpectMsg<IslandMoving>().Record;
        Assert.Equal(1, Island.Load(plan.Open(StageStart.First)!, 1, record.Island.ToByteArray()).Epoch);
        Assert.Equal(neighbours.ExpectMsg<Migrants>().Batch, Assert.Single(record.Emigrants));
        ExpectTerminated(island);
    }

    [Fact]
    public void It_says_when_it_has_not_been_started_and_when_it_is_behind_what_was_counted()
    {
        Direct(new() { Attempt = 1, Number = 5, Folded = 7, Horizon = 10, Stride = 1 });
        ExpectMsg<IslandNotStarted>();

        Start(attempt: 1, horizon: 10);

        Assert.False(ExpectMsg<IslandCannotResume>().HasDamage);
    }

    [Fact]
    public void A_checkpoint_that_was_never_stored_is_reported_as_damage()
    {
        Start(attempt: 9, horizon: 10, checkpoint: 3);

        Assert.Equal("Island 1 has no record.", ExpectMsg<IslandCannotResume>().Damage);
    }

    private void Start(long attempt, int horizon, long checkpoint = 0) => island.Tell(new StartIsland
    {
        To = Address,
        Orders = new() { Attempt = attempt, Number = attempt, Horizon = horizon, Stride = 1 },
        Stage = Payload.Pack(StageStart.First, StageStart.Write),
        Checkpoint = checkpoint,
    }, TestActor);

    private void Direct(Orders orders, bool stalled = false) =>
        island.Tell(new UpdateOrders { To = Address, Orders = orders, Stalled = stalled }, TestActor);

    private Migrants FromNeighbour(long attempt) => new()
    {
        To = Address,
        Attempt = attempt,
        Batch = Payload.Pack(new Island(plan.Open(StageStart.First)!, 0).Advance([]).Emigrants, MigrantBatch.Write),
    };

    private void ExpectReports(params int[] epochs) => Assert.Equal(
        epochs, epochs.Select(_ => ExpectMsg<GroupReports>(reports => reports.Summaries.Count == 1).FirstEpoch));
}
