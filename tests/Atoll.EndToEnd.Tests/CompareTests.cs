using System.Text.Json;
using Atoll.Testing;

namespace Atoll.EndToEnd.Tests;

public sealed class CompareTests : IDisposable
{
    private const string Small =
        "compare g09 --algorithms de,ga --runs 3 --evaluations 20001 --islands 3 --seed 5 --json";

    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task A_comparison_prints_its_tables_and_verdict_and_writes_every_file()
    {
        var done = await RunAsync(
            "compare path-18-timed --algorithms de,mabc,tlbo --runs 5 --evaluations 20000 --out here");
        var text = done.Expect().Output.ReplaceLineEndings(" ");

        Assert.Contains("bare, without polishing or restarts", text, StringComparison.Ordinal);
        Assert.Matches("Contestant +Best +Median.*Kruskal-Wallis.*Holm p.*On path-18-timed, ", text);
        Assert.Contains(" left", done.Errors, StringComparison.Ordinal);
        Assert.Equal(
            ["comparison.html", "comparison.json", "runs.csv", "study.json", "tables.md", "tables.tex"],
            Directory.GetFiles(folder.PathOf("here")).Select(Path.GetFileName).Order());
    }

    [Fact]
    public async Task Any_run_can_be_repeated_alone_from_its_seed_and_its_design_evaluated()
    {
        var second = (await RunAsync($"{Small} --out here")).Expect().Json.GetProperty("contestants")[1];
        var alone = await RunAsync(
            "run g09 --algorithms ga --no-polish --evaluations 20001 --islands 3 --json "
            + $"--seed {second.GetProperty("seeds")[2]}");
        var evaluated = await RunAsync("evaluate g09 --design here/finished/1-2-3.json --json");

        Assert.All([alone, evaluated], each => Assert.Equal(
            second.GetProperty("objectives")[2].GetDouble(), each.Expect().Json.GetProperty("objective").GetDouble()));
    }

    [Theory]
    [InlineData("KILL", true)]
    [InlineData("INT", false)]
    public async Task After_a_signal_it_carries_on_without_repeating_a_finished_run(string signal, bool sameCommand)
    {
        const string Command = "compare sphere --algorithms de,tlbo --runs 20 --evaluations 1000000 --threads 1 --json";
        using var first = ChildProcess.Atoll(Command.Split(' '), folder.Path);
        await Wait.UntilAsync(() => Finished().Count >= 2, () => $"two runs to finish.\n{first.Errors}");
        await first.SignalAsync(signal);
        (await first.ExitAsync()).Expect(signal == "INT" ? 130 : 137);
        var kept = Finished();

        var study = Directory.GetDirectories(folder.PathOf("runs")).Single();
        var resumed = sameCommand
            ? await RunAsync(Command)
            : await ChildProcess.RunAtollAsync(folder.Path, "resume", study, "--json");

        // A run that was made again would have another time in its file.
        Assert.InRange(kept.Count, 2, 39);
        Assert.Equal(40, Finished().Count);
        Assert.All(kept, file => Assert.Equal(file.Value, File.ReadAllText(file.Key)));
        Assert.Equal(
            (await RunAsync($"{Command} --seed {resumed.Expect().Json.GetProperty("seed")}")).Output, resumed.Output);
    }

    [Fact]
    public async Task A_server_gives_the_same_numbers_and_is_left_with_no_runs()
    {
        using var node = new NodeProcess { Arguments = ["--db", "node.db", "--threads", "1"] }.Start();
        var local = (await RunAsync(Small)).Expect();
        await node.ReadyAsync();
        var remote = (await RunAsync($"{Small} --server {node.Url}")).Expect();

        Assert.Equal(local.Output, remote.Output);
        Assert.DoesNotContain(
            "compare-", (await RunAsync($"runs --server {node.Url}")).Expect().Output, StringComparison.Ordinal);
        var pair = Assert.Single(remote.Json.GetProperty("pairs").EnumerateArray());
        Assert.All(["p", "pHolm", "a12"], key => Assert.Equal(JsonValueKind.Number, pair.GetProperty(key).ValueKind));
    }

    [Theory]
    [InlineData("--algorithms de", "--algorithms: found 1 contestant")]
    [InlineData("--runs 1", "--runs: runs is 1")]
    [InlineData("--algorithms de,pso", "'pso', but must be one of de, mabc, tlbo")]
    [InlineData("--polish --no-polish", "Give only one")]
    public async Task A_mistake_gets_one_message_and_leaves_nothing_behind(string options, string part)
    {
        var refused = (await RunAsync($"compare sphere {options}")).Expect(2);

        Assert.Contains(part, Assert.Single(refused.Errors.TrimEnd().Split('\n')), StringComparison.Ordinal);
        Assert.Empty(Directory.GetFileSystemEntries(folder.Path));
    }

    [Fact]
    public async Task A_study_in_which_no_run_is_feasible_says_so()
    {
        var done = (await RunAsync("compare g13 --algorithms de,ga --runs 2 --evaluations 10 --json")).Expect(3);

        Assert.Contains(
            "no run found a feasible design", done.Json.GetProperty("verdict").GetString(), StringComparison.Ordinal);
    }

    private Task<ProcessExit> RunAsync(string command) => ChildProcess.RunAtollAsync(folder.Path, command.Split(' '));

    private Dictionary<string, string> Finished() =>
        Directory.GetFiles(folder.Path, "1-*.json", SearchOption.AllDirectories)
            .ToDictionary(path => path, File.ReadAllText);
}
