using Atoll.Evolution.Plans;
using Atoll.Evolution.Runs;
using Atoll.Jobs.Documents;
using Atoll.Mechanisms.Model;

namespace Atoll.Jobs.Results;

/// <summary>How a run ended: what result.json holds.</summary>
/// <param name="Winner">
/// The best design that passes its checks, or else the best; null if the search scored none.
/// </param>
/// <param name="Alternatives">The other designs that pass, best first.</param>
/// <param name="Stages">Their archives are not stored, and are empty in a result that was read.</param>
/// <param name="Seconds">The wall time of the search.</param>
internal sealed record RunResult(
    Job Job,
    string RunId,
    StopReason Stop,
    CheckedDesign? Winner,
    IReadOnlyList<CheckedDesign> Alternatives,
    IReadOnlyList<StageOutcome> Stages,
    double Seconds)
{
    public const int FormatVersion = 1;

    /// <summary>Why the run failed.</summary>
    public string? Error { get; init; }

    /// <summary>
    /// The designs that pass and that no other beats on the objective and the traded figures, best fit first. It is
    /// empty unless the job trades any, or has several objectives.
    /// </summary>
    public IReadOnlyList<CheckedDesign> Front { get; init; } = [];

    /// <summary>From 0 to 1; null unless the job trades a figure.</summary>
    public double? Hypervolume => Job.Mechanism.TradeOff?.Hypervolume(Front.Select(design => design.Assessment));

    /// <summary>finished, interrupted, cancelled or failed.</summary>
    public string Status =>
        Stop is StopReason.Interrupted or StopReason.Cancelled or StopReason.Failed ? NameOf(Stop) : "finished";

    public Design? Design => Winner?.Design;

    public Assessment? Assessment => Winner?.Assessment;

    public bool Feasible => Assessment?.Feasible ?? false;

    public long Evaluations => Stages.Sum(stage => stage.Evaluations);

    public long FailedPoints => Stages.Sum(stage => stage.FailedPoints);

    public int Epochs => Stages.Sum(stage => stage.Epochs);

    /// <summary>
    /// Checks each design that the search kept. An outcome that has not stopped counts as interrupted.
    /// </summary>
    public static RunResult Create(Job job, string runId, RunOutcome outcome, double seconds)
    {
        var found = job.Synthesis.Designs(outcome).Where(design => design.Values.All(double.IsFinite)).ToList();
        var designs =
            Thinning.ForEach(job.Mechanism.Specification, found, each => CheckedDesign.Of(each, job.Mechanism));
        var feasible = designs.FindAll(design => design.Assessment.Feasible);
        var tradeOff = job.Mechanism.TradeOff;
        var hasSeveral = job.Mechanism.Objectives > 1;
        var front = tradeOff?.Front(feasible, design => design.Assessment) ?? (hasSeveral ? feasible : []);
        var winner = feasible.Where(design => tradeOff?.IsMetBy(design.Assessment) == true)
            .MinBy(design => tradeOff!.CostsOf(design.Assessment) is var costs ? (costs[0], costs[^1]) : default)
            ?? front.FirstOrDefault() ?? feasible.FirstOrDefault() ?? designs.FirstOrDefault();
        var others = feasible.Where(design => !ReferenceEquals(design, winner))
            .Take(tradeOff is null && !hasSeveral
                ? feasible.Count
                : (int)job.Search.Values.Whole(SearchSettings.ArchiveSetting) - 1);
        return new(job, runId, outcome.Stop ?? StopReason.Interrupted, winner, [.. others], outcome.Stages, seconds)
        {
            Front = front,
        };
    }

    public static RunResult Load(string path) => From(DocumentReader.Load(path));

    /// <summary>The designs are checked afresh, so a verdict always belongs to the numbers beside it.</summary>
    public static RunResult FromJson(string json) => From(DocumentReader.Parse(json, RunFolder.ResultFile));

    public string ToJson()
    {
        // With a long table, the job is half of the text.
        var job = JsonText.WriteAside(Job.ToMap, depth: 1);
        var map = new JsonMap
        {
            [JobKeys.FormatVersion] = FormatVersion,
            ["runId"] = RunId,
            ["status"] = Status,
            ["stop"] = NameOf(Stop),
            ["error"] = Error,
        }.WithoutNulls();
        foreach (var (key, value) in Winner?.ToMap(Job.Mechanism) ?? NoDesign())
            map[key] = value;
        map["evaluations"] = Evaluations;
        map["epochs"] = Epochs;
        map["seconds"] = Seconds;
        map["seed"] = Job.Search.Seed;
        map["job"] = job;
        map["alternatives"] = Alternatives.Select(alternative => alternative.ToBriefMap(Job.Mechanism));
        if (Job.Mechanism.TradeOff is { } tradeOff)
        {
            map["tradeOff"] = tradeOff.Figures.Select(figure => figure.Name);
            map["hypervolume"] = Hypervolume;
        }

        if (Job.Mechanism is { TradeOff: not null } or { Objectives: > 1 })
            map["front"] = Front.Select(design => design.ToBriefMap(Job.Mechanism));
        if (Job.Program is not null)
            map["failedPoints"] = FailedPoints;
        map["stages"] = Stages.Select(StageJson.Write);
        return JsonText.Write(map);
    }

    private static RunResult From(DocumentNode root)
    {
        var map = root.AsMap("the result");
        JobKeys.CheckVersion(map.Required(JobKeys.FormatVersion), FormatVersion);
        var job = Job.From(map.Required("job"));
        var stops = Enum.GetValues<StopReason>().ToDictionary(NameOf);
        return new(
            job,
            map.Required("runId").AsText("runId"),
            stops[SettingReader.ReadChoice(map.Required("stop"), "stop", [.. stops.Keys])],
            map.Optional(DesignFile.ValuesKey) is null ? null : ReadDesign(map),
            [.. map.Required("alternatives").AsList("alternatives").Select(ReadDesign)],
            [.. map.Required("stages").AsList("stages").Select(StageJson.Read)],
            map.Required("seconds").AsNumber("seconds"))
        {
            Error = map.Optional("error")?.AsText("error"),
            Front = [.. map.Optional("front")?.AsList("front").Select(ReadDesign) ?? []],
        };

        CheckedDesign ReadDesign(DocumentNode node) =>
            CheckedDesign.Of(DesignFile.Read(node, job.Mechanism).Design, job.Mechanism);
    }

    private static JsonMap NoDesign() => new()
    {
        ["objective"] = null,
        ["feasible"] = false,
        [DesignFile.ValuesKey] = null,
        [DesignFile.BranchesKey] = null,
        ["checks"] = new JsonMap(),
    };

    private static string NameOf(StopReason stop) => stop.ToString().ToLowerInvariant();
}
