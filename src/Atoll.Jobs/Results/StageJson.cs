using Atoll.Evolution.Fronts;
using Atoll.Evolution.Runs;
using Atoll.Jobs.Documents;

namespace Atoll.Jobs.Results;

/// <summary>A stage as a result holds it: everything but its archive.</summary>
internal static class StageJson
{
    public static JsonMap Write(StageOutcome stage) => new JsonMap
    {
        ["name"] = stage.Name,
        ["scoresTheJob"] = stage.ScoresTheJob,
        ["evaluations"] = stage.Evaluations,
        ["epochs"] = stage.Epochs,
        ["restarts"] = stage.Restarts,
        ["failedPoints"] = stage.FailedPoints > 0 ? stage.FailedPoints : null,
        ["history"] = stage.History.Select(WritePoint),
        ["standings"] = stage.Standings.Select(standing => new JsonMap
        {
            ["algorithm"] = standing.Algorithm,
            ["islands"] = standing.Islands,
            ["evaluations"] = standing.Evaluations,
            ["best"] = standing.Best?.Objective,
            ["improvements"] = standing.Improvements,
            ["migrantsSent"] = standing.MigrantsSent,
            ["migrantsAccepted"] = standing.MigrantsAccepted,
            ["history"] = standing.History.Select(WritePoint),
        }),
        ["growth"] = stage.Front?.Growth.Select(point => new JsonMap
        {
            ["evaluations"] = point.Evaluations,
            ["designs"] = point.Designs,
            ["hypervolume"] = point.Hypervolume,
        }),
        ["effort"] = stage.Front?.Effort.Select(
            part => new JsonMap { ["links"] = part.Complexity, ["evaluations"] = part.Evaluations }),
    }.WithoutNulls();

    public static StageOutcome Read(DocumentNode node)
    {
        var stage = node.AsMap("a stage");
        return new(
            stage.Required("name").AsText("name"),
            Whole(stage, "evaluations"),
            (int)Whole(stage, "epochs"),
            Whole(stage, "restarts"),
            [],
            ReadHistory(stage),
            [.. Maps(stage, "standings").Select(standing => new AlgorithmStanding(
                standing.Required("algorithm").AsText("algorithm"),
                (int)Whole(standing, "islands"),
                Whole(standing, "evaluations"),
                (int)Whole(standing, "improvements"),
                Whole(standing, "migrantsSent"),
                Whole(standing, "migrantsAccepted"),
                ReadHistory(standing)))])
        {
            ScoresTheJob = stage.Required("scoresTheJob").AsFlag("scoresTheJob"),
            FailedPoints = stage.Optional("failedPoints")?.AsWhole("failedPoints") ?? 0,
            Front = stage.Optional("growth") is null ? null : ReadFront(stage),
        };
    }

    private static FrontStanding ReadFront(MapNode stage) => new(
        [.. Maps(stage, "growth").Select(point =>
            new FrontPoint(Whole(point, "evaluations"), (int)Whole(point, "designs"), Number(point, "hypervolume")))],
        [.. Maps(stage, "effort").Select(part => new Effort((int)Whole(part, "links"), Whole(part, "evaluations")))]);

    private static JsonMap WritePoint(HistoryPoint point) =>
        new() { ["evaluations"] = point.Evaluations, ["objective"] = point.Objective, ["violation"] = point.Violation };

    private static List<HistoryPoint> ReadHistory(MapNode owner) => [.. Maps(owner, "history").Select(point =>
        new HistoryPoint(Whole(point, "evaluations"), Number(point, "objective"), Number(point, "violation")))];

    private static IEnumerable<MapNode> Maps(MapNode map, string key) =>
        map.Required(key).AsList(key).Select(item => item.AsMap(key));

    private static long Whole(MapNode map, string key) => map.Required(key).AsWhole(key);

    private static double Number(MapNode map, string key) => map.Required(key).AsNumber(key);
}
