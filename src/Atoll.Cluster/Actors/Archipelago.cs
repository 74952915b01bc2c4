using Akka.Actor;
using Atoll.Cluster.Protocol;
using Atoll.Cluster.Searching;

namespace Atoll.Cluster.Actors;

/// <summary>A run's islands, as their coordinator speaks to them. They answer the actor that calls this.</summary>
internal sealed class Archipelago(IActorRef post, long run, int count)
{
    public void Start(Attempt attempt, int island, Orders orders) => post.Tell(new StartIsland
    {
        To = AddressOf(island),
        Orders = orders,
        Stage = attempt.Stage,
        HandedOver = attempt.InTransit.GetValueOrDefault(island)?.Record,
        Checkpoint = attempt.Checkpoint,
    });

    public void StartAll(Attempt attempt, Orders orders)
    {
        for (var island = 0; island < count; island++)
            Start(attempt, island, orders);
    }

    public void Direct(Orders orders, bool stalled)
    {
        for (var island = 0; island < count; island++)
            post.Tell(new UpdateOrders { To = AddressOf(island), Orders = orders, Stalled = stalled });
    }

    public void Dismiss(Attempt attempt)
    {
        for (var island = 0; island < count; island++)
            post.Tell(new StopIsland { To = AddressOf(island), Attempt = attempt.Number });
    }

    private IslandAddress AddressOf(int island) => new() { Run = run, Index = island, Count = count };
}
