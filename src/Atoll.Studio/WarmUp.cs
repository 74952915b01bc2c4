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

    private static readonly Lazy<Task> Once = new(() => Task.Run(Run));

    public static Task Begin() => Once.Value;

    private static void Run()
    {
        var job = Job.FromJson(Curve);
        var best = BestSoFar.Write(RunResult.Create(job, "", PlainLoop.Run(job.Plan), 0));
        var request = JsonElement.Parse($$"""{"job": {{Curve}}, "design": {{JsonText.Write(best)}}, "poses": 90}""");
        JsonText.Write(DesignEvaluation.Of(request, new(), new()));
    }
}
