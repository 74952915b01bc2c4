using System.Diagnostics;
using Atoll.Jobs;
using Atoll.Numerics;
using static Atoll.Benchmarks.MarkdownTable;

namespace Atoll.Benchmarks.Speed;

/// <summary>Atoll and its peers on path-18-free.</summary>
internal static class PeerComparison
{
    private const string Case = "path-18-free";

    /// <summary>0.1% above the best known design.</summary>
    private const double Target = 3.0964e-3;

    private static readonly string[] PagmoSettings = ["de1220 8 50", "sade 4 30"];

    /// <summary>The programs take turns, so that a slow spell of the machine hits all alike.</summary>
    public static async Task RatesAsync(ProcessTimer timer)
    {
        var cores = Environment.ProcessorCount;
        List<(string Name, Func<int, Task<double>> Rate)> searches =
        [
            .. PagmoSettings.Append("de 8 50").Select(setting => ($"pagmo {setting}", Pagmo(setting))),
            ("SciPy, one core", async seed =>
                (await timer.SciPyAsync($"2 {seed}", JobLoader.Load(Case).ToJson())).Rate),
            ("Atoll de", Atoll("de", cores)),
            ("Atoll de, AVX-512 off", Atoll("de", cores, avx512: false)),
            ("Atoll mabc", Atoll("mabc", cores)),
            ("Atoll tlbo", Atoll("tlbo", cores)),
            ("Atoll de, one thread", Atoll("de", 1)),
            ("The objective alone", async _ =>
                (await Task.WhenAll(Enumerable.Range(0, cores).Select(_ => Task.Run(KernelRate)))).Sum()),
        ];
        var rates = searches.ToDictionary(search => search.Name, _ => new List<double>());
        for (var seed = 1; seed <= 3; seed++)
        {
            foreach (var (name, rate) in searches)
                rates[name].Add(await rate(seed));
        }

        double Rate(string name) => rates[name].Median();
        var pagmo = rates.Keys.Where(name => name.StartsWith("pagmo", StringComparison.Ordinal)).Max(Rate);
        PrintHeadings("Search", "Million evaluations a second", "Times pagmo's fastest");
        foreach (var name in rates.Keys)
            PrintRow(name, $"{Rate(name) / 1e6:F2}", $"{Rate(name) / pagmo:F2}");
        Console.WriteLine(
            $"\nThe whole de search keeps {100 * Rate("Atoll de") / Rate("The objective alone"):F0}% "
            + "of the objective's own rate. "
            + $"{cores} threads give {Rate("Atoll de") / Rate("Atoll de, one thread"):F2} times the rate of one.");

        Func<int, Task<double>> Pagmo(string setting) =>
            async seed => (await timer.PagmoAsync($"{setting} 3 {seed}")).Rate;

        Func<int, Task<double>> Atoll(string algorithm, int threads, bool avx512 = true) => async seed =>
        {
            var arguments = $"{Case} --algorithms {algorithm} --no-polish --time 6 --seed {seed} --threads {threads}";
            return (await timer.AtollAsync(arguments, avx512)).Rate;
        };
    }

    /// <summary>A run that misses the target counts as endless.</summary>
    public static async Task ToTargetAsync(ProcessTimer timer)
    {
        PrintHeadings("Search", $"Seeds that reach {Target}", "Median search (s)", "Median launch to exit (s)");
        await ReportAsync(
            "Atoll, default settings", 30, seed => timer.AtollAsync($"{Case} --target {Target} --seed {seed}"));
        foreach (var setting in PagmoSettings)
            await ReportAsync(
                $"pagmo {setting}, 12 s allowed", 15, seed => timer.PagmoAsync($"{setting} 12 {seed} {Target}"));
    }

    private static async Task ReportAsync(string name, int seeds, Func<int, Task<ProcessMeasurement>> run)
    {
        List<ProcessMeasurement> runs = [];
        for (var seed = 1; seed <= seeds; seed++)
            runs.Add(await run(seed));
        static bool Reached(ProcessMeasurement each) => each.Feasible && each.Objective <= Target;
        string Time(Func<ProcessMeasurement, double> time) =>
            runs.Median(each => Reached(each) ? time(each) : double.PositiveInfinity) is var median
            && double.IsFinite(median)
                ? $"{median:F2}"
                : "not reached";
        PrintRow(name, $"{runs.Count(Reached)} of {seeds}", Time(each => each.Seconds), Time(each => each.WallSeconds));
    }

    private static double KernelRate()
    {
        var problem = JobLoader.Load(Case).Mechanism.Problem;
        var genes = new LaneBuffer(problem.Box.Dimension).Span;
        problem.Draw(genes, problem.Box, new(1));
        problem.Score(genes);
        var clock = Stopwatch.StartNew();
        long evaluations = 0;
        for (; clock.Elapsed.TotalSeconds < 2; evaluations += 10_000 * Lanes.Count)
        {
            for (var batch = 0; batch < 10_000; batch++)
                problem.Score(genes);
        }

        return evaluations / clock.Elapsed.TotalSeconds;
    }
}
