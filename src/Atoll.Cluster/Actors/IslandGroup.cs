using Akka.Actor;
using Atoll.Cluster.Protocol;

namespace Atoll.Cluster.Actors;

/// <summary>
/// What a shard region is on a cluster: it creates a local run's islands on demand, and forwards to them.
/// </summary>
internal sealed class IslandGroup(Venue venue) : UntypedActor
{
    private readonly Dictionary<int, IActorRef> islands = [];

    protected override void OnReceive(object message)
    {
        if (message is Gone gone)
        {
            islands.Remove(gone.Index);
            return;
        }

        var address = ((IToIsland)message).To;
        if (!islands.TryGetValue(address.Index, out var island))
        {
            islands[address.Index] = island = Context.ActorOf(
                Props.Create<IslandActor>(venue, address), $"{address.Index}");
            Context.WatchWith(island, new Gone(address.Index));
        }

        island.Forward(message);
    }

    private sealed record Gone(int Index);
}
