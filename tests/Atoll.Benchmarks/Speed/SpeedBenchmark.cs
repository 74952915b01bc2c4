using System.Runtime.Intrinsics.X86;

namespace Atoll.Benchmarks.Speed;

/// <summary>Atoll beside pagmo and SciPy, and how reliably its defaults find the best design.</summary>
internal sealed class SpeedBenchmark : IBenchmark
{
    public string Name => "speed";

    public string Summary => "Atoll beside pagmo and SciPy. Name parts to run only those: rate target cases curves scale";

    public static double Median<T>(IEnumerable<T> items, Func<T, double> value)
    {
        var sorted = items.Select(value).Order().ToList();
        return (sorted[(sorted.Count - 1) / 2] + sorted[sorted.Count / 2]) / 2;
    }

    public static void Table(params string[] headings)
    {
        Console.WriteLine();
        Row(headings);
        Row([.. headings.Select(_ => "---")]);
    }

    public static void Row(params string[] cells) => Console.WriteLine($"| {string.Join(" | ", cells)} |");

    public async Task RunAsync(IReadOnlyList<string> arguments)
    {
        using var contenders = new Contenders();
        Console.WriteLine($"{Environment.ProcessorCount} cores, AVX-512 {(Avx512F.IsSupported ? "on" : "off")}, .NET {Environment.Version}");
        (string Name, Func<Contenders, Task> Run)[] parts =
        [
            ("rate", Race.RatesAsync), ("target", Race.ToTargetAsync), ("cases", Reliability.CasesAsync),
            ("curves", Reliability.CurvesAsync), ("scale", Reliability.ManyTargetsAsync),
        ];
        if (arguments.Except(parts.Select(part => part.Name)).FirstOrDefault() is { } unknown)
            throw new ArgumentException($"There is no part '{unknown}'. {Summary}");
        foreach (var part in parts.Where(part => arguments.Count == 0 || arguments.Contains(part.Name)))
            await part.Run(contenders);
    }
}
