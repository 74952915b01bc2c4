using Atoll.Cluster.Hosting;
using Atoll.Cluster.Runs;
using Atoll.Cluster.Tests.Support;
using Atoll.Evolution.Runs;
using Atoll.Jobs;
using Atoll.Jobs.Results;
using Atoll.Testing;

namespace Atoll.Cluster.Tests.Storage;

/// <summary>
/// Files of format 1, which every later release must go on from. With ATOLL_WRITE_FIXTURES set, each test first writes
/// its files anew; that is for a format that has not been released.
/// </summary>
public sealed class StoredFormatTests : IDisposable
{
    private static readonly string Fixtures = Repository.PathOf("tests/Atoll.Cluster.Tests/Storage/Fixtures/format-1");
    private static readonly bool Writing = Environment.GetEnvironmentVariable("ATOLL_WRITE_FIXTURES") is not null;

    private readonly TemporaryFolder folder = new();

    /// <summary>
    /// An island of each algorithm, with polishing and restarts, so that every kind of state is stored.
    /// </summary>
    private static Job Endless => JobLoader.Load("path-18-timed", new Dictionary<string, object?>
    {
        ["search.seed"] = "1",
        ["search.algorithms"] = string.Join(',', Evolution.Algorithms.AlgorithmCatalog.All.Select(kind => kind.Name)),
        ["search.islands"] = $"{Evolution.Algorithms.AlgorithmCatalog.All.Count}",
        ["search.population"] = "16",
        ["search.migration.interval"] = "512",
        ["search.epochs"] = "1000000000",
    });

    [Fact]
    public async Task A_run_folder_is_resumed()
    {
        if (Writing)
            await WriteRunFolderAsync();
        File.Copy(
            Path.Combine(Fixtures, LocalRun.CheckpointFile), folder.PathOf(LocalRun.CheckpointFile), overwrite: true);
        var job = Job.FromJson(await File.ReadAllTextAsync(Path.Combine(Fixtures, "job.json")));
        var epochs = new List<int>();

        var outcome = await RunUntilAsync(job, progress =>
        {
            epochs.Add(progress.Epochs);
            return progress.Epochs > epochs[0] + 20;
        });

        Assert.True(epochs[0] >= 50);
        Assert.True(outcome.Epochs > epochs[0] + 20);
    }

    [Fact]
    public async Task A_clusters_database_gives_its_results_and_goes_on_with_its_runs()
    {
        if (Writing)
            await WriteDatabaseAsync();
        File.Copy(Path.Combine(Fixtures, "atoll.db"), folder.PathOf("atoll.db"), overwrite: true);

        await using var node = await TestNode.ReadyAsync(TestNode.Settings(folder.PathOf("atoll.db")));
        await node.Observer.UntilAsync("checkpoints", 1);

        Assert.Equal(3, RunResult.FromJson((await node.Runs.ResultAsync("finished", default))!).Epochs);
        Assert.Equal(3, (await node.Runs.StatusAsync("finished", default))!.Progress!.Epochs);
        Assert.Matches("Coordinating run unfinished from epoch [1-9]", node.Logged);
        Assert.Equal(0, node.Observer["rollbacks"]);
    }

    public void Dispose() => folder.Dispose();

    private async Task<RunOutcome> RunUntilAsync(Job job, Func<RunProgress, bool> enough)
    {
        using var interrupt = new CancellationTokenSource(Wait.Limit);
        return (await LocalRun.RunAsync(job.Plan, folder.Path, 1, progress =>
        {
            if (!interrupt.IsCancellationRequested && enough(progress))
                interrupt.Cancel();
        }, new(), interrupt.Token)).Outcome;
    }

    private async Task WriteRunFolderAsync()
    {
        await RunUntilAsync(Endless, progress => progress.Epochs >= 50);
        await File.WriteAllTextAsync(
            Path.Combine(Directory.CreateDirectory(Fixtures).FullName, "job.json"), Endless.ToJson());
        Keep(folder.PathOf(LocalRun.CheckpointFile));
    }

    private static async Task WriteDatabaseAsync()
    {
        using var scratch = new TemporaryFolder();
        await using var node = await TestNode.ReadyAsync(
            TestNode.Settings(scratch.PathOf("atoll.db")) with { CheckpointInterval = TimeSpan.FromDays(1) });
        await node.SubmitAsync("finished", Searches.Small(3));
        await node.UntilStateAsync("finished", RunState.Finished);
        await node.SubmitAsync("unfinished", Endless);
        await node.Observer.UntilAsync("epochs", 1000);
        await node.Node.LeaveAsync();
        Keep(scratch.PathOf("atoll.db"));
    }

    private static void Keep(string database)
    {
        var fixture = Path.Combine(Directory.CreateDirectory(Fixtures).FullName, Path.GetFileName(database));
        File.Delete(fixture);
        SqliteShell.Execute(database, $"VACUUM INTO '{fixture.Replace("'", "''", StringComparison.Ordinal)}'");
    }
}
