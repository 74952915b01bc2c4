using Atoll.Jobs.Documents;

namespace Atoll.Jobs.Studies;

/// <param name="Target">What counts as success. It stops no run, since all must spend the same.</param>
/// <param name="Jobs">One for each contestant. Their own seeds are not used.</param>
internal sealed record StudyProblem(string Name, double? Target, IReadOnlyList<Job> Jobs)
{
    /// <summary>These say how a job searches or what it is called. Any other key is a part of its problem.</summary>
    private static readonly string[] SearchKeys =
        ["search", "method", "plate.route", "differenceStep", JobKeys.Start, JobKeys.Name, JobKeys.Description];

    /// <summary>
    /// Every contestant searches for a front on the same axes, so runs are ranked by its hypervolume.
    /// </summary>
    public bool ComparesFronts => Jobs[0].Mechanism.TradeOff is { } first
        && Jobs.All(job => job.Mechanism.TradeOff is { } own && own.HasAxesOf(first));

    /// <summary>Runs are ranked by the hypervolume of their fronts, in one box that holds them all.</summary>
    public bool HasSeveralObjectives => Jobs[0].Mechanism.Objectives > 1;

    /// <summary>All that a resolved job says of its problem, by dotted key, with the derived bounds last.</summary>
    public static List<(string Key, string Value)> Identity(Job job)
    {
        static IEnumerable<(string Key, string Value)> Flatten(string key, object? value) =>
            SearchKeys.Contains(key) ? []
            : value is JsonMap map ? map.SelectMany(member => Flatten($"{key}.{member.Key}", member.Value))
            : [(key, JsonText.Write(value))];
        var sections = job.ToMap().OrderBy(section => section.Key == JobKeys.Bounds);
        return [.. sections.SelectMany(section => Flatten(section.Key, section.Value))];
    }

    /// <summary>A contestant whose problem is not the first one's, and a key in which they differ.</summary>
    public (int Contestant, string Key)? FirstUnlike()
    {
        var first = Identity(Jobs[0]);
        foreach (var (place, job) in Jobs.Index().Skip(1))
        {
            var own = Identity(job);
            if (own.Except(first).Concat(first.Except(own)).FirstOrDefault().Key is { } key)
                return (place, key);
        }

        return null;
    }

    public static StudyProblem Read(DocumentNode node, int contestants)
    {
        var map = node.AsMap("a problem");
        var jobs = map.Required("jobs");
        return jobs.AsList("jobs") is var list && list.Count == contestants
            ? new(map.Required("name").AsText("name"), map.Optional("target")?.AsNumber("target"),
                [.. list.Select(job => Job.From(job).WithoutDefaultThinning())])
            : throw jobs.Refuse("jobs", $"a list of {contestants}, one for each contestant");
    }
}
