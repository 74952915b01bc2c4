using System.Collections.Concurrent;
using System.Diagnostics;
using Atoll.Evolution.Runs;
using Atoll.Jobs.Results;
using Atoll.Jobs.Studies.Analysis;

namespace Atoll.Jobs.Studies.Execution;

/// <summary>
/// Takes one run to its end, here or elsewhere, telling <paramref name="share"/> how far it is from 0 to 1.
/// </summary>
/// <param name="store">Stores the result. Until it returns, the run must be safe to ask for again.</param>
internal delegate Task RunExecutor(
    Job job, string runId, Action<double> share, Action<RunResult> store, CancellationToken cancellation);

/// <param name="Share">Of the whole study, counting runs that are under way.</param>
/// <param name="SecondsLeft">At the pace since this process began; null until there is one.</param>
internal sealed record StudyProgress(int Finished, int Total, double Share, double? SecondsLeft);

/// <summary>Makes the runs that a study's folder still lacks, several side by side.</summary>
internal sealed class StudyRunner(StudyFolder folder)
{
    private readonly ConcurrentDictionary<StudyRunKey, StudyRun> finished = new(
        from key in folder.Study.Keys
        let run = folder.Read(key)
        where run is not null
        select KeyValuePair.Create(key, run));

    public StudyFolder Folder => folder;

    public int Finished => finished.Count;

    public int Total { get; } = folder.Study.Keys.Count();

    /// <summary>
    /// On a thread of its own, with no actors: the same bits as any other way, and nothing to coordinate.
    /// </summary>
    public static Task RunLocally(
        Job job, string runId, Action<double> share, Action<RunResult> store, CancellationToken cancellation) =>
        Task.Factory.StartNew(
            () =>
            {
                var clock = Stopwatch.StartNew();
                var outcome = PlainLoop.Run(job.Plan, 1, Report, cancellation);
                cancellation.ThrowIfCancellationRequested();
                store(RunResult.Create(job, runId, outcome, clock.Elapsed.TotalSeconds));

                void Report(RunOutcome soFar) =>
                    share(RunProgress.Of(soFar, job.Plan.Stop, clock.Elapsed.TotalSeconds).Share);
            },
            cancellation, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    /// <exception cref="OperationCanceledException">
    /// Runs that had finished are kept; those under way are not.
    /// </exception>
    public async Task<StudyComparison> RunAsync(
        RunExecutor execute, int atOnce, Action<StudyProgress>? progress, CancellationToken cancellation)
    {
        var (study, before, clock) = (folder.Study, Finished, Stopwatch.StartNew());
        var underWay = new ConcurrentDictionary<StudyRunKey, double>();
        var options = new ParallelOptions { MaxDegreeOfParallelism = atOnce, CancellationToken = cancellation };
        await Parallel.ForEachAsync(study.Keys.Where(key => !finished.ContainsKey(key)), options, async (key, token) =>
            await execute(study.JobOf(key), $"{study.Id}-{key}", share => Advance(key, share),
                result => Store(key, result), token));
        return new(study, key => finished[key]);

        void Store(StudyRunKey key, RunResult result)
        {
            folder.Write(key, result);
            underWay.TryRemove(key, out _);
            finished[key] = StudyRun.Of(result);
            Report();
        }

        void Advance(StudyRunKey key, double share)
        {
            underWay[key] = share;
            Report();
        }

        void Report()
        {
            var count = Finished;
            var done = count + underWay.Sum(each => each.Value);
            var left = done > before
                ? clock.Elapsed.TotalSeconds * Math.Max(0, Total - done) / (done - before)
                : (double?)null;
            progress?.Invoke(new(count, Total, done / Total, left));
        }
    }
}
