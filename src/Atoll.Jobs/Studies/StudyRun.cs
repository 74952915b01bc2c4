using Atoll.Evolution.Runs;
using Atoll.Jobs.Documents;
using Atoll.Jobs.Results;

namespace Atoll.Jobs.Studies;

/// <summary>What a comparison keeps of one finished run.</summary>
/// <param name="Objective">Of the checked design, in the problem's own sense; NaN if there is none.</param>
/// <param name="History">The best feasible objective each time it improved.</param>
internal sealed record StudyRun(
    long Seed, double Objective, bool Feasible, long Evaluations, double Seconds, IReadOnlyList<HistoryPoint> History)
{
    /// <summary>Of the checked front; null unless the job trades a figure.</summary>
    public double? Hypervolume { get; init; }

    /// <summary>Like the history, with the search's own hypervolume in the place of the objective.</summary>
    public IReadOnlyList<HistoryPoint> Growth { get; init; } = [];

    /// <summary>With several objectives, those of each design of the front, in their own sense.</summary>
    public IReadOnlyList<IReadOnlyList<double>> Front { get; init; } = [];

    public static StudyRun Of(RunResult result)
    {
        // A later stage starts afresh, so its points count only once they pass the earlier stages' best.
        var sign = result.Job.Mechanism.Problem.InOwnSense(1);
        List<HistoryPoint> history = [];
        foreach (var point in result.Stages.Where(stage => stage.ScoresTheJob).SelectMany(stage => stage.History))
        {
            if (point.Feasible && (history.Count == 0 || sign * point.Objective < sign * history[^1].Objective))
                history.Add(point);
        }

        var objective = result.Assessment?.Objective is { } value && double.IsFinite(value) ? value : double.NaN;
        return new(result.Job.Search.Seed, objective, result.Feasible, result.Evaluations, result.Seconds, history)
        {
            Hypervolume = result.Hypervolume,
            Growth = result.Hypervolume is null ? [] : [.. result.Stages[^1].Front?.Growth.Select(
                point => new HistoryPoint(point.Evaluations, point.Hypervolume, 0)) ?? []],
            Front = result.Hypervolume is null ? [.. result.Front.Select(member => member.Assessment.Objectives)] : [],
        };
    }

    /// <summary>The run as it is ranked in a comparison of fronts.</summary>
    public StudyRun ByHypervolume() =>
        this with { Objective = Feasible ? Hypervolume ?? 0 : double.NaN, History = Growth };

    public static StudyRun Read(DocumentNode root)
    {
        var map = root.AsMap("the run");
        JobKeys.CheckVersion(map.Required(JobKeys.FormatVersion), Study.FormatVersion);
        var feasible = map.Required("feasible").AsFlag("feasible");
        return new(
            map.Required("seed").AsWhole("seed"),
            (feasible ? map.Required("objective") : map.Optional("objective"))?.AsNumber("objective") ?? double.NaN,
            feasible,
            map.Required("evaluations").AsWhole("evaluations"),
            map.Required("seconds").AsNumber("seconds"),
            [.. map.Required("history").AsList("history").Select(ReadPoint)])
        {
            Hypervolume = map.Optional("hypervolume")?.AsNumber("hypervolume"),
            Growth = [.. map.Optional("growth")?.AsList("growth").Select(ReadPoint) ?? []],
            Front = [.. map.Optional("front")?.AsList("front").Select(
                member => member.AsList("front").Select(value => value.AsNumber("front")).ToList()) ?? []],
        };

        static HistoryPoint ReadPoint(DocumentNode point) => point is ListNode { Items: [var spent, var objective] }
            ? new(spent.AsWhole("history"), objective.AsNumber("history"), 0)
            : throw point.Refuse("a point of the history", "[evaluations, objective]");
    }

    /// <summary>With the design, so that <c>atoll evaluate --design</c> takes the file.</summary>
    public static string ToJson(RunResult result)
    {
        var run = Of(result);
        var map = result.Winner?.ToBriefMap(result.Job.Mechanism) ?? new() { ["feasible"] = false };
        map.Insert(0, JobKeys.FormatVersion, Study.FormatVersion);
        map["seed"] = run.Seed;
        map["evaluations"] = run.Evaluations;
        map["seconds"] = run.Seconds;
        map["history"] = run.History.Select(point => new object[] { point.Evaluations, point.Objective });
        if (run.Hypervolume is not null)
        {
            map["hypervolume"] = run.Hypervolume;
            map["growth"] = run.Growth.Select(point => new object[] { point.Evaluations, point.Objective });
        }

        if (run.Front.Count > 0)
            map["front"] = run.Front;
        return JsonText.Write(map);
    }
}
