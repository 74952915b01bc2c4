using Atoll.Evolution.Plans;
using Atoll.Evolution.Runs;

namespace Atoll.Cluster.Runs;

/// <summary>Where runs come from, and where their ends are recorded.</summary>
internal interface IRunStore
{
    /// <summary>
    /// Nobody is there to mend storage. An outage is then waited out, and a run whose checkpoint is damaged begins
    /// again; otherwise either ends the run.
    /// </summary>
    bool IsUnattended { get; }

    /// <summary>What stands before the persistence id of a snapshot that is written here.</summary>
    string WriterPrefix { get; }

    Task<SearchPlan> LoadPlanAsync(long run);

    /// <summary>Null if the run has ended or is gone.</summary>
    Task<RunLease?> AcquireLeaseAsync(long run);

    /// <summary>Awaited before a burst of uses, so that the nodes of a large cluster do not all come at once.</summary>
    Task StaggerAsync();

    /// <summary>Surrounds each use of the snapshot store, and words its faults.</summary>
    Task<object?> UseSnapshotsAsync(Func<Task<object?>> use);

    /// <summary>Called some ten times a second.</summary>
    void ShowProgress(RunProgress progress);

    /// <summary>Called after each checkpoint, to delete what is outdated too. False if the lease has lapsed.</summary>
    Task<bool> RenewLeaseAsync(RunLease lease, RunProgress progress, CheckpointOutcome checkpoint);

    Task StoreResultAsync(RunLease lease, RunEnding ending);
}
