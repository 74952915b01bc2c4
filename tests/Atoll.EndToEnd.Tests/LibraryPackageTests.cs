using System.Globalization;
using System.Reflection;
using Atoll.Testing;

namespace Atoll.EndToEnd.Tests;

public sealed class LibraryPackageTests
{
    [Fact]
    public async Task The_example_runs_against_the_packed_package_outside_the_checkout()
    {
        using var folder = new TemporaryFolder();
        var example = Directory.CreateDirectory(folder.PathOf("example")).FullName;
        foreach (var file in Directory.GetFiles(Repository.PathOf("examples/library")))
            File.Copy(file, Path.Combine(example, Path.GetFileName(file)));
        var configuration = typeof(LibraryPackageTests)
            .Assembly.GetCustomAttribute<AssemblyConfigurationAttribute>()!.Configuration;
        var feed = folder.PathOf("feed");

        await DotnetAsync("pack", Repository.PathOf("src/Atoll.Evolution"), "--no-build", "-c", configuration, "-o",
            feed, "--disable-build-servers");

        // A cache of its own keeps an earlier package of the same version from standing in for this one.
        await DotnetAsync("build", "--source", feed, $"-p:RestorePackagesPath={folder.PathOf("cache")}", "-o", "out",
            "-warnaserror", "--disable-build-servers");
        var words = (await DotnetAsync("out/Spring.dll")).Output.Split(
            [' ', ','], StringSplitOptions.RemoveEmptyEntries);

        // The best known weight is 0.0126652.
        Assert.InRange(double.Parse(words[1], CultureInfo.InvariantCulture), 0.012665, 0.01268);
        Assert.Equal("True", words[3]);

        async Task<ProcessExit> DotnetAsync(params string[] arguments) =>
            (await ChildProcess.RunAsync("dotnet", arguments, example)).Expect();
    }

    [Fact]
    public void The_manual_shows_the_example_as_it_is() => Assert.Contains(
        File.ReadAllText(Repository.PathOf("examples/library/Program.cs")),
        File.ReadAllText(Repository.PathOf("docs/algorithms/library.md")),
        StringComparison.Ordinal);
}
