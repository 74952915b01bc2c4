using Atoll.Cluster.Runs;
using Atoll.Cluster.Storage;
using Atoll.Evolution.Plans;
using Atoll.Evolution.Runs;
using Atoll.Jobs;
using Atoll.Jobs.Results;
using Atoll.Mechanisms.Programs;
using Microsoft.Extensions.Logging;

namespace Atoll.Cluster.Hosting;

/// <summary>
/// A cluster's runs, which come from its database and end there. No job or result ever crosses between nodes.
/// </summary>
/// <param name="closed">Called when a run has made room for another.</param>
internal sealed partial class DatabaseRunStore(Database database, Action closed, ILogger log) : IRunStore
{
    private readonly RunTable table = new(database);

    public bool IsUnattended => true;

    public ProgramHost? Programs { get; init; }

    public string WriterPrefix => database.WriterPrefix;

    public async Task<SearchPlan> LoadPlanAsync(long run)
    {
        var job = Read(await table.JobAsync(run) ?? throw new InvalidOperationException("The run has been deleted."));
        return (Programs is null ? job : job.Using(Programs)).Plan;
    }

    public Task<RunLease?> AcquireLeaseAsync(long run) => table.AcquireLeaseAsync(run);

    public Task StaggerAsync() => database.StaggerAsync();

    public Task<object?> UseSnapshotsAsync(Func<Task<object?>> use) => database.UseSnapshotsAsync(use);

    // Nodes ask the coordinator when they are asked themselves.
    public void ShowProgress(RunProgress progress)
    {
    }

    public Task<bool> RenewLeaseAsync(RunLease lease, RunProgress progress, CheckpointOutcome checkpoint) =>
        table.RenewLeaseAsync(lease, progress, checkpoint);

    public async Task StoreResultAsync(RunLease lease, RunEnding ending)
    {
        var (error, progress, result) = (ending.Failure?.Message, (RunProgress?)null, (string?)null);
        if (ending.Outcome is { } outcome && await table.JobAsync(lease.Run) is { } text)
        {
            try
            {
                var job = Read(text);
                progress = outcome.Epochs > 0 ? RunProgress.Of(outcome, job.Plan.Stop, ending.Seconds) : null;
                result = (RunResult.Create(job, lease.RunId, outcome, ending.Seconds) with { Error = error }).ToJson();
            }
            catch (Exception exception) when (exception is not OutOfMemoryException)
            {
                // Unlike a lack of memory, it would fail again on every try, and the run would never end.
                LogNoResult(exception, lease.RunId);
                error ??= $"The result could not be made: {exception.Message}";
            }
        }

        var state = error is not null ? RunState.Failed
            : ending.Outcome?.Stop == StopReason.Cancelled ? RunState.Cancelled
            : RunState.Finished;
        await table.StoreResultAsync(lease, state, progress, result, error);
        LogEnded(lease.RunId, state, ending.Outcome?.Epochs ?? 0);
        closed();
    }

    private static Job Read(string job)
    {
        try
        {
            return Job.FromJson(job).WithoutDefaultThinning();
        }
        catch (Exception exception) when (exception is not OutOfMemoryException)
        {
            throw new InvalidDataException($"The stored job cannot be read. {exception.Message}", exception);
        }
    }

    [LoggerMessage(LogLevel.Information, "Run {RunId} has ended ({State}) after {Epochs} epochs.")]
    private partial void LogEnded(string runId, RunState state, int epochs);

    [LoggerMessage(LogLevel.Error, "Run {RunId} has no result.")]
    private partial void LogNoResult(Exception exception, string runId);
}
