using Atoll.Evolution.Settings;
using Atoll.Jobs.Documents;
using Atoll.Testing;
using static Atoll.Jobs.Tests.Studies.StudySamples;

namespace Atoll.Jobs.Tests.Studies;

public sealed class StudyLoaderTests
{
    public static TheoryData<string> Examples =>
        [.. Directory.GetFiles(Repository.PathOf("examples/studies")).Select(path => Path.GetFileName(path))];

    [Theory]
    [MemberData(nameof(Examples))]
    public void Every_example_runs_to_its_exact_budget(string name)
    {
        var study = Load(Repository.PathOf($"examples/studies/{name}"), ("search.evaluations", 1500));

        Assert.All(study.Keys.Where(key => key.Run == 0), key => Assert.Equal(1500, Run(study, key).Evaluations));
    }

    [Fact]
    public void A_plain_job_is_compared_bare_and_its_target_stops_no_run()
    {
        using var folder = new TemporaryFolder();
        var study = Load(folder.Write(
            "job.yaml",
            "{mechanism: standard, function: sphere, search: {polish: true, restarts: true, target: 5, seed: 3}}"));

        Assert.Equal((30, 3, false, 5), (study.Runs, study.Seed, study.SeedWasDrawn, study.Problems[0].Target));
        Assert.All(study.Problems[0].Jobs.Select(job => job.Search), search => Assert.Equal(
            (false, false, null, 1_000_000),
            (search.Polish, search.Restarts, search.Stop.Target, search.Stop.Evaluations)));
    }

    [Fact]
    public void The_contestant_overrides_the_options_which_override_the_problem_and_then_the_study()
    {
        var study = Parse(
            """
            search: {islands: 2, population: 16, topology: full}
            evaluations: 500
            problems: [sphere, {input: sphere, dimension: 3, evaluations: 700, search: {islands: 3, population: 24}}]
            contestants: [de+ga, {name: own, search: {population: 40, polish: true}}]
            """,
            ("search.population", 32));
        var searches = study.Problems.SelectMany(problem => problem.Jobs).Select(job => job.Search).ToList();

        Assert.Equal(["sphere", "sphere (2)"], study.Problems.Select(problem => problem.Name));
        Assert.Equal(["de", "ga"], searches[0].Algorithms);
        Assert.Equal(
            [(2, 32, 500, false), (2, 40, 500, true), (3, 32, 700, false), (3, 40, 700, true)],
            searches.Select(
                search => (search.Islands, search.Population, search.Stop.Evaluations ?? 0, search.Restarts)));
        Assert.Equal(3, study.Problems[1].Jobs[0].Mechanism.Variables.Count);
    }

    [Fact]
    public void Files_are_found_beside_the_study()
    {
        using var folder = new TemporaryFolder();
        folder.Write("three.csv", "x,y\n0,0\n1,0\n1,1\n");
        folder.Write("four.csv", "x,y\n0,0\n1,0\n1,1\n0,1\n");
        folder.Write("job.yaml", "targets: three.csv");
        var study = Load(folder.Write("study.yaml", "problems: [three.csv, {input: job.yaml, targets: four.csv}]"));

        Assert.Equal([3, 4], study.Problems.Select(problem => problem.Jobs[0].Targets.Count));
    }

    [Fact]
    public void A_legacy_code_page_is_taken_from_the_option_or_else_assumed_aloud()
    {
        using var folder = new TemporaryFolder();
        var path = folder.PathOf("study.yaml");
        File.WriteAllBytes(path, [.. "problems: [sphere]\nname: "u8, 0xC4, 0xE0]);

        Assert.Single(Load(path).Notes);
        Assert.Equal("Да", Load(path, ("table.encoding", DocumentNode.Of("windows-1251", new("--encoding")))).Name);
    }

    [Fact]
    public void A_history_leaves_out_a_stage_that_scores_only_part_of_the_job()
    {
        var study = Parse(
            "{problems: [dwell-angles], evaluations: 40000, seed: 1, "
            + "method: {route: four-bar-first}, search: {islands: 1}}");
        var run = Run(study, default);

        Assert.Equal(1, run.History[^1].Objective / run.Objective, 1e-6);
        Assert.Equal(run.History.OrderByDescending(point => point.Objective), run.History);
    }

    [Fact]
    public void Every_run_has_a_seed_of_its_own_that_more_runs_do_not_change()
    {
        var study = Parse("{problems: [sphere], contestants: [de, de], seed: 1, runs: 500}");

        Assert.Equal(["de", "de (2)"], study.Contestants);
        Assert.Equal(1000, study.Keys.Select(study.SeedOf).Distinct().Count());
        Assert.Equal(study.SeedOf(new(0, 1, 2)), (study with { Runs = 3 }).JobOf(new(0, 1, 2)).Search.Seed);
    }

    [Theory]
    [InlineData("contestants: [de]", "line 2: found 1 contestant")]
    [InlineData("contestants: [de, tblo]", "Did you mean 'tlbo'?")]
    [InlineData("contestants: [de, [ga]]", "an algorithm, or a map")]
    [InlineData("contestants: [de, {search: {islands: 2}}]", "line 2: this contestant has no name")]
    [InlineData("contestants: [de, {name: x, evaluations: 9}]", "must be the same for all")]
    [InlineData("contestants: [de, {name: x, islands: 2}]", "Did you mean 'search.islands'?")]
    [InlineData("contestants: [de, {name: x, search: {de: {cr: 2}}}]", "line 2: search.de.cr is 2")]
    [InlineData("runs: 1", "line 2: runs is 1, but must be a whole number from 2")]
    [InlineData("level: 5", "level is 5")]
    [InlineData("rnus: 5", "Did you mean 'runs'?")]
    public void A_mistake_is_refused_with_its_line(string line, string part) => Assert.Contains(
        part, Assert.Throws<InputException>(() => Parse($"problems: [sphere]\n{line}")).Message,
        StringComparison.Ordinal);

    [Theory]
    [InlineData("contestants: [de, ga]", "'problems' is missing")]
    [InlineData("problems: []", "a list of 1 to")]
    [InlineData("problems: [shpere]", "Did you mean 'sphere'?")]
    [InlineData("problems: [{dimension: 3}]", "'input' is missing")]
    [InlineData("problems: [sphere, {input: g06, seed: 4}]", "Give it to the study")]
    public void A_study_needs_problems_that_exist(string text, string part) =>
        Assert.Contains(part, Assert.Throws<InputException>(() => Parse(text)).Message, StringComparison.Ordinal);
}
