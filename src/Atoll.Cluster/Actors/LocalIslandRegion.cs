using Akka.Actor;
using Atoll.Cluster.Protocol;

namespace Atoll.Cluster.Actors;

/// <summary>
/// What a shard region is on a cluster: it creates a local run's islands on demand, and forwards to them.
/// </summary>
internal sealed class LocalIslandRegion(ActorServices services) : UntypedActor
{
    private readonly Dictionary<int, IActorRef> islands = [];

    protected override void OnReceive(object message)
    {
        if (message is IslandTerminated terminated)
        {
            islands.Remove(terminated.Index);
            return;
        }

        var address = ((IToIsland)message).To;
        if (!islands.TryGetValue(address.Index, out var island))
        {
            islands[address.Index] = island = Context.ActorOf(
                Props.Create<IslandActor>(services, address), $"{address.Index}");
            Context.WatchWith(island, new IslandTerminated(address.Index));
        }

        island.Forward(message);
    }

    private sealed record IslandTerminated(int Index);
}
