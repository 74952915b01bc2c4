using Atoll.Cluster.Protocol;
using Atoll.Cluster.StateMachines;

namespace Atoll.Cluster.Coordination;

/// <summary>Takes orders to a run's islands: through the group that last reported for each, or else directly.</summary>
internal sealed class OrderRoutes(long run, int islands, string program)
{
    private readonly Peer[] groupOf = new Peer[islands];

    /// <summary>Null once an island has changed its group.</summary>
    private (Peer[] Groups, int[] Alone)? routes;

    public IslandAddress AddressOf(int island) =>
        new() { Run = run, Index = island, Count = islands, Program = program };

    /// <param name="group">Nobody, if it is not known.</param>
    public void Place(int island, Peer group)
    {
        if (groupOf[island] != group)
            (groupOf[island], routes) = (group, null);
    }

    public void Send(Orders orders, Transition step)
    {
        var (groups, alone) = routes ??= Find();
        foreach (var group in groups)
            step.Emit(new SendToPeer(group, new GroupOrders { Orders = orders }));
        foreach (var island in alone)
            step.Emit(new SendToIsland(new UpdateOrders { To = AddressOf(island), Orders = orders }));
    }

    /// <summary>It revives an island that was lost, and keeps sharding from taking one for idle.</summary>
    public void SendToEach(Orders orders, bool stalled, Transition step)
    {
        for (var island = 0; island < islands; island++)
        {
            var update = new UpdateOrders { To = AddressOf(island), Orders = orders, Stalled = stalled };
            step.Emit(new SendToIsland(update));
        }
    }

    private (Peer[] Groups, int[] Alone) Find()
    {
        (HashSet<Peer> groups, List<int> alone) = ([], []);
        for (var island = 0; island < islands; island++)
        {
            if (groupOf[island].Address is null)
                alone.Add(island);
            else
                groups.Add(groupOf[island]);
        }

        return ([.. groups], [.. alone]);
    }
}
