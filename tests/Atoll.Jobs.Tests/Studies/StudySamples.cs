using Atoll.Jobs.Documents;
using Atoll.Jobs.Results;
using Atoll.Jobs.Studies;
using Atoll.Testing;

namespace Atoll.Jobs.Tests.Studies;

internal static class StudySamples
{
    public static string Fixture(string name) => Repository.PathOf($"tests/Atoll.Jobs.Tests/Studies/Fixtures/{name}");

    public static Study Load(string path, params (string Key, object? Value)[] overrides) => StudyLoader.Load(
        path, new Dictionary<string, DocumentNode>(), overrides.ToDictionary(each => each.Key, each => each.Value));

    public static Study Parse(string text, params (string Key, object? Value)[] overrides)
    {
        using var folder = new TemporaryFolder();
        return Load(folder.Write("study.yaml", text), overrides);
    }

    /// <summary>One run, with nothing stored.</summary>
    public static StudyRun Run(Study study, StudyRunKey key)
    {
        var job = study.JobOf(key);
        return StudyRun.Of(RunResult.Create(job, "test", Evolution.Runs.PlainLoop.Run(job.Plan), 0));
    }
}
