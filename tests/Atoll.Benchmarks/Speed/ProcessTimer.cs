using System.Diagnostics;
using System.Globalization;
using System.Text.Json;
using Atoll.Testing;

namespace Atoll.Benchmarks.Speed;

/// <summary>Starts Atoll and its peers as a user would, and measures each process.</summary>
internal sealed class ProcessTimer : IDisposable
{
    private static readonly string Peers = Repository.PathOf("tests/Atoll.Benchmarks/Peers");

    public TemporaryFolder Folder { get; } = new();

    public Task<ProcessMeasurement> AtollAsync(string arguments, Dictionary<string, string>? environment = null) =>
        MeasureAsync([.. AtollCommand.Words, "run", .. arguments.Split(' '), "--json"], environment: environment);

    /// <summary>For arguments that may hold spaces.</summary>
    public Task<ProcessMeasurement> AtollAsync(IEnumerable<string> arguments) =>
        MeasureAsync([.. AtollCommand.Words, "run", .. arguments, "--json"]);

    /// <param name="arguments">ALGORITHM ISLANDS POPULATION SECONDS SEED [TARGET].</param>
    public async Task<ProcessMeasurement> PagmoAsync(string arguments)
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
    public Task<ProcessMeasurement> SciPyAsync(string arguments, string job) =>
        MeasureAsync(["/usr/bin/python3", Path.Combine(Peers, "scipy_path.py"), .. arguments.Split(' ')], job);

    public void Dispose() => Folder.Dispose();

    private async Task<ProcessMeasurement> MeasureAsync(
        string[] command, string? input = null, Dictionary<string, string>? environment = null)
    {
        var memory = Folder.PathOf("memory");
        var clock = Stopwatch.StartNew();
        using var process = new ChildProcess(
            "/usr/bin/time", ["-q", "-f", "%M", "-o", memory, .. command], Folder.Path, environment, input);
        var exit = await process.ExitAsync(TimeSpan.FromHours(1));
        var wall = clock.Elapsed.TotalSeconds;
        var json = (exit.Code == 3 ? exit : exit.Expect()).Json;
        var objective = json.GetProperty("objective");
        return new(
            objective.ValueKind == JsonValueKind.Number ? objective.GetDouble() : double.NaN,
            exit.Code == 0,
            json.GetProperty("evaluations").GetInt64(),
            json.GetProperty("seconds").GetDouble(),
            wall,
            double.Parse(await File.ReadAllTextAsync(memory), CultureInfo.InvariantCulture) / 1024);
    }
}
