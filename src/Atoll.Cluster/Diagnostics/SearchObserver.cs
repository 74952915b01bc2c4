using Atoll.Evolution.Islands;
using Atoll.Evolution.Runs;

namespace Atoll.Cluster.Diagnostics;

/// <summary>
/// Hears what the actors in this process do. Calls come from any thread, and must be quick and never throw.
/// </summary>
internal class SearchObserver
{
    /// <summary>An island on this node began (+1) or ceased (-1) to exist.</summary>
    public virtual void IslandsChanged(int change)
    {
    }

    /// <summary>A search thread took up (+1) or finished (-1) an epoch.</summary>
    public virtual void BusyThreadsChanged(int change)
    {
    }

    /// <summary>The number of epochs waiting for a search thread on this node rose or fell.</summary>
    public virtual void WaitingEpochsChanged(int change)
    {
    }

    /// <summary>An island on this node ran an epoch, whether or not the run will count it.</summary>
    /// <param name="waited">How long it had stood idle for want of migrants.</param>
    public virtual void EpochRun(string algorithm, IslandReport report, TimeSpan searched, TimeSpan waited)
    {
    }

    /// <summary>An island on this node took in a batch, of which it gave <paramref name="accepted"/> a place.</summary>
    public virtual void MigrantsArrived(int sent, int accepted, bool fromOtherNode)
    {
    }

    /// <summary>
    /// A coordinator on this node has news; the last call for a run that ends here has a stop reason.
    /// </summary>
    public virtual void RunAdvanced(string runId, RunOutcome outcome)
    {
    }

    /// <summary>A coordinator on this node is gone, because its run has ended or because it moved.</summary>
    public virtual void CoordinatorStopped(string runId)
    {
    }

    public virtual void CheckpointEnded(string runId, TimeSpan took, bool stored)
    {
    }

    public virtual void RolledBack(string runId)
    {
    }

    /// <summary>From the one node that keeps the queue; null when this node no longer does.</summary>
    public virtual void QueueChanged(int? queuedRuns)
    {
    }

    /// <summary>A message went to another node, or a record to the database.</summary>
    /// <param name="channel">"migrants", "reports", "control" or "database".</param>
    public virtual void Transmitted(string channel, int bytes)
    {
    }
}
