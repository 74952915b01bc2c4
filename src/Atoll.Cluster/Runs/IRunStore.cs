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

    Task<SearchPlan> LoadPlanAsync(long run);

    /// <summary>Null if the run has ended or is gone.</summary>
    Task<RunLease?> AcquireLeaseAsync(long run);

    /// <summary>Called before each use of the snapshot store, on a thread that may block.</summary>
    void PrepareStorage();

    /// <summary>Called some ten times a second.</summary>
    void ShowProgress(RunProgress progress);

    /// <summary>Called with each checkpoint. False if the lease has lapsed.</summary>
    Task<bool> RenewLeaseAsync(RunLease lease, RunProgress progress);

    Task StoreResultAsync(RunLease lease, RunEnding ending);
}
