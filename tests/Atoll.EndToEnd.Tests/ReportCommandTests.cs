using System.Globalization;
using System.Text.Json;
using Atoll.Testing;

namespace Atoll.EndToEnd.Tests;

public sealed class ReportCommandTests : IDisposable
{
    private static readonly string[] Files =
        ["report.html", "mechanism.dxf", "mechanism.svg", "positions.csv", "dimensions.csv", "misses.csv"];

    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task Report_writes_again_what_the_run_wrote_and_takes_a_tolerance_or_an_alternative()
    {
        var result = await RunAsync("--evaluations", "60000");
        var written = Files.Select(Read).ToList();
        foreach (var file in Files)
            File.Delete(folder.PathOf($"run/{file}"));
        (await AtollAsync("report", "run")).Expect();
        Assert.Equal(written, Files.Select(Read));

        var stated = (await AtollAsync("report", "run/result.json", "--tolerance", "0.5%")).Expect();
        Assert.Matches(@"r\d matters most: off by 0\.5%", stated.Output);
        Assert.Contains("If the lengths are off by 0.5%", Read("report.html"), StringComparison.Ordinal);

        (await AtollAsync("report", "run", "--alternative", "2")).Expect();
        var length = result.GetProperty("alternatives")[1].GetProperty("design").GetProperty("r3").GetDouble();
        Assert.Contains(
            $"\nr3,{length.ToString(CultureInfo.InvariantCulture)},", Read("alternative-2/dimensions.csv"),
            StringComparison.Ordinal);
        var again = await ChildProcess.RunAtollAsync(
            folder.PathOf("run/alternative-2"), [.. CommandIn("alternative-2/report.html"), "--json"]);
        Assert.Equal(
            result.GetProperty("alternatives")[1].GetProperty("objective").GetDouble(),
            again.Json.GetProperty("objective").GetDouble());

        Assert.Contains(
            "from 1 to", (await AtollAsync("report", "run", "--alternative", "99")).Expect(2).Errors,
            StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_design_of_the_front_has_its_own_report()
    {
        var result = (await AtollAsync(
            "run", "fish", "--evaluations", "150000", "--seed", "5", "--out", "run", "--json")).Expect().Json;

        (await AtollAsync("report", "run", "--front", "3")).Expect();
        var again = await ChildProcess.RunAtollAsync(
            folder.PathOf("run/front/3"), [.. CommandIn("front/3/report.html"), "--json"]);
        Assert.Equal(
            result.GetProperty("front")[2].GetProperty("objective").GetDouble(),
            again.Json.GetProperty("objective").GetDouble(), 1e-6);
    }

    [Theory]
    [InlineData("--evaluations", "30000")]
    [InlineData("--time", "0.2")]
    public async Task The_command_on_the_page_repeats_the_run(string option, string budget)
    {
        var result = await RunAsync(option, budget, "--no-polish");
        var again = (await ChildProcess.RunAtollAsync(folder.PathOf("run"), [.. CommandIn("report.html"), "--json"]))
            .Json;
        Assert.All(["design", "evaluations"], key =>
            Assert.Equal(result.GetProperty(key).GetRawText(), again.GetProperty(key).GetRawText()));
    }

    [Fact]
    public async Task Evaluate_writes_the_same_report_for_a_design_that_the_user_has()
    {
        folder.Write("mine.json", Papers.Case("path-18-timed").Design("Table IV").ToJson());
        (await AtollAsync("evaluate", "path-18-timed", "--design", "mine.json", "--out", "run")).Expect();
        var written = Files.Select(Read).ToList();
        Assert.Contains("<dd>0.00908789</dd>", written[0], StringComparison.Ordinal);

        File.Delete(folder.PathOf("run/report.html"));
        (await AtollAsync("report", "run")).Expect();
        Assert.Equal(written, Files.Select(Read));
    }

    [Fact]
    public async Task When_the_page_does_not_fit_on_the_disk_the_result_is_kept_and_no_file_is_left_half_written()
    {
        // A limit on the size of a file fails a write part of the way through, as a full disk does, and needs no root.
        // The runtime maps its own code through a file unless it is told not to.
        string[] command =
            ["run", "path-18-free", "--seed", "1", "--evaluations", "60000", "--threads", "1", "--out", "run"];
        using var child = new ChildProcess(
            "bash", ["-c", "trap '' XFSZ; ulimit -f 64; exec \"$@\"", "bash", .. AtollCommand.Words, .. command],
            folder.Path, new Dictionary<string, string> { ["DOTNET_EnableWriteXorExecute"] = "0" });
        var ended = (await child.ExitAsync()).Expect(1);

        Assert.Contains($"Cannot write {Path.Combine("run", "report.html")}", ended.Errors, StringComparison.Ordinal);
        Assert.DoesNotContain(
            Directory.GetFiles(folder.PathOf("run")), file => file.Contains("report.html", StringComparison.Ordinal));
        (await AtollAsync("report", "run")).Expect();
        Assert.EndsWith("</html>\n", Read("report.html"), StringComparison.Ordinal);
    }

    [Fact]
    public async Task Escape_characters_in_a_name_or_a_unit_never_reach_the_terminal()
    {
        folder.Write("job.json", """
            {"name": "\u001b[2J", "units": "\u001b[31m",
             "targets": [{"x": 0, "y": 0}, {"x": 2, "y": 0}, {"x": 3, "y": 1}, {"x": 1, "y": 2}]}
            """);
        var run = await AtollAsync(
            "run", "job.json", "--seed", "1", "--evaluations", "20000", "--threads", "1", "--out", "run");
        var report = (await AtollAsync("report", "run")).Expect();

        Assert.Contains(@"\u001b[31m", report.Output, StringComparison.Ordinal);
        Assert.DoesNotContain('\u001b', run.Output + run.Errors + report.Output + report.Errors);
    }

    [Theory]
    [InlineData("missing", "no such folder")]
    [InlineData("begun", "finish it with atoll resume")]
    [InlineData("torn", "result.json")]
    [InlineData("begun --tolerance 0,1", "--tolerance is '0,1', but must be")]
    public async Task Bad_input_is_refused_in_one_line(string arguments, string message)
    {
        Directory.CreateDirectory(folder.PathOf("begun"));
        Directory.CreateDirectory(folder.PathOf("torn"));
        folder.Write("begun/job.json", "{}");
        folder.Write("torn/result.json", "{\"formatVersion\": 1, \"job\": {");

        var errors = (await AtollAsync(["report", .. arguments.Split(' ')])).Expect(2).Errors;
        Assert.Contains(message, Assert.Single(errors.Trim().Split('\n')), StringComparison.Ordinal);
    }

    private Task<ProcessExit> AtollAsync(params string[] arguments) =>
        ChildProcess.RunAtollAsync(folder.Path, arguments);

    private async Task<JsonElement> RunAsync(params string[] options) =>
        (await AtollAsync(
            ["run", "path-18-free", "--seed", "1", "--threads", "1", "--out", "run", "--json", .. options])).Json;

    private string Read(string file) => File.ReadAllText(folder.PathOf($"run/{file}"));

    private string[] CommandIn(string page) =>
        Read(page).Split("<code id=\"repeat\">atoll ")[1].Split('<')[0].Split(' ');
}
