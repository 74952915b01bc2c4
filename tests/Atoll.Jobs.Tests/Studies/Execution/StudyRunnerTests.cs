using Atoll.Evolution.Settings;
using Atoll.Jobs.Studies;
using Atoll.Jobs.Studies.Analysis;
using Atoll.Jobs.Studies.Execution;
using Atoll.Testing;
using static Atoll.Jobs.Tests.Studies.StudySamples;

namespace Atoll.Jobs.Tests.Studies.Execution;

public sealed class StudyRunnerTests : IDisposable
{
    private const string Small =
        "{problems: [g06, sphere], contestants: [de, ga], runs: 4, evaluations: 3001, search: {islands: 2}}";

    private readonly TemporaryFolder folder = new();
    private readonly Study study = Parse(Small, ("search.seed", 1));
    private int made;

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task A_study_that_was_cut_short_makes_only_the_missing_runs_and_ends_the_same()
    {
        var whole = await RunAsync(study, "whole", threads: 3);
        await Assert.ThrowsAsync<IOException>(() => RunAsync(study, "parts", failAfter: 5));
        var resumed = await RunAsync(Parse(Small), "parts");

        Assert.Equal(16 - 5, made);
        Assert.Equal(whole.ToJson(), resumed.ToJson());
    }

    [Fact]
    public async Task Fronts_are_ranked_by_their_hypervolume()
    {
        var fronts = Parse(
            "{problems: [fish], runs: 4, evaluations: 60000, seed: 1, search: {islands: 1}, "
            + "contestants: [{name: bare}, {name: polished, search: {polish: true}}]}");

        var problem = (await RunAsync(fronts, "out", threads: 2)).Problems.Single();

        Assert.Equal(("hypervolume", true), (problem.Measure, problem.Maximises));
        Assert.Equal("polished", problem.Pairs.Single().Winner?.Name);
        Assert.All(problem.Contestants[1].Runs, run =>
        {
            Assert.InRange(run.Objective, 0.01, 1);
            Assert.Equal(run.History[^1].Objective, run.Objective, 0.005);
        });
    }

    [Fact]
    public async Task More_runs_or_other_judging_build_on_those_already_made()
    {
        await RunAsync(study, "out");
        var longer = await RunAsync(study with { Runs = 5, Significance = new(0.01) }, "out");

        Assert.Equal((4, 0.01), (made, longer.Study.Significance.Level));
    }

    [Theory]
    [InlineData("search.seed", 2)]
    [InlineData("search.evaluations", 3002)]
    public async Task The_folder_of_another_study_is_left_alone(string key, int value)
    {
        await RunAsync(study, "out");
        var before = File.ReadAllText(folder.PathOf("out/study.json"));

        await Assert.ThrowsAsync<InputException>(() => RunAsync(Parse(Small, (key, value)), "out"));
        Assert.Equal(before, File.ReadAllText(folder.PathOf("out/study.json")));
    }

    [Fact]
    public void A_users_own_file_is_not_overwritten_and_a_folder_in_use_is_refused()
    {
        folder.Write("runs.csv", "mine");
        using var held = StudyFolder.Begin(folder.PathOf("held"), study, []);

        Assert.Throws<InputException>(() => StudyFolder.Begin(folder.Path, study, ["runs.csv"]));
        Assert.Throws<InputException>(() => StudyFolder.Open(held.Path));
    }

    [Fact]
    public async Task A_folder_of_the_first_format_still_reads()
    {
        var stored = Fixture("study-1");
        Directory.CreateDirectory(folder.PathOf("finished"));
        foreach (var file in Directory.GetFiles(stored, "*.json", SearchOption.AllDirectories))
            File.Copy(file, folder.PathOf(Path.GetRelativePath(stored, file)));
        using var held = StudyFolder.Open(folder.Path);
        var comparison = await new StudyRunner(held)
            .RunAsync((_, _, _, _, _) => throw new InvalidOperationException(), 1, null, default);

        Assert.Equal(["de", "ga"], comparison.Study.Contestants);
        Assert.Equal(-6333.237483461526, comparison.Problems[0].Contestants[0].Runs[0].Objective);
    }

    private async Task<StudyComparison> RunAsync(
        Study wanted, string name, int threads = 1, int failAfter = int.MaxValue)
    {
        made = 0;
        using var held = StudyFolder.Begin(folder.PathOf(name), wanted, []);
        return await new StudyRunner(held).RunAsync(
            (job, id, share, keep, cancellation) => Interlocked.Increment(ref made) > failAfter
                ? throw new IOException("The power failed.")
                : StudyRunner.RunLocally(job, id, share, keep, cancellation),
            threads, null, CancellationToken.None);
    }
}
