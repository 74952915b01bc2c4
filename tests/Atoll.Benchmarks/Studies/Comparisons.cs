using Atoll.Jobs.Documents;
using Atoll.Jobs.Studies;
using Atoll.Jobs.Studies.Analysis;
using Atoll.Jobs.Studies.Execution;

namespace Atoll.Benchmarks.Studies;

internal static class Comparisons
{
    /// <summary>The number that follows <paramref name="option"/> among a benchmark's arguments.</summary>
    public static int? Number(IReadOnlyList<string> arguments, string option) =>
        arguments.SkipWhile(argument => argument != option).Skip(1).FirstOrDefault() is { } text
            ? (int)DocumentNode.Of(text, new(option)).AsWhole(option)
            : null;

    /// <summary>Runs a study file in a folder, which keeps the design of every run.</summary>
    public static async Task<StudyComparison> RunAsync(string file, string folder, int? runs, int threads)
    {
        Dictionary<string, DocumentNode> options = runs is null
            ? []
            : new() { [Study.RunsSetting.Key] = DocumentNode.Of(runs, new("--runs")) };
        using var held = StudyFolder.Begin(
            folder, StudyLoader.Load(file, options, new Dictionary<string, object?>()), []);
        return await new StudyRunner(held).RunAsync(StudyRunner.RunLocally, threads, null, CancellationToken.None);
    }
}
