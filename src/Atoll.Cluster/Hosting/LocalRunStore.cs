using Atoll.Cluster.Diagnostics;
using Atoll.Cluster.Runs;
using Atoll.Cluster.Storage;
using Atoll.Evolution.Plans;
using Atoll.Evolution.Runs;

namespace Atoll.Cluster.Hosting;

/// <summary>The one run of a <see cref="LocalRun"/>.</summary>
internal sealed class LocalRunStore : IRunStore
{
    public const long Run = 1;

    private readonly TaskCompletionSource<RunEnding> ending = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly SearchPlan plan;
    private readonly string runId;
    private readonly Action<RunProgress> show;
    private readonly Action ended;

    /// <param name="ended">Called the moment that the run ends.</param>
    public LocalRunStore(
        SearchPlan plan, string folder, SearchObserver observer, Action<RunProgress> show, Action ended)
    {
        (this.plan, this.show, this.ended) = (plan, show, ended);
        var full = Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder));
        runId = Path.GetFileName(full);
        Checkpoints = new(Path.Combine(full, LocalRun.CheckpointFile), observer);
        Resumes = File.Exists(Checkpoints.Path);
    }

    public CheckpointFile Checkpoints { get; }

    public bool Resumes { get; }

    public Task<RunEnding> Ended => ending.Task;

    public bool IsUnattended => false;

    public string WriterPrefix => "";

    public Task<SearchPlan> LoadPlanAsync(long run) => Task.FromResult(plan);

    // No earlier coordinator can be alive, so the term need not rise.
    public Task<RunLease?> AcquireLeaseAsync(long run) => Task.FromResult<RunLease?>(new(run, runId, 0, Resumes));

    public void ShowProgress(RunProgress progress) => show(progress);

    public Task StaggerAsync() => Task.CompletedTask;

    public Task<object?> UseSnapshotsAsync(Func<Task<object?>> use) => use();

    public async Task<bool> RenewLeaseAsync(RunLease lease, RunProgress progress, CheckpointOutcome checkpoint)
    {
        await Checkpoints.PruneAsync(Run, checkpoint);
        return true;
    }

    public Task StoreResultAsync(RunLease lease, RunEnding ending)
    {
        ended();
        Checkpoints.Close();
        this.ending.TrySetResult(ending);
        return Task.CompletedTask;
    }
}
