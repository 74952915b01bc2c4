using System.Diagnostics;
using System.Globalization;
using Atoll.Faults.Tests.Support;
using Atoll.Testing;
using static Atoll.Benchmarks.MarkdownTable;

namespace Atoll.Benchmarks.OwnProblems;

/// <summary>
/// How busy a slow program is kept. The example's own clock says how long it spent on points, which is set against the
/// time of the search, and the command's from launch to exit.
/// </summary>
internal sealed class ProgramBenchmark : IBenchmark
{
    /// <summary>As SciPy's SLSQP finds it.</summary>
    private const double LeastMass = 15.0414169;

    private const string TimedBeam = """
        import json, sys, time
        sys.dont_write_bytecode = True
        sys.path.insert(0, sys.argv[1])
        from beam import simulate
        with open(sys.argv[2], "a", buffering=1) as log:
            for line in sys.stdin:
                began = time.perf_counter()
                time.sleep(0.02)
                answer = json.dumps(simulate(**json.loads(line)))
                log.write(f"{time.perf_counter() - began}\n")
                print(answer, flush=True)
        """;

    public string Name => "programs";

    public string Summary => "A Python program of 20 ms a point, on two threads and on two nodes.";

    public async Task RunAsync(IReadOnlyList<string> arguments)
    {
        using var folder = new TemporaryFolder();
        var (examples, log) = (Repository.PathOf("examples/programs"), folder.PathOf("seconds.log"));
        string[] offer = ["--program", $"beam=python3 '{folder.Write("timed.py", TimedBeam)}' '{examples}' '{log}'"];
        PrintHeadings(
            "Where", "Budget", "Evaluations", "Calls", "Search, s", "Busy", "From launch to exit", "Error");
        await MeasureAsync("2 threads", ["--threads", "2", .. offer]);
        await using var nodes = await NodeCluster.CreateAsync(2, null, options: offer);
        await nodes.StartAsync();
        await MeasureAsync("2 nodes of 1 thread", ["--server", $"{nodes.Nodes[0].Url}"]);

        async Task MeasureAsync(string where, string[] options)
        {
            foreach (var budget in (string[][])[[], ["--evaluations", "5000"]])
            {
                await File.WriteAllTextAsync(log, "");
                var clock = Stopwatch.StartNew();
                var run = await ChildProcess.RunAtollAsync(
                    folder.Path, ["run", $"{examples}/beam.yaml", "--seed", "1", "--json", .. options, .. budget]);
                var (seconds, result) = (clock.Elapsed.TotalSeconds, run.Expect().Json);
                var calls = await File.ReadAllLinesAsync(log);
                var busy = calls.Sum(call => double.Parse(call, CultureInfo.InvariantCulture));
                var search = result.GetProperty("seconds").GetDouble();
                PrintRow(
                    where, budget.LastOrDefault("none"), $"{result.GetProperty("evaluations")}", $"{calls.Length}",
                    $"{search:F1}", $"{busy / 2 / search:P0}", $"{busy / 2 / seconds:P0}",
                    $"{Math.Abs(result.GetProperty("objective").GetDouble() / LeastMass - 1):0e0}");
            }
        }
    }
}
