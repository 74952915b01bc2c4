using System.Runtime.Intrinsics.X86;
using System.Text.Json;
using Atoll.Cluster.Hosting;
using Atoll.Evolution.Runs;
using Atoll.Jobs;
using Atoll.Jobs.Results;
using Atoll.Testing;

namespace Atoll.EndToEnd.Tests;

/// <summary>One seed gives one answer, which the plain loop in this process computes for comparison.</summary>
public sealed class OneAnswerTests : IDisposable
{
    private const string Ordinary = "";

    /// <summary>So narrow that no candidate of the first populations is feasible.</summary>
    private const string Narrow = "--no-polish --set constraints.minTransmission=87";

    /// <summary>A front, over layouts that are grown and pruned.</summary>
    private const string Layouts = "--layout auto --trade-off material --set match=curve";

    /// <summary>With terms for the four sides of a box, which two lanes cannot hold at once.</summary>
    private const string Smallest = "--layout auto --trade-off size";

    /// <summary>With a later dyad, whose worst poses are searched for.</summary>
    private const string SixBar = "--layout watt-1 --input rocker";

    private const string InSpace = """--layout four-bar --set space.avoid={"polygon":[[0,9],[9,15],[0,12],[-9,15]]}""";

    private const string Built = $"{InSpace} --build 8,3,3 --set match=curve";

    private static readonly string Leg = Repository.PathOf("examples/leg.csv");

    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(Ordinary)]
    [InlineData(Narrow)]
    [InlineData(Layouts)]
    [InlineData(SixBar)]
    [InlineData(InSpace)]
    [InlineData(Built)]
    [InlineData(Smallest)]
    public async Task Threads_and_vector_width_change_nothing(string options)
    {
        Dictionary<string, string>[] widths = Avx512F.IsSupported ? [[], AtollCommand.WithoutAvx512] : [[]];
        foreach (var (threads, width) in widths.Select(width => ("2", width)).Append(("1", AtollCommand.Narrow)))
        {
            using var child =
                ChildProcess.Atoll([.. Run(options), "--epochs", "8", "--threads", threads], folder.Path, width);
            var result = (await child.ExitAsync()).Json;
            AssertSameAsPlainLoop(result);
            if (options == Narrow)
                Assert.True(
                    result.GetProperty("stages")[0].GetProperty("history")[0].GetProperty("violation").GetDouble() > 0);
        }
    }

    /// <summary>The budget is endless, so every signal finds the run under way on a machine of any speed.</summary>
    [Theory]
    [InlineData(Ordinary)]
    [InlineData(Layouts)]
    public async Task Ctrl_C_and_kill_change_nothing(string options)
    {
        JsonElement first;
        using (var child = await StartAsync([.. Run(options), "--epochs", "1e9", "--threads", "2", "--out", "my run"]))
        {
            var rival = await ChildProcess.RunAtollAsync(folder.Path, "resume", "my run");
            Assert.Contains("another atoll process", rival.Expect(2).Errors, StringComparison.Ordinal);
            first = await InterruptAsync(child);
        }

        using (var child = await StartAsync("resume", "my run", "--threads", "1"))
        {
            var written = LastCheckpointWrite();
            await Wait.UntilAsync(() => LastCheckpointWrite() > written, () => $"a checkpoint\n{child.Errors}");
            await child.SignalAsync("KILL");
            (await child.ExitAsync()).Expect(128 + 9);
        }

        using var last = await StartAsync("resume", "my run", "--threads", "2", "--json");
        var second = await InterruptAsync(last);
        Assert.True(second.GetProperty("epochs").GetInt32() >= first.GetProperty("epochs").GetInt32());
        AssertSameAsPlainLoop(second);
    }

    [Fact]
    public async Task Ctrl_C_on_a_long_table_keeps_the_result_and_leaves_the_report_for_later()
    {
        folder.Write("long.csv", LongTable.Of(12_000, "x,y").Csv);
        using var child = await StartAsync(
            "run", "long.csv", "--set", "search.patience=1e6", "--islands", "4", "--json", "--out", "my run");
        var result = await InterruptAsync(child);

        Assert.Equal(12_000, result.GetProperty("misses").GetArrayLength());
        Assert.Contains("Write it with: atoll report 'my run'", child.Errors, StringComparison.Ordinal);
        Assert.False(File.Exists(folder.PathOf("my run/report.html")));
        var report = (await ChildProcess.RunAtollAsync(folder.Path, "report", "my run")).Expect();
        Assert.Matches(@"Tolerance: .* estimated from [\d,]+ of the targets", report.Output);
        Assert.True(File.Exists(folder.PathOf("my run/report.html")));
    }

    [Fact]
    public async Task A_run_killed_before_its_first_checkpoint_starts_again()
    {
        var job = JobLoader.Load(
            "path-18-free", new Dictionary<string, object?> { ["search.epochs"] = 3, ["search.islands"] = 4 });
        RunFolder.Create(folder.PathOf("run"), job).Dispose();
        folder.Write("run/.lock", "");
        var result =
            (await ChildProcess.RunAtollAsync(folder.Path, "resume", "run", "--json", "--threads", "1")).Expect().Json;
        Assert.Equal(job.Search.Seed, result.GetProperty("seed").GetInt64());
        AssertSameAsPlainLoop(result);
    }

    private static string[] Run(string options) =>
        ["run", options.Contains("--layout", StringComparison.Ordinal) ? Leg : "path-18-free", "--seed", "3",
            "--islands", "4", "--json",
            .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries)];

    private static void AssertSameAsPlainLoop(JsonElement result)
    {
        var job = Job.FromJson(result.GetProperty("job").GetRawText())
            .With(new Dictionary<string, object?> { ["search.epochs"] = result.GetProperty("epochs").GetInt32() });
        var plain = JsonElement.Parse(RunResult.Create(job, "plain", PlainLoop.Run(job.Plan, threads: 2), 0).ToJson());
        foreach (var key in new[] { "design", "branches", "objective", "evaluations", "alternatives", "stages" })
            Assert.Equal(plain.GetProperty(key).GetRawText(), result.GetProperty(key).GetRawText());
        if (job.Mechanism.TradeOff is not null)
            Assert.Equal(plain.GetProperty("front").GetRawText(), result.GetProperty("front").GetRawText());
    }

    private async Task<JsonElement> InterruptAsync(ChildProcess child)
    {
        await child.SignalAsync("INT");
        var run = (await child.ExitAsync()).Expect(130);
        Assert.Contains("atoll resume 'my run'", run.Errors, StringComparison.Ordinal);
        Assert.Equal(run.Output, File.ReadAllText(folder.PathOf("my run/result.json")));
        Assert.Equal("interrupted", run.Json.GetProperty("status").GetString());
        return run.Json;
    }

    /// <summary>Returns once there is a best design.</summary>
    private async Task<ChildProcess> StartAsync(params string[] arguments)
    {
        var child = ChildProcess.Atoll(arguments, folder.Path);
        await Wait.UntilAsync(
            () => child.HasExited || child.Errors.Contains("%  best", StringComparison.Ordinal), () => child.Errors);
        Assert.False(child.HasExited, child.Errors);
        return child;
    }

    private DateTime LastCheckpointWrite() =>
        Directory.GetFiles(folder.PathOf("my run"), $"{LocalRun.CheckpointFile}*").Max(File.GetLastWriteTimeUtc);
}
