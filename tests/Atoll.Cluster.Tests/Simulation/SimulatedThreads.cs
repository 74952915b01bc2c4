using Atoll.Cluster.Islands;

namespace Atoll.Cluster.Tests.Simulation;

/// <summary>A node's search threads, which take the lowest epoch first. All other work is at their expense.</summary>
internal sealed class SimulatedThreads(SimulatedCluster cluster, NodeClock clock)
{
    private readonly PriorityQueue<(RunEpoch Epoch, Action Done), (int, long)> waiting = new();
    private int busy;
    private long submitted;
    private double otherWork;

    public void Charge(double seconds) => otherWork += seconds;

    public void Submit(RunEpoch epoch, Action done)
    {
        waiting.Enqueue((epoch, done), (epoch.Epoch, submitted++));
        TakeNext();
    }

    /// <summary>False if a thread has taken it up.</summary>
    public bool Withdraw(RunEpoch epoch) =>
        waiting.UnorderedItems.FirstOrDefault(each => ReferenceEquals(each.Element.Epoch, epoch)).Element is
        { Epoch: not null } found && waiting.Remove(found, out _, out _);

    private void TakeNext()
    {
        if (busy == cluster.Costs.Threads || !waiting.TryDequeue(out var next, out _))
            return;
        var seconds = cluster.Costs.Epochs[cluster.Faults.Below(cluster.Costs.Epochs.Count)] + otherWork;
        (busy, otherWork) = (busy + 1, 0);
        clock.After(TimeSpan.FromSeconds(seconds), () =>
        {
            busy--;
            next.Done();
            TakeNext();
        });
    }
}
