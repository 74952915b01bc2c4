using System.IO.Compression;
using System.Runtime.Intrinsics.X86;
using System.Text.Json;
using Atoll.Testing;

namespace Atoll.EndToEnd.Tests;

/// <summary>The packages and the tool that the README's commands make, outside the checkout.</summary>
public sealed class ToolPackageTests : IDisposable
{
    private static readonly Lazy<Task<string>> Tool = new(async () => AtollCommand.Installed
        ?? (await ChildProcess.RunAsync(Repository.PathOf("scripts/install-atoll.sh"), [])).Expect().Output.Trim());

    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task The_tool_beats_the_paper_and_the_package_for_other_platforms_gives_the_same_design()
    {
        var (precompiled, _) = await RunAsync([await Tool.Value], "path-18-free");
        Assert.Single(Directory.GetFiles(folder.Path, "report.html", SearchOption.AllDirectories));
        var package = Directory.GetFiles(Repository.PathOf("artifacts/packages"), "Atoll.Cli.any.*").Single();
        await ZipFile.ExtractToDirectoryAsync(package, folder.PathOf("any"));
        var (plain, compiled) =
            await RunAsync(["dotnet", folder.PathOf("any/tools/net10.0/any/Atoll.Cli.dll")], "path-18-free");

        var published = Papers.Case("path-18-free").Design("Table VI").Printed;
        Assert.InRange(precompiled.GetProperty("objective").GetDouble(), 0, published);
        Assert.Equal(plain.GetProperty("design").GetRawText(), precompiled.GetProperty("design").GetRawText());
        Assert.Contains(compiled, method => method.Contains("FourBarProblem::Compare", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("path-18-free")]
    [InlineData("dwell-spherical")]
    [InlineData("fish")]
    public async Task No_loop_of_the_search_is_compiled_while_the_tool_runs(string job) =>
        Assert.Empty((await RunAsync([await Tool.Value], job)).Compiled);

    [Fact]
    public async Task A_processor_without_fused_multiply_add_is_named_as_the_reason_for_a_slow_search()
    {
        string[] arguments = ["run", "path-18-timed", "--seed", "1", "--evaluations", "2000", "--json"];
        using var child = new ChildProcess(
            await Tool.Value, arguments, folder.Path, new Dictionary<string, string> { ["DOTNET_EnableAVX2"] = "0" });
        var (slow, usual) = (await child.ExitAsync(), await ChildProcess.RunAtollAsync(folder.Path, arguments));

        Assert.Equal(X86Base.IsSupported, slow.Errors.Contains("no fused multiply-add", StringComparison.Ordinal));
        Assert.DoesNotContain("multiply-add", usual.Errors, StringComparison.Ordinal);
        Assert.Equal(usual.Json.GetProperty("design").GetRawText(), slow.Json.GetProperty("design").GetRawText());
    }

    /// <returns>With those of Atoll's methods that the runtime had to optimise at their first call.</returns>
    private async Task<(JsonElement Result, string[] Compiled)> RunAsync(string[] command, string job)
    {
        using var child = new ChildProcess(
            command[0], [.. command[1..], "run", job, "--seed", "1", "--epochs", "4", "--json"], folder.Path,
            new Dictionary<string, string>
            {
                ["DOTNET_PerfMapEnabled"] = "3",
                ["DOTNET_PerfMapJitDumpPath"] = folder.Path,
            });
        var result = (await child.ExitAsync()).Expect().Json;
        var methods = await File.ReadAllLinesAsync(folder.PathOf($"perf-{child.Id}.map"));
        return (result, [.. methods.Where(method => method.EndsWith("[Optimized]", StringComparison.Ordinal)
            && method.Contains("] Atoll.", StringComparison.Ordinal))]);
    }
}
