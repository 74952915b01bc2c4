using System.Text.Json;
using Atoll.Jobs;
using Atoll.Jobs.Results;
using Atoll.Mechanisms.Programs;
using Atoll.Testing;

namespace Atoll.Reports.Tests.Pages;

public sealed class ProblemPageTests(Chromium chromium) : IClassFixture<Chromium>
{
    [Fact]
    public async Task A_report_tells_the_active_constraints_from_the_slack()
    {
        var job = JobLoader.Load(Repository.PathOf("examples/formulas/coil-spring.yaml"));
        using var folder = SampleRuns.Search(job).Written();

        await using var tab = await chromium.OpenAsync(folder.PathOf("report.html"));

        Assert.Equal(
            ["● Active", "● Active", "✓ Slack", "✓ Slack"],
            await tab.Page.Locator("table.checks td:first-child").AllTextContentsAsync());
    }

    [Fact]
    public async Task A_report_shows_the_front_and_how_it_converged()
    {
        var job = JobLoader.Load(Repository.PathOf("examples/formulas/two-bar-truss.yaml"));
        var result = RunResult.FromJson(SampleRuns.Search(job).ToJson());
        using var folder = result.Written();

        await using var tab = await chromium.OpenAsync(folder.PathOf("report.html"));

        Assert.Equal(
            ["stress against volume", "Convergence by algorithm", "Growth of the front"],
            await tab.Page.Locator("figcaption").AllTextContentsAsync());
        Assert.Equal(result.Front.Count, await tab.Page.Locator(".front tbody tr").CountAsync());
        var rows = await File.ReadAllLinesAsync(folder.PathOf("front.csv"));
        Assert.Equal(
            ("design,volume,stress,areaLeft,areaRight,height", result.Front.Count), (rows[0], rows.Length - 1));
        Assert.StartsWith($"{result.Front.Count},{result.Front[^1].Assessment.Objective},", rows[^1]);
    }

    [Fact]
    public async Task A_programs_names_stay_text()
    {
        string[] names = ["<img src=x onerror=injected=1>", "=1+1", "\"><script>injected=1</script>"];
        using var programs = new ProgramHost(
            new Dictionary<string, string>
            {
                ["count"] = """n=0; while read point; do n=$((n+1)); echo "{\"objective\": [$n, -$n, 0]}"; done""",
            },
            Assert.Fail);
        var job = Job.FromJson(JsonSerializer.Serialize(new
        {
            mechanism = "program",
            program = "count",
            variables = names.ToDictionary(name => name, _ => (int[])[0, 1]),
            minimise = names,
        }));
        using var folder = SampleRuns.Search(job.Using(programs), evaluations: 20).Written();

        await using var tab = await chromium.OpenAsync(folder.PathOf("report.html"));

        Assert.Equal(names, await tab.Page.Locator(".dimensions .name").AllTextContentsAsync());
        Assert.Equal("undefined", await tab.Page.EvaluateAsync<string>("typeof injected"));
        Assert.DoesNotContain(",=", await File.ReadAllTextAsync(folder.PathOf("front.csv")));
    }
}
