using System.Text.Json;
using Atoll.Testing;

namespace Atoll.EndToEnd.Tests;

/// <summary>A real Python process behind <c>--program</c>.</summary>
public sealed class ProgramTests : IDisposable
{
    private readonly TemporaryFolder folder = new();
    private readonly TrialProgram program;

    public ProgramTests() => program = new(folder);

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task Each_evaluation_is_one_call_and_neither_threads_nor_crashes_change_the_answer()
    {
        var steady = (await RunAsync("--evaluations", "803", "--threads", "2", "--out", "run")).Expect().Json;
        Assert.Equal((803, 2), (program.Calls, program.Starts));
        Assert.Equal(1, steady.GetProperty("objective").GetDouble(), 1e-5);
        Assert.Equal(["g1", "g2"], steady.GetProperty("active").Deserialize<string[]>()!);

        program.Misbehave("tire");
        var crashing = (await RunAsync("--evaluations", "803", "--threads", "1")).Expect();
        Assert.Equal(steady.GetProperty("stages").GetRawText(), crashing.Json.GetProperty("stages").GetRawText());
        Assert.Contains("ended with status 7", crashing.Errors);

        string[] evaluate = ["evaluate", program.Job, "--design", "run/result.json", "--json"];
        Assert.Contains("Add --program trial-1=COMMAND", (await AtollAsync(evaluate)).Expect(2).Errors);
        var again = (await AtollAsync([.. evaluate, .. program.Offer])).Expect().Json;
        Assert.Equal(steady.GetProperty("checks").GetRawText(), again.GetProperty("checks").GetRawText());
        Assert.DoesNotContain("python3", await File.ReadAllTextAsync(folder.PathOf("run/result.json")));
        await program.AllEndedAsync();
    }

    [Fact]
    public async Task A_point_that_always_crashes_it_fails_and_is_counted()
    {
        program.Misbehave("region");

        var run = (await RunAsync("--evaluations", "400", "--islands", "2")).Expect();

        Assert.Equal(1, run.Json.GetProperty("objective").GetDouble(), 1e-5);
        Assert.InRange(run.Json.GetProperty("failedPoints").GetInt32(), 1, 30);
        Assert.Contains("failed, and ranks last", run.Errors);
    }

    [Theory]
    [InlineData("hang", "no answer within the programTimeLimit of 0.3 s")]
    [InlineData("flood", "flooded its output without an answer. It last printed \"...xxx")]
    [InlineData("chatter", "printed \"Meshing  [2J\", which is no answer")]
    [InlineData("twice", "printed more than one line for a point")]
    public async Task A_broken_program_ends_the_run_with_its_last_words(string fault, string cause)
    {
        program.Misbehave(fault);

        var run = await RunAsync("--threads", "1", "--set", $"programTimeLimit={(fault == "hang" ? 0.3 : 100)}");

        Assert.Contains(cause, run.Expect(1).Errors);
        Assert.InRange(run.Errors.Length, 0, 5000);
        await program.AllEndedAsync();
    }

    [Fact]
    public async Task Interrupted_in_a_hang_then_failed_then_killed_a_run_resumes_to_the_same_answer()
    {
        string[] resume = ["resume", "run", "--json", .. program.Offer];
        program.Misbehave("slow");
        using (var first = ChildProcess.Atoll(Arguments("--evaluations", "2000", "--out", "run"), folder.Path))
        {
            await Wait.UntilAsync(() => program.Calls > 600, () => first.Errors);
            program.Misbehave("hang");
            await first.SignalAsync("INT");
            Assert.DoesNotContain("could not be written", (await first.ExitAsync()).Expect(130).Errors);
        }

        program.Misbehave("die");
        Dictionary<string, string> secrets = new() { ["ATOLL_TOKEN"] = "secret" };
        using (var failing = ChildProcess.Atoll(resume, folder.Path, secrets))
            Assert.Contains("on standard error: \"the licence is gone\"", (await failing.ExitAsync()).Expect(1).Errors);
        program.Misbehave("hang");
        var calls = program.Calls;
        using (var killed = ChildProcess.Atoll(resume, folder.Path))
        {
            await Wait.UntilAsync(() => program.Calls > calls, () => killed.Errors);
            await killed.SignalAsync("KILL");
            await program.AllEndedAsync();
        }

        program.Misbehave(null);
        calls = program.Calls;
        var resumed = (await AtollAsync(resume)).Expect().Json;
        Assert.InRange(program.Calls - calls, 1, 1600);
        var unbroken = (await RunAsync("--evaluations", "2000")).Expect().Json;
        Assert.Equal(unbroken.GetProperty("stages").GetRawText(), resumed.GetProperty("stages").GetRawText());
    }

    [Fact]
    public async Task Contestants_are_compared_on_the_example_and_nothing_is_begun_without_its_command()
    {
        var examples = Repository.PathOf("examples/programs");
        string[] compare = ["compare", $"{examples}/beam.yaml", "--algorithms", "de,ga", "--runs", "2", "--json"];
        Assert.Contains("Add --program beam=COMMAND", (await AtollAsync(compare)).Expect(2).Errors);
        Assert.False(Directory.Exists(folder.PathOf("runs")));

        var run = await AtollAsync(
            [.. compare, "--polish", "--program", $"beam=/usr/bin/python3 '{examples}/beam.py'"]);

        Assert.Contains("too few for any verdict", run.Expect().Json.GetProperty("warnings")[0].GetString());
        Assert.All(run.Json.GetProperty("contestants").EnumerateArray(), contestant => Assert.Equal(
            15.0414, contestant.GetProperty("best").GetDouble(), 0.01));
    }

    private string[] Arguments(params string[] options) =>
        ["run", program.Job, "--seed", "1", "--json", .. program.Offer, .. options];

    private Task<ProcessExit> RunAsync(params string[] options) => AtollAsync(Arguments(options));

    private Task<ProcessExit> AtollAsync(string[] arguments) => ChildProcess.RunAtollAsync(folder.Path, arguments);
}
