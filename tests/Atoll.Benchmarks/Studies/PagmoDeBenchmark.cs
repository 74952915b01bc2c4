using Atoll.Evolution.Runs;
using Atoll.Jobs;
using Atoll.Jobs.Studies.Statistics;
using Atoll.Reports.Studies;
using Atoll.Testing;
using static Atoll.Reports.Formatting.NumberFormat;

namespace Atoll.Benchmarks.Studies;

/// <summary>Counts evaluations and not time, so its figures are the same on any machine with the same pagmo.</summary>
internal sealed class PagmoDeBenchmark : IBenchmark
{
    private const int Population = 64;
    private const double Scale = 0.5, Rate = 0.9;

    /// <summary>Below this, the two differ in how they round the function and not in how they search.</summary>
    private const double Solved = 1e-12;

    public string Name => "pagmo-de";

    public string Summary =>
        "Our rand/1/bin against pagmo's on the standard problems; needs g++ and libpagmo-dev. [--runs N]";

    public async Task RunAsync(IReadOnlyList<string> arguments)
    {
        var runs = arguments.NumberAfter("--runs") ?? 50;
        using var folder = new TemporaryFolder();
        var peer = folder.PathOf("pagmo_standard");
        var source = Repository.PathOf("tests/Atoll.Benchmarks/Peers/pagmo_standard.cpp");
        (await ChildProcess.RunAsync("g++", ["-O2", "-std=c++17", source, "-o", peer, "-lpagmo",
            "-lboost_serialization", "-ltbb", "-pthread"])).Expect();

        List<(string[] Cells, MannWhitneyTest Test)> rows = [];
        foreach (var (dimension, evaluations) in new[] { (10, 19_200), (30, 64_000) })
        {
            foreach (var problem in new[] { "sphere", "rosenbrock", "rastrigin", "ackley", "griewank" })
            {
                var command = $"{problem} {dimension} {Population} {Scale} {Rate} {evaluations} {runs}".Split(' ');
                var printed = (await ChildProcess.RunAsync(peer, command)).Expect().Json.EnumerateArray();
                var theirs = Sample(printed.Select(each => each.GetDouble()));
                var ours = Sample(Enumerable.Range(1, runs).Select(seed => Run(problem, dimension, evaluations, seed)));
                rows.Add(([problem, $"{dimension}", Count(evaluations), Median(ours), Median(theirs)],
                    MannWhitneyTest.Of(ours, theirs)));
            }
        }

        var cells = rows.Zip(HolmCorrection.Adjust([.. rows.Select(row => row.Test.P)]), (row, p) => (string[])
        [
            .. row.Cells, $"{row.Test.A12:0.00}", Short(p, 2),
            p > 0.05 ? "not shown" : row.Test.A12 > 0.5 ? "Atoll" : "pagmo",
        ]);
        Console.Write(new TextTable(
            $"Medians of {runs} runs of one population of {Population}, with F = {Scale} and Cr = {Rate}.",
            ["Problem", "Dimension", "Evaluations", "Atoll", "pagmo", "A12", "Holm p", "Better"], [.. cells], 1..^1)
                .ToMarkdown());
    }

    private static List<double> Sample(IEnumerable<double> objectives) =>
        [.. objectives.Select(each => Math.Max(each, Solved))];

    private static string Median(List<double> sample) => Short(sample.Median(), 3);

    private static double Run(string problem, int dimension, int evaluations, int seed) => PlainLoop.Run(JobLoader.Load(
        problem, new Dictionary<string, object?>
        {
            ["dimension"] = dimension,
            ["search.algorithms"] = "de",
            ["search.de.strategy"] = "rand/1",
            ["search.de.f"] = Scale,
            ["search.de.cr"] = Rate,
            ["search.islands"] = 1,
            ["search.population"] = Population,
            ["search.polish"] = false,
            ["search.evaluations"] = evaluations,
            ["search.seed"] = seed,
        }).Plan).Best!.Objective;
}
