using System.Text.Json;
using Atoll.Testing;

namespace Atoll.EndToEnd.Tests;

public sealed class RunTests : IDisposable
{
    private const string Points = "x,y\n0,0\n10,1\n14,6\n8,9\n1,5\n";

    private static readonly string[] Brief = ["--seed", "1", "--evaluations", "50000", "--threads", "1"];

    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task A_table_gives_a_summary_a_result_that_evaluates_alike_and_a_report()
    {
        var run = (await AtollAsync(["run", Repository.PathOf("examples/leg.csv"), .. Brief])).Expect();
        AssertSays(
            run.Errors, "Read 13 rows", "lengths in mm", "12 islands", "1 thread", "seed 1", "50,000 evaluations");
        AssertSays(
            run.Output, "feasible", "RMS miss", "Worst miss", " mm", "minTransmission", "no fair test", "report.html");
        var path = Assert.Single(Directory.GetDirectories(folder.PathOf("runs")));
        var text = File.ReadAllText(Path.Combine(path, "result.json"));
        var result = JsonElement.Parse(text);
        Assert.Equal(("finished", 50_000), (result.GetProperty("status").GetString(), result.GetProperty("evaluations")
            .GetInt32()));

        var judged = (await AtollAsync("evaluate", path, "--design", Path.Combine(path, "result.json"), "--json",
            "--out", "mine")).Expect();
        Assert.Equal(result.GetProperty("objective").GetDouble(), judged.Json.GetProperty("objective").GetDouble());
        Assert.True(File.Exists(folder.PathOf("mine/report.html")));

        Assert.Equal(text, (await AtollAsync("resume", path, "--json")).Expect().Output);
        AssertSays((await AtollAsync("run", "path-18-free", "--out", path)).Expect(2).Errors, "already holds");
        Assert.Equal(text, File.ReadAllText(Path.Combine(path, "result.json")));
    }

    [Fact]
    public async Task No_polish_also_ends_the_restarts_of_a_resolved_job()
    {
        (await AtollAsync(["run", "path-18-timed", "--out", "first", .. Brief])).Expect();
        var again = await AtollAsync(["run", "first/job.json", "--no-polish", "--json", .. Brief]);

        Assert.False(again.Expect().Json.GetProperty("job").GetProperty("search").GetProperty("restarts").GetBoolean());
    }

    [Fact]
    public async Task Standard_input_in_a_German_locale_gives_the_same_design_as_the_file()
    {
        var expected =
            (await AtollAsync(["run", folder.Write("p.csv", Points), "--json", "--out", "file", .. Brief])).Expect();
        Assert.Equal(File.ReadAllText(folder.PathOf("file/result.json")), expected.Output);
        using var piped = ChildProcess.Atoll(
            ["run", "-", "--json", .. Brief], folder.Path, new Dictionary<string,
            string>
            { ["LC_ALL"] = "de_DE.ISO-8859-1" },
            "0,0;0,0\n10;1,0\n14;6\n8;9\n1;5\n");
        var actual = (await piped.ExitAsync()).Expect();
        Assert.Equal(expected.Json.GetProperty("design").GetRawText(), actual.Json.GetProperty("design").GetRawText());
    }

    [Theory]
    [InlineData("run missing.csv", "missing.csv", "no such file")]
    [InlineData("run path-18-fre", "Did you mean 'path-18-free'?")]
    [InlineData("run key.yaml", "key.yaml, line 2", "'serch'", "Did you mean 'search'?")]
    [InlineData("run nan.csv", "nan.csv, line 3", "'NaN'", "finite number")]
    [InlineData("run one.csv", "one.csv", "at least")]
    [InlineData("run p.csv --set bounds.r1=[9,1]", "--set", "bounds.r1 is [9, 1]", "lower bound first")]
    [InlineData("run p.csv --population 2 --algorithms de", "--population", "is 2", "at least")]
    [InlineData("run p.csv --seed abc", "--seed", "'abc'", "whole number")]
    [InlineData("run p.csv --threads 0", "--threads", "is 0", "from 1")]
    [InlineData("run --sede 1 p.csv", "'--sede'", "Did you mean '--seed'?")]
    [InlineData("run", "INPUT is missing")]
    [InlineData("rnu p.csv", "Did you mean 'run'?")]
    [InlineData("resume nowhere", "nowhere", "no such folder")]
    [InlineData("evaluate p.csv --design key.yaml --out out", "key.yaml", "'design' is missing")]
    public async Task Bad_input_gets_one_line_status_2_and_no_folder(string command, params string[] parts)
    {
        folder.Write("p.csv", Points);
        folder.Write("key.yaml", "targets: p.csv\nserch: {seed: 1}");
        folder.Write("nan.csv", "x,y\n0,0\n1,NaN\n2,5\n");
        folder.Write("one.csv", "x,y\n1,2\n");
        var run = (await AtollAsync(command.Split(' '))).Expect(2);
        AssertSays(Assert.Single(run.Errors.Split('\n', StringSplitOptions.RemoveEmptyEntries)), parts);
        Assert.Empty(run.Output);
        Assert.Empty(Directory.GetDirectories(folder.Path));
    }

    [Fact]
    public async Task No_feasible_design_exits_3_and_names_the_constraint()
    {
        folder.Write("p.csv", Points);
        folder.Write(
            "job.yaml", "targets: p.csv\nconstraints: {minTransmission: 60}\nbounds: {r1: 10, r2: 4, r3: 10, r4: 6}");
        var run = (await AtollAsync(["run", "job.yaml", "--json", "--out", "out", .. Brief])).Expect(3);
        Assert.False(run.Json.GetProperty("feasible").GetBoolean());
        AssertSays(run.Errors, "No feasible design", "minTransmission");
        AssertSays((await AtollAsync("evaluate", "job.yaml", "--design", "out/result.json")).Expect(3)
            .Errors, "minTransmission");
    }

    [Fact]
    public async Task Two_limits_that_contradict_each_other_are_both_named()
    {
        folder.Write("p.csv", Points);
        folder.Write("job.yaml", "targets: p.csv\nconstraints: {minTransmission: 89}");
        var run = (await AtollAsync("run", "job.yaml", "--seed", "1", "--json")).Expect(3);
        AssertSays(run.Errors, "minTransmission", "maxLinkRatio");
    }

    [Theory]
    [InlineData("path-18-timed", "Table IV")]
    [InlineData("path-18-timed", "Table V")]
    [InlineData("path-18-free", "Table VI")]
    public async Task Evaluate_reproduces_a_published_design(string id, string label)
    {
        var published = Papers.Case(id).Design(label);
        var run = (await AtollAsync("evaluate", id, "--design", folder.Write("design.json", published.ToJson()),
            "--json")).Expect();
        Assert.Equal(1, run.Json.GetProperty("objective").GetDouble() / published.Recomputed, 1e-9);
    }

    [Fact]
    public async Task A_users_text_cannot_drive_the_terminal()
    {
        folder.Write("p.csv", "x,y\n0,0\n10,1\n14,\u001b]0;title\u0007\n");
        folder.Write(
            "job.yaml", "name: \"a\\e[31m\\nb\\u202e\"\nunits: \"\\e[5m\"\ntargets: [[0, 0], [10, 1], [14, 6]]");
        var run = (await AtollAsync(["run", "job.yaml", .. Brief])).Expect();
        var refused = (await AtollAsync("run", "p.csv")).Expect(2);
        AssertSays(run.Output, @"a\u001b[31m\u000ab\u202e");
        Assert.DoesNotContain(
            run.Output + run.Errors + refused.Errors, letter => letter is '\u001b' or '\u0007' or '\u202e');
    }

    [Theory]
    [InlineData("result.json", "The result was kept in")]
    [InlineData("mechanism.dxf", "atoll report out")]
    public async Task A_file_that_cannot_be_written_does_not_lose_the_result(string blocked, string advice)
    {
        Directory.CreateDirectory(folder.PathOf($"out/{blocked}"));
        folder.Write(
            "out/job.json", """{"targets": [[0, 0], [10, 1], [14, 6]], "search": {"seed": 1, "evaluations": 20000}}""");
        using var child = ChildProcess.Atoll(
            ["resume", "out", "--json", "--threads", "1"], folder.Path, new Dictionary<string,
            string>
            { ["TMPDIR"] = folder.Path });
        var run = (await child.ExitAsync()).Expect(1);
        AssertSays(run.Errors, $"Cannot write out/{blocked}", advice);
        var kept = Assert.Single(Directory.GetFiles(folder.Path, "result.json", SearchOption.AllDirectories));
        Assert.Equal(run.Output, File.ReadAllText(kept));
        Assert.Empty(Directory.GetFiles(folder.PathOf("out"), ".*"));
    }

    [Fact]
    public async Task A_printed_case_is_the_same_job()
    {
        AssertSays((await AtollAsync("cases")).Expect().Output, "path-18-timed", "four-bar");
        folder.Write("mine.yaml", (await AtollAsync("cases", "path-18-timed")).Expect().Output);
        var seed = new Dictionary<string, object?> { ["search.seed"] = 1 };
        Assert.Equal(Jobs.JobLoader.Load("path-18-timed", seed)
            .ToJson(), Jobs.JobLoader.Load(folder.PathOf("mine.yaml"), seed).ToJson());
    }

    private static void AssertSays(string text, params string[] parts) =>
        Assert.All(parts, part =>
            Assert.True(text.Contains(part, StringComparison.Ordinal), $"Expected \"{part}\" in:\n{text}"));

    private Task<ProcessExit> AtollAsync(params string[] arguments) =>
        ChildProcess.RunAtollAsync(folder.Path, arguments);
}
