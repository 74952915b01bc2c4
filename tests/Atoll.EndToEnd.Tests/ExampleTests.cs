using Atoll.Jobs;
using Atoll.Testing;

namespace Atoll.EndToEnd.Tests;

/// <summary>Every job and table in examples/. Its studies and its library program have tests of their own.</summary>
public sealed class ExampleTests
{
    public static TheoryData<string> Files =>
        [.. Directory.GetFiles(Repository.PathOf("examples")).Select(path => Path.GetFileName(path))];

    [Theory]
    [MemberData(nameof(Files))]
    public async Task It_gives_a_feasible_design_and_a_report(string file)
    {
        using var folder = new TemporaryFolder();
        var path = JobFor(file);

        // About a third of a second of search, however costly one evaluation is.
        var evaluations = (long)Math.Clamp(3e8 / JobLoader.Load(path).Mechanism.Problem.Cost, 20_000, 400_000);
        var run = await ChildProcess.RunAtollAsync(
            folder.Path, "run", path, "--seed", "1", "--evaluations", $"{evaluations}", "--threads", "1", "--out",
            "run", "--json");

        Assert.True(run.Expect().Json.GetProperty("feasible").GetBoolean());
        Assert.True(File.Exists(folder.PathOf("run/report.html")));
    }

    /// <summary>A table or design that is not for the default four-bar is run through the job that names it.</summary>
    private static string JobFor(string file) => Directory.GetFiles(Repository.PathOf("examples"), "*.yaml")
        .FirstOrDefault(job => File.ReadAllText(job) is var text && text.Contains($": {file}", StringComparison.Ordinal)
            && !text.Contains("mechanism: four-bar\n", StringComparison.Ordinal))
        ?? Repository.PathOf($"examples/{file}");
}
