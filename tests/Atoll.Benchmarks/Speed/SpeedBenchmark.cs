using Atoll.Numerics;

namespace Atoll.Benchmarks.Speed;

/// <summary>Atoll beside pagmo and SciPy, and how reliably its defaults find the best design.</summary>
internal sealed class SpeedBenchmark : IBenchmark
{
    public string Name => "speed";

    public string Summary =>
        "Atoll beside pagmo and SciPy. Name parts to run only those: rate target engine cases curves scale";

    public async Task RunAsync(IReadOnlyList<string> arguments)
    {
        using var timer = new ProcessTimer();
        Console.WriteLine(
            $"{Environment.ProcessorCount} cores, {Processor.VectorBits} bits, .NET {Environment.Version}");
        (string Name, Func<ProcessTimer, Task> Run)[] parts =
        [
            ("rate", PeerComparison.RatesAsync),
            ("target", PeerComparison.ToTargetAsync),
            ("engine", EngineRates.RunAsync),
            ("cases", DefaultSearchReliability.CasesAsync),
            ("curves", DefaultSearchReliability.CurvesAsync),
            ("scale", LargeInputs.RunAsync),
        ];
        if (arguments.Except(parts.Select(part => part.Name)).FirstOrDefault() is { } unknown)
            throw new ArgumentException($"There is no part '{unknown}'. {Summary}");
        foreach (var part in parts.Where(part => arguments.Count == 0 || arguments.Contains(part.Name)))
            await part.Run(timer);
    }
}
