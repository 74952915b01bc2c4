using Atoll.Cluster.Capacity;
using Atoll.Evolution.Plans;

namespace Atoll.Cluster.Tests.Capacity;

public sealed class MemoryLedgerTests
{
    [Fact]
    public void A_node_holds_as_many_islands_as_admission_finds_room_for_and_gets_all_back()
    {
        var node = new NodeCapacity("a", Threads: 2, 1L << 30);
        var percent = node.ForRuns / 100;
        var run = new SearchFootprint(10, ForIsland: 5 * percent, ForThread: 10 * percent, ForNode: 30 * percent, 0);
        var ledger = new MemoryLedger(node.ForRuns, node.Threads);
        int Fill(long serial) => Enumerable.Range(0, 100).Count(_ => ledger.TryTake(serial, run));

        Assert.Equal(1, new ClusterCapacity([node]).ShareOf(run), 1e-6);
        Assert.Equal(10, Fill(1));
        for (var island = 0; island < 9; island++)
            ledger.Release(1, run);

        // With one island a run takes 45%, and with two 60%.
        Assert.Equal(1, Fill(2));
        ledger.Release(1, run);
        Assert.Equal(9, Fill(2));
    }
}
