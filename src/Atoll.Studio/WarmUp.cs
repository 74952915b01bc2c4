using System.Text.Json;
using Atoll.Evolution.Runs;
using Atoll.Jobs;
using Atoll.Jobs.Documents;
using Atoll.Jobs.Results;
using Atoll.Studio.Answers;

namespace Atoll.Studio;

/// <summary>
/// Searches and checks a made-up curve once, while the first visitor is still drawing. The first real search would
/// otherwise spend seconds on compiling. Nothing of it is kept.
/// </summary>
internal static class WarmUp
{
    private const string Curve = """
        {"mechanism": "linkage", "match": "curve", "tradeOff": ["size"], "goodEnough": 0.1, "build": {"linkWidth": 0.4},
          "targets": [[3, 0], [2, 1], [0, 2], [-2, 1], [-3, 0], [-2, -1], [0, -1], [2, -1]],
          "space": {"avoid": [{"box": [-9, -9, 9, -5]}]}, "search": {"seed": 1, "islands": 2, "epochs": 2, "front": 4}}
        """;

    private const int Moves = 100;

    private static readonly Lazy<Task> Once = new(() => Task.Run(Run));

    public static Task Begin() => Once.Value;

    private static void Run()
    {
        var job = Job.FromJson(Curve);
        var best = BestSoFar.Write(RunResult.Create(job, "", PlainLoop.Run(job.Plan), 0));
        var drawing = JsonText.Write(best[DrawingFormat.Key]);
        DesignEvaluation.Of(Request($$$"""{"job": {{{Curve}}}, "design": {"linkage": {{{drawing}}}}}"""));

        // Only code that has been called often is optimised.
        for (var move = 0; move < Moves; move++)
            DesignMotion.Of(Request($$"""{"linkage": {{drawing}}}""")).ToJson();
    }

    private static DesignRequest Request(string body) => new(JsonElement.Parse(body), new(), new());
}
