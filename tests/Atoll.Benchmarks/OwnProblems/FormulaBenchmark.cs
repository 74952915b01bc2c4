using System.Diagnostics;
using System.Text.Json;
using Atoll.Evolution.Fronts;
using Atoll.Testing;
using static Atoll.Benchmarks.MarkdownTable;

namespace Atoll.Benchmarks.OwnProblems;

/// <summary>Formulas through the command itself on two threads, with pagmo on the same two cores.</summary>
internal sealed class FormulaBenchmark : IBenchmark
{
    private const double Reference = 1.1;

    private const string Rosenbrock = """
        mechanism: formula
        variables: {x: {range: [-5, 10], count: 30}}
        minimise: sum(i, 1, 29, 100 * (x[i + 1] - x[i]^2)^2 + (1 - x[i])^2)
        """;

    private static readonly (string Name, double Best)[] Published =
    [
        ("welded-beam", 1.7248523), ("coil-spring", 0.012665233), ("speed-reducer", 2994.471066),
        ("pressure-vessel", 6059.714335), ("gear-train", 2.700857e-12),
    ];

    public string Name => "formulas";

    public string Summary => "[designs] [fronts] [rate] [--seeds N]; with no part, all. pagmo is their peer.";

    public async Task RunAsync(IReadOnlyList<string> arguments)
    {
        using var folder = new TemporaryFolder();
        string[] parts = ["designs", "fronts", "rate"];
        parts = parts.Intersect(arguments).ToArray() is [_, ..] named ? named : parts;
        var (seeds, peer) = (arguments.NumberAfter("--seeds"), folder.PathOf("pagmo_problems"));
        if (parts.Contains("designs"))
            await DesignsAsync(folder, seeds ?? 20);
        if (parts is ["designs"])
            return;
        (await ChildProcess.RunAsync("g++",
        [
            "-O3", "-march=native", "-std=c++17", Repository.PathOf("tests/Atoll.Benchmarks/Peers/pagmo_problems.cpp"),
            "-o", peer, "-lpagmo", "-lboost_serialization", "-ltbb", "-pthread",
        ])).Expect();
        if (parts.Contains("fronts"))
            await FrontsAsync(folder, peer, seeds ?? 3);
        if (parts.Contains("rate"))
            await RateAsync(folder, peer, seeds ?? 3);
    }

    private static async Task DesignsAsync(TemporaryFolder folder, int seeds)
    {
        PrintTitle("Textbook designs with default settings, from launch to exit");
        PrintHeadings("Problem", "Published", "Within 1e-5 and feasible", "Worst error", "Median, s", "Longest, s");
        foreach (var (name, best) in Published)
        {
            List<(double Error, double Seconds)> runs = [];
            for (var seed = 1; seed <= seeds; seed++)
            {
                var job = Repository.PathOf($"examples/formulas/{name}.yaml");
                var (result, seconds) = await SolveAsync(folder, job, seed);
                runs.Add((Math.Abs(result.GetProperty("objective").GetDouble() / best - 1), seconds));
            }

            PrintRow(
                name, $"{best}", $"{runs.Count(run => run.Error <= 1e-5)} of {seeds}",
                $"{runs.Max(run => run.Error):0e0}", $"{runs.Median(run => run.Seconds):F1}",
                $"{runs.Max(run => run.Seconds):F1}");
        }
    }

    /// <summary>pagmo gets Atoll's whole time from launch to exit, and the best of several populations.</summary>
    private static async Task FrontsAsync(TemporaryFolder folder, string peer, int seeds)
    {
        int[] populations = [100, 200, 400];
        PrintTitle($"Hypervolume up to {Reference} on each axis: Atoll's worst of {seeds} seeds, and NSGA-II's best");
        PrintHeadings(["Problem", "Seconds", "Atoll", .. populations.Select(size => $"2 islands of {size}")]);
        foreach (var (name, (job, least)) in TextbookFronts.All)
        {
            double VolumeOf(IEnumerable<JsonElement> points) => least.Aggregate(
                Hypervolume.Of(points.Select(point => point.EnumerateArray()
                    .Zip(least, (value, low) => (value.GetDouble() - low) / (Reference - low)).ToArray())),
                (volume, low) => volume * (Reference - low));
            var (times, ours, theirs) = (new List<double>(), new List<double>(), new double[populations.Length]);
            for (var seed = 1; seed <= seeds; seed++)
            {
                var (result, seconds) = await SolveAsync(folder, folder.Write($"{name}.yaml", job), seed);
                var front = result.GetProperty("front").EnumerateArray();
                ours.Add(VolumeOf(front.Select(member => member.GetProperty("objectives"))));
                times.Add(seconds);
                foreach (var (index, size) in populations.Index())
                {
                    var run = await ChildProcess.RunAsync(peer, [name, "nsga2", $"{size}", $"{seconds}", $"{seed}"]);
                    var points = run.Expect().Json.GetProperty("points").EnumerateArray();
                    theirs[index] = Math.Max(theirs[index], VolumeOf(points));
                }
            }

            PrintRow([name, $"{times.Median():F1}", $"{ours.Min():F5}", .. theirs.Select(volume => $"{volume:F5}")]);
        }
    }

    private static async Task RateAsync(TemporaryFolder folder, string peer, int seeds)
    {
        (string Name, string[] Options)[] ours =
            [("default", []), ("plain DE", ["--no-polish", "--algorithms", "de"])];
        string[] theirs = ["de-bin", "de-exp", "sade"];
        var job = folder.Write("rosenbrock.yaml", Rosenbrock);
        List<(string Name, double Rate)> rates = [];
        static double RateOf(JsonElement run) =>
            run.GetProperty("evaluations").GetDouble() / run.GetProperty("seconds").GetDouble();
        for (var seed = 1; seed <= seeds; seed++)
        {
            foreach (var (name, options) in ours)
                rates.Add((name, RateOf((await SolveAsync(folder, job, seed, ["--time", "8", .. options])).Result)));
            foreach (var name in theirs)
            {
                var run = await ChildProcess.RunAsync(peer, ["rosenbrock", name, "64", "8", $"{seed}"]);
                rates.Add((name, RateOf(run.Expect().Json)));
            }
        }

        var medians = rates.GroupBy(each => each.Name)
            .ToDictionary(same => same.Key, same => same.Median(each => each.Rate));
        PrintTitle($"Rosenbrock's function of 30 variables: the median of {seeds} runs of 8 s");
        PrintHeadings(["Search", "Million evaluations/s", .. theirs.Select(name => $"Times pagmo's {name}")]);
        foreach (var (name, rate) in medians)
            PrintRow([name, $"{rate / 1e6:F1}", .. theirs.Select(other => $"{rate / medians[other]:F1}")]);
    }

    private static async Task<(JsonElement Result, double Seconds)> SolveAsync(
        TemporaryFolder folder, string job, int seed, params string[] options)
    {
        var clock = Stopwatch.StartNew();
        var run = await ChildProcess.RunAtollAsync(
            folder.Path, ["run", job, "--seed", $"{seed}", "--threads", "2", "--json", .. options]);
        var seconds = clock.Elapsed.TotalSeconds;
        return (run.Expect().Json, seconds);
    }
}
