using System.Diagnostics;
using Atoll.Jobs;
using Atoll.Numerics;
using static Atoll.Benchmarks.Speed.SpeedBenchmark;

namespace Atoll.Benchmarks.Speed;

/// <summary>Atoll and its peers on path-18-free.</summary>
internal static class Race
{
    private const string Case = "path-18-free";

    /// <summary>0.1% above the best known design.</summary>
    private const double Target = 3.0964e-3;

    private static readonly string[] PagmoSettings = ["de1220 8 50", "sade 4 30"];

    /// <summary>The contenders take turns, so that a slow spell of the machine hits all alike.</summary>
    public static async Task RatesAsync(Contenders contenders)
    {
        var cores = Environment.ProcessorCount;
        async Task<double> Atoll(string algorithm, int seed, int threads, bool avx512 = true) => (await contenders.AtollAsync(
            $"{Case} --algorithms {algorithm} --no-polish --time 6 --seed {seed} --threads {threads}", avx512)).Rate;
        List<(string Name, Func<int, Task<double>> Rate)> entries =
        [
            .. PagmoSettings.Append("de 8 50").Select(setting =>
                ($"pagmo {setting}", (Func<int, Task<double>>)(async seed => (await contenders.PagmoAsync($"{setting} 3 {seed}")).Rate))),
            ("SciPy, one core", async seed => (await contenders.SciPyAsync($"2 {seed}", JobLoader.Load(Case).ToJson())).Rate),
            ("Atoll de", seed => Atoll("de", seed, cores)),
            ("Atoll de, AVX-512 off", seed => Atoll("de", seed, cores, avx512: false)),
            ("Atoll mabc", seed => Atoll("mabc", seed, cores)),
            ("Atoll tlbo", seed => Atoll("tlbo", seed, cores)),
            ("Atoll de, one thread", seed => Atoll("de", seed, 1)),
            ("The objective alone", async _ => (await Task.WhenAll(Enumerable.Range(0, cores).Select(_ => Task.Run(KernelRate)))).Sum()),
        ];
        var rates = entries.ToDictionary(entry => entry.Name, _ => new List<double>());
        for (var seed = 1; seed <= 3; seed++)
        {
            foreach (var (name, rate) in entries)
                rates[name].Add(await rate(seed));
        }

        double Rate(string name) => Median(rates[name], rate => rate);
        var pagmo = rates.Keys.Where(name => name.StartsWith("pagmo", StringComparison.Ordinal)).Max(Rate);
        Table("Search", "Million evaluations a second", "Times pagmo's fastest");
        foreach (var name in rates.Keys)
            Row(name, $"{Rate(name) / 1e6:F2}", $"{Rate(name) / pagmo:F2}");
        Console.WriteLine(
            $"\nThe whole de search keeps {100 * Rate("Atoll de") / Rate("The objective alone"):F0}% of the objective's own rate. "
            + $"{cores} threads give {Rate("Atoll de") / Rate("Atoll de, one thread"):F2} times the rate of one.");
    }

    /// <summary>A run that misses the target counts as endless.</summary>
    public static async Task ToTargetAsync(Contenders contenders)
    {
        Table("Search", $"Seeds that reach {Target}", "Median search (s)", "Median launch to exit (s)");
        await ReportAsync("Atoll, default settings", 30, seed => contenders.AtollAsync($"{Case} --target {Target} --seed {seed}"));
        foreach (var setting in PagmoSettings)
            await ReportAsync($"pagmo {setting}, 12 s allowed", 15, seed => contenders.PagmoAsync($"{setting} 12 {seed} {Target}"));
    }

    private static async Task ReportAsync(string name, int seeds, Func<int, Task<Measurement>> run)
    {
        List<Measurement> runs = [];
        for (var seed = 1; seed <= seeds; seed++)
            runs.Add(await run(seed));
        static bool Reached(Measurement each) => each.Feasible && each.Objective <= Target;
        string Time(Func<Measurement, double> time) =>
            Median(runs, each => Reached(each) ? time(each) : double.PositiveInfinity) is var median && double.IsFinite(median)
                ? $"{median:F2}"
                : "not reached";
        Row(name, $"{runs.Count(Reached)} of {seeds}", Time(each => each.Seconds), Time(each => each.WallSeconds));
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
