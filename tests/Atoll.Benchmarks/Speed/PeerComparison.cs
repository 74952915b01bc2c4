using System.Runtime.Intrinsics.X86;
using Atoll.Jobs;
using Atoll.Testing;
using static Atoll.Benchmarks.MarkdownTable;

namespace Atoll.Benchmarks.Speed;

/// <summary>Atoll and its peers on path-18-free.</summary>
internal static class PeerComparison
{
    private const string Case = "path-18-free";

    /// <summary>0.1% above the best known design.</summary>
    private const double Target = 3.0964e-3;

    private const int PagmoSeconds = 12;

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
            ("Atoll de, one thread", Atoll("de", 1)),
            .. new[] { ("Atoll de, AVX-512 off", Atoll("de", cores, AtollCommand.WithoutAvx512)) }
                .Where(_ => Avx512F.IsSupported),
            ("Atoll de, 128 bits", Atoll("de", cores, AtollCommand.Narrow)),
            ("Atoll mabc", Atoll("mabc", cores)),
            ("Atoll tlbo", Atoll("tlbo", cores)),
            ("The objective alone", _ => EngineRates.KernelAsync(JobLoader.Load(Case).Mechanism.Problem)),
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

        Func<int, Task<double>> Atoll(string algorithm, int threads, Dictionary<string, string>? width = null) =>
            async seed => (await timer.AtollAsync(
                $"{Case} --algorithms {algorithm} --no-polish --time 6 --seed {seed} --threads {threads}", width)).Rate;
    }

    /// <summary>A run that misses the target counts as endless. The programs take turns here too.</summary>
    public static async Task ToTargetAsync(ProcessTimer timer)
    {
        List<ProcessMeasurement> atoll = [];
        var pagmo = PagmoSettings.ToDictionary(setting => setting, _ => new List<ProcessMeasurement>());
        for (var seed = 1; seed <= 30; seed++)
        {
            atoll.Add(await timer.AtollAsync($"{Case} --target {Target} --seed {seed}"));
            var setting = PagmoSettings[seed % 2];
            pagmo[setting].Add(await timer.PagmoAsync($"{setting} {PagmoSeconds} {(seed + 1) / 2} {Target}"));
        }

        PrintHeadings("Search", $"Seeds that reach {Target}", "Median search (s)", "Median launch to exit (s)");
        var own = Report("Atoll, default settings", atoll);
        var best = pagmo.Select(each => Report($"pagmo {each.Key}, {PagmoSeconds} s allowed", each.Value)).Min();
        Console.WriteLine(
            $"\nAtoll is {best.Search / own.Search:F0} times sooner than pagmo's best setting, "
            + $"and {best.Whole / own.Whole:F1} times from launch to exit.");
    }

    private static (double Search, double Whole) Report(string name, List<ProcessMeasurement> runs)
    {
        static bool Reached(ProcessMeasurement each) => each.Feasible && each.Objective <= Target;
        static string Show(double seconds) => double.IsFinite(seconds) ? $"{seconds:F3}" : "not reached";
        double Median(Func<ProcessMeasurement, double> time) =>
            runs.Median(each => Reached(each) ? time(each) : double.PositiveInfinity) is var median
            && double.IsFinite(median)
                ? median
                : double.PositiveInfinity;
        var (search, whole) = (Median(each => each.Seconds), Median(each => each.WallSeconds));
        PrintRow(name, $"{runs.Count(Reached)} of {runs.Count}", Show(search), Show(whole));
        return (search, whole);
    }
}
