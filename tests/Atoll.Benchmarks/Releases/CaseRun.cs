using System.Diagnostics;
using System.Text.Json;
using Atoll.Cli.Terminal;
using Atoll.Jobs.Results;
using Atoll.Testing;

namespace Atoll.Benchmarks.Releases;

/// <summary>One <c>atoll run</c> of a built-in case with its default settings, as a whole process.</summary>
/// <param name="Result">What it wrote to <c>result.json</c>.</param>
/// <param name="WallSeconds">From launch to exit.</param>
internal sealed record CaseRun(JsonElement Result, double WallSeconds)
{
    public double SearchSeconds => Result.GetProperty("seconds").GetDouble();

    /// <summary>NaN if the search scored no design.</summary>
    public double Objective =>
        Result.GetProperty("objective") is { ValueKind: JsonValueKind.Number } number ? number.GetDouble() : double.NaN;

    /// <param name="program">The path of an <c>Atoll.Cli.dll</c>.</param>
    public static async Task<CaseRun> RunAsync(string program, string id, int seed)
    {
        using var folder = new TemporaryFolder();
        var clock = Stopwatch.StartNew();
        var exit = await ChildProcess.RunAsync(
            "dotnet", [program, "run", id, "--seed", $"{seed}", "--out", "run"], folder.Path);
        var wallSeconds = clock.Elapsed.TotalSeconds;
        if (exit.Code != ExitCode.Infeasible)
            exit.Expect();
        var result = await File.ReadAllTextAsync(folder.PathOf($"run/{RunFolder.ResultFile}"));
        return new(JsonElement.Parse(result), wallSeconds);
    }
}
