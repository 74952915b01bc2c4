using Atoll.Cluster.Hosting;
using Atoll.Cluster.Runs;
using Atoll.Cluster.Tests.Support;
using Atoll.Evolution.Runs;
using Atoll.Jobs;
using Atoll.Jobs.Results;
using Atoll.Mechanisms.Programs;
using Atoll.Testing;

namespace Atoll.Cluster.Tests.Storage;

/// <summary>
/// Files of each format, which every later release must go on from. With ATOLL_WRITE_FIXTURES set, a test of the newest
/// format first writes its files anew; that is only for as long as that format has not been released.
/// </summary>
public sealed class StoredFormatTests : IDisposable
{
    /// <summary>
    /// The second has fronts in it, the third batches of islands and the tables of format 2, and the fourth a
    /// program's journal and a front of objectives.
    /// </summary>
    private const int Newest = 4;

    private static readonly bool Writing = Environment.GetEnvironmentVariable("ATOLL_WRITE_FIXTURES") is not null;

    private readonly TemporaryFolder folder = new();

    private readonly ProgramHost programs = new(
        new Dictionary<string, string>
        {
            ["sum"] = """sed -u 's/.*: \(.*\),.*: \(.*\)}/{"objective": [\1, -\1], "constraints": [-\2]}/'""",
        },
        Assert.Fail);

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

    private static Job EndlessFront => Job.FromJson("""
        {mechanism: program, program: sum, variables: {a: [0, 1], n: {range: [0, 3], step: 1}}, minimise: [low, high],
         search: {seed: 1, islands: 2, population: 4, front: 6, epochs: 1000000000}}
        """);

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    public async Task A_run_folder_is_resumed(int format)
    {
        if (Writing && format == Newest)
            await WriteRunFolderAsync();
        File.Copy(FixtureOf(format, LocalRun.CheckpointFile), folder.PathOf(LocalRun.CheckpointFile), overwrite: true);
        var job = Job.FromJson(await File.ReadAllTextAsync(FixtureOf(format, "job.json")));
        var epochs = new List<int>();

        var outcome = await RunUntilAsync(job, progress =>
        {
            epochs.Add(progress.Epochs);
            return progress.Epochs > epochs[0] + 20;
        });

        Assert.True(epochs[0] >= 50);
        Assert.True(outcome.Epochs > epochs[0] + 20);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    public async Task A_clusters_database_gives_its_results_and_goes_on_with_its_runs(int format)
    {
        if (Writing && format == Newest)
            await WriteDatabaseAsync();
        File.Copy(FixtureOf(format, "atoll.db"), folder.PathOf("atoll.db"), overwrite: true);

        await using var node = await TestNode.ReadyAsync(TestNode.Settings(folder.PathOf("atoll.db")));
        await node.Observer.UntilAsync("checkpoints", 1);

        Assert.Equal(3, RunResult.FromJson((await node.Runs.ResultAsync("finished"))!).Epochs);
        Assert.Equal(3, (await node.Runs.StatusAsync("finished", default))!.Progress!.Epochs);
        Assert.Matches("Coordinating run unfinished from epoch [1-9]", node.Logged);
        Assert.Equal(0, node.Observer["rollbacks"]);
    }

    /// <summary>Its populations have a gene for each target, which those of a new job would not.</summary>
    [Fact]
    public async Task A_run_of_a_long_table_from_format_1_goes_on_unthinned_to_the_plain_loops_answer()
    {
        foreach (var file in (string[])["job.json", LocalRun.CheckpointFile])
            File.Copy(FixtureOf(1, $"../long-table-1/{file}"), folder.PathOf(file));
        using var stored = RunFolder.Open(folder.Path);
        var job = stored.ReadJob();
        int? first = null;

        var outcome = await RunUntilAsync(job, progress => progress.Epochs > (first ??= progress.Epochs) + 2);

        var limited = job.With(new Dictionary<string, object?> { ["search.epochs"] = outcome.Epochs });
        var plain = PlainLoop.Run(limited.Plan);
        Assert.True(first > 1);
        Assert.Equal(plain.Stages[^1].Archive[0].Genes, outcome.Stages[^1].Archive[0].Genes);
        Assert.True(outcome.Stages[^1].Archive[0].Genes.Length > job.Targets.Count);
    }

    public void Dispose()
    {
        programs.Dispose();
        folder.Dispose();
    }

    private static string FixtureOf(int format, string file) =>
        Repository.PathOf($"tests/Atoll.Cluster.Tests/Storage/Fixtures/format-{format}/{file}");

    private async Task<RunOutcome> RunUntilAsync(Job job, Func<RunProgress, bool> enough)
    {
        using var interrupt = new CancellationTokenSource(Wait.Limit);
        return (await LocalRun.RunAsync(job.Using(programs).Plan, folder.Path, 1, progress =>
        {
            if (!interrupt.IsCancellationRequested && enough(progress))
                interrupt.Cancel();
        }, new(), interrupt.Token)).Outcome;
    }

    private async Task WriteRunFolderAsync()
    {
        await RunUntilAsync(EndlessFront, progress => progress.Epochs >= 50);
        Keep(folder.PathOf(LocalRun.CheckpointFile));
        await File.WriteAllTextAsync(FixtureOf(Newest, "job.json"), EndlessFront.ToJson());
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
        var fixture = FixtureOf(Newest, Path.GetFileName(database));
        Directory.CreateDirectory(Path.GetDirectoryName(fixture)!);
        File.Delete(fixture);
        SqliteShell.Execute(database, $"VACUUM INTO '{fixture.Replace("'", "''", StringComparison.Ordinal)}'");
    }
}
