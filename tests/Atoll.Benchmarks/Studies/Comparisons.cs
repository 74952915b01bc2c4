using Atoll.Jobs.Documents;
using Atoll.Jobs.Studies;
using Atoll.Jobs.Studies.Analysis;

namespace Atoll.Benchmarks.Studies;

internal static class Comparisons
{
    /// <summary>The number that follows <paramref name="option"/> among a benchmark's arguments.</summary>
    public static int? Number(IReadOnlyList<string> arguments, string option) =>
        arguments.SkipWhile(argument => argument != option).Skip(1).FirstOrDefault() is { } text
            ? (int)Node.Of(text, new(option)).AsWhole(option)
            : null;

    /// <summary>Runs a study file in a folder, which keeps the design of every run.</summary>
    public static async Task<Comparison> RunAsync(string file, string folder, int? runs, int threads)
    {
        Dictionary<string, Node> options = runs is null
            ? []
            : new() { [Study.RunsSetting.Key] = Node.Of(runs, new("--runs")) };
        using var held = StudyFolder.Begin(
            folder, StudyLoader.Load(file, options, new Dictionary<string, object?>()), []);
        return await new StudyRunner(held).RunAsync(StudyRunner.RunHere, threads, null, CancellationToken.None);
    }
}
