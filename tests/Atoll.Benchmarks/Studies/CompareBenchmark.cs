using System.Diagnostics;
using Atoll.Testing;
using static Atoll.Benchmarks.MarkdownTable;

namespace Atoll.Benchmarks.Studies;

internal sealed class CompareBenchmark : IBenchmark
{
    public string Name => "compare";

    public string Summary =>
        "The whole of atoll compare: three algorithms at two million evaluations. [--runs N] [--threads N]";

    public async Task RunAsync(IReadOnlyList<string> arguments)
    {
        var runs = arguments.NumberAfter("--runs") ?? 30;
        var command = $"compare path-18-free --algorithms de,mabc,tlbo --runs {runs} --evaluations 2000000 --seed 1 "
            + $"--threads {arguments.NumberAfter("--threads") ?? 2}";
        using var folder = new TemporaryFolder();
        var clock = Stopwatch.StartNew();
        var done = (await ChildProcess.RunAtollAsync(folder.Path, [.. command.Split(' '), "--json"])).Expect();
        var seconds = clock.Elapsed.TotalSeconds;
        var spent = done.Json.GetProperty("contestants").EnumerateArray()
            .Sum(contestant => contestant.GetProperty("evaluations").EnumerateArray().Sum(each => each.GetInt64()));
        PrintHeadings("Command", "Evaluations", "Wall time, launch to exit");
        PrintRow($"`atoll {command}`", $"{spent:N0}", $"{seconds:0.0} s");
    }
}
