using System.Reflection;
using Atoll.Testing;

namespace Atoll.EndToEnd.Tests;

public sealed class ToolPackageTests
{
    [Fact]
    public async Task The_packed_tool_beats_the_paper_outside_the_checkout()
    {
        using var folder = new TemporaryFolder();
        var configuration =
            typeof(ToolPackageTests).Assembly.GetCustomAttribute<AssemblyConfigurationAttribute>()!.Configuration;
        await RunAsync("dotnet", "pack", Repository.PathOf("src/Atoll.Cli"), "--no-build", "-c", configuration, "-o",
            "feed", "--disable-build-servers");
        await RunAsync(
            "dotnet", "tool", "install", "Atoll.Cli", "--tool-path", "tools", "--source", folder.PathOf("feed"));

        var result = (await RunAsync(folder.PathOf("tools/atoll"), "run", "path-18-free", "--seed", "1", "--json",
            "--out", "run")).Json;

        Assert.InRange(
            result.GetProperty("objective").GetDouble(), 0, Papers.Case("path-18-free").Design("Table VI").Printed);
        Assert.True(File.Exists(folder.PathOf("run/report.html")));

        async Task<ProcessExit> RunAsync(string program, params string[] arguments) =>
            (await ChildProcess.RunAsync(program, arguments, folder.Path)).Expect();
    }
}
