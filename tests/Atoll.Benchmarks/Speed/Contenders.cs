using System.Diagnostics;
using System.Globalization;
using System.Text.Json;
using Atoll.Testing;

namespace Atoll.Benchmarks.Speed;

/// <summary>One whole process, measured from outside.</summary>
/// <param name="Seconds">Of search, as the program reports it.</param>
/// <param name="WallSeconds">From launch to exit.</param>
/// <param name="Megabytes">Peak resident memory.</param>
internal sealed record Measurement(
    double Objective, bool Feasible, long Evaluations, double Seconds, double WallSeconds, double Megabytes)
{
    public double Rate => Evaluations / Seconds;
}

/// <summary>Starts Atoll and its peers as a user would.</summary>
internal sealed class Contenders : IDisposable
{
    private static readonly string Peers = Repository.PathOf("tests/Atoll.Benchmarks/Peers");

    public TemporaryFolder Folder { get; } = new();

    public Task<Measurement> AtollAsync(string arguments, bool avx512 = true) => MeasureAsync(
    [
        "env", $"DOTNET_EnableAVX512={(avx512 ? 1 : 0)}", "dotnet", Path.Combine(AppContext.BaseDirectory, "Atoll.Cli.dll"),
        "run", .. arguments.Split(' '), "--json",
    ]);

    /// <param name="arguments">ALGORITHM ISLANDS POPULATION SECONDS SEED [TARGET].</param>
    public async Task<Measurement> PagmoAsync(string arguments)
    {
        var program = Folder.PathOf("pagmo_path");
        if (!File.Exists(program))
        {
            (await ChildProcess.RunAsync("g++",
            [
                "-O3", "-march=native", "-std=c++17", Path.Combine(Peers, "pagmo_path.cpp"), "-o", program,
                "-lpagmo", "-lboost_serialization", "-ltbb", "-pthread",
            ])).Expect();
        }

        return await MeasureAsync([program, .. arguments.Split(' ')]);
    }

    /// <param name="arguments">SECONDS SEED [TARGET].</param>
    public Task<Measurement> SciPyAsync(string arguments, string job) =>
        MeasureAsync(["/usr/bin/python3", Path.Combine(Peers, "scipy_path.py"), .. arguments.Split(' ')], job);

    public void Dispose() => Folder.Dispose();

    private async Task<Measurement> MeasureAsync(string[] command, string? input = null)
    {
        var memory = Folder.PathOf("memory");
        var clock = Stopwatch.StartNew();
        using var process = new ChildProcess("/usr/bin/time", ["-q", "-f", "%M", "-o", memory, .. command], Folder.Path, input: input);
        var completion = await process.ExitAsync();
        var wall = clock.Elapsed.TotalSeconds;
        var json = (completion.Code == 3 ? completion : completion.Expect()).Json;
        var objective = json.GetProperty("objective");
        return new(
            objective.ValueKind == JsonValueKind.Number ? objective.GetDouble() : double.NaN,
            completion.Code == 0,
            json.GetProperty("evaluations").GetInt64(),
            json.GetProperty("seconds").GetDouble(),
            wall,
            double.Parse(await File.ReadAllTextAsync(memory), CultureInfo.InvariantCulture) / 1024);
    }
}
