using System.Diagnostics;
using System.Globalization;
using System.Text.Json;
using Atoll.Evolution.Runs;
using Atoll.Jobs;
using Atoll.Jobs.Results;
using Atoll.Reports;
using Atoll.Testing;
using static Atoll.Benchmarks.MarkdownTable;

namespace Atoll.Benchmarks.Reports;

/// <summary>What the report adds to a run. Most of it is compilation, so each is timed in a new process.</summary>
internal sealed class ReportBenchmark : IBenchmark
{
    private const string OneReport = "--time-one";

    public string Name => "reports";

    public string Summary => "Time and size of a run's report and exports; --small for a quick try.";

    public async Task RunAsync(IReadOnlyList<string> arguments)
    {
        if (arguments is [OneReport, var path])
        {
            TimeOne(path);
            return;
        }

        var repeats = arguments.Contains("--small") ? 1 : 5;
        Console.WriteLine($"Medians of {repeats}, each in a new process that has read the result.");
        PrintHeadings("Job", "Designs", "First time (ms)", "Again (ms)", "report.html (kB)");
        string[] cases = ["path-18-free", "ackermann", "dwell-planar", "dwell-spherical", "rocker-swing",
            "slider-balance", "link-shape-rod"];
        foreach (var given in cases.Select(id => JobLoader.Load(id)).Append(Ellipse(2000)))
        {
            var job = given.With(
                new Dictionary<string, object?> { ["search.seed"] = 1L, ["search.evaluations"] = 100_000L });
            var result = RunResult.Create(job, "benchmark", PlainLoop.Run(job.Plan), 0);
            using var folder = new TemporaryFolder();
            folder.Write(RunFolder.ResultFile, result.ToJson());
            List<double[]> times = [];
            while (times.Count < repeats)
            {
                var child = await ChildProcess.RunAsync(
                    "dotnet", [typeof(ReportBenchmark).Assembly.Location, Name, OneReport, folder.Path]);
                times.Add(child.Expect().Json.Deserialize<double[]>()!);
            }

            var size = new FileInfo(folder.PathOf(ReportWriter.PageFile)).Length / 1000;
            PrintRow(
                job.Name, $"{result.Alternatives.Count + 1}", $"{times.Median(each => each[0]):F0}",
                $"{times.Median(each => each[1]):F0}", $"{size}");
        }
    }

    private static void TimeOne(string folder)
    {
        var result = RunResult.Load(Path.Combine(folder, RunFolder.ResultFile));
        var milliseconds = new double[2];
        for (var time = 0; time < milliseconds.Length; time++)
        {
            var start = Stopwatch.GetTimestamp();
            ReportWriter.Write(result, folder);
            milliseconds[time] = Stopwatch.GetElapsedTime(start).TotalMilliseconds;
        }

        Console.WriteLine(JsonSerializer.Serialize(milliseconds));
    }

    private static Job Ellipse(int points) => Job.FromJson(JsonSerializer.Serialize(new
    {
        name = string.Create(CultureInfo.InvariantCulture, $"{points:N0} targets"),
        targets = Enumerable.Range(0, points).Select(
            index => new { x = 2 * double.CosPi(2.0 * index / points), y = double.SinPi(2.0 * index / points) }),
    }));
}
