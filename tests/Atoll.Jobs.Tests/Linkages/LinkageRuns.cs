using Atoll.Evolution.Runs;
using Atoll.Jobs.Results;
using Atoll.Mechanisms.Model;
using Atoll.Testing;

namespace Atoll.Jobs.Tests.Linkages;

internal static class LinkageRuns
{
    public static RunResult OfExample(string file, params (string Key, object? Value)[] settings) => Run(JobLoader.Load(
        Repository.PathOf($"examples/linkages/{file}"),
        settings.Append((Key: "search.seed", Value: 1L)).ToDictionary(each => each.Key, each => each.Value)));

    public static RunResult OfText(string job) => Run(Job.FromJson($"{job}\nsearch: {{seed: 1}}"));

    public static RunResult Run(Job job) => RunResult.Create(job, "test", PlainLoop.Run(job.Plan, threads: 2), 0);

    /// <summary>The verdict on a job's own drawing.</summary>
    public static Assessment Assess(string job)
    {
        var mechanism = Job.FromJson(job).Mechanism;
        return mechanism.Assess(mechanism.DesignOf(mechanism.Specification.Drawing!)!);
    }

    public static string Example(string drawing) =>
        File.ReadAllText(Repository.PathOf($"examples/drawings/{drawing}.yaml"));

    /// <summary>Of the winner, which must be feasible.</summary>
    public static double Figure(this RunResult result, string name)
    {
        Assert.True(result.Feasible, Failures(result.Assessment!));
        return result.Assessment!.Figure(name);
    }

    public static double Figure(this Assessment assessment, string name) =>
        assessment.Figures.Single(each => each.Name == name).Value;

    public static double Distance(this RunResult result, string from, string to) =>
        (result.Place(to) - result.Place(from)).Magnitude;

    public static System.Numerics.Complex Place(this RunResult result, string joint) =>
        result.Assessment!.Drawing!.Joints.Single(each => each.Name == joint).Position;

    public static string Failures(Assessment assessment) =>
        string.Join(
            " ", assessment.Checks.Where(check => !check.Passed).Select(check => $"{check.Detail} ({check.Value})"));
}
