using System.Text.Json;
using Atoll.Cluster.Client;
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
        {"name": "Warm-up", "match": "curve", "tradeOff": ["size"], "goodEnough": 0.1, "build": {"linkWidth": 0.4},
          "targets": [[3, 0], [2, 1], [0, 2], [-2, 1], [-3, 0], [-2, -1], [0, -1], [2, -1]],
          "space": {"pivots": [{"box": [-9, 0, 9, 9]}], "avoid": [{"box": [-9, -9, 9, -5]}]},
          "search": {"seed": 1, "islands": 4, "epochs": 4, "front": 4, "migration": {"interval": 256}}}
        """;

    private const string RunId = "studio-warm-up";
    private const int Moves = 100;

    private static readonly Lazy<Task> Once = new(() => Task.Run(Run));

    public static Task Begin() => Once.Value;

    /// <summary>
    /// Also takes a run through the node's actors and storage, and deletes it. That is only for a node of one's own.
    /// </summary>
    public static async Task RehearseAsync(Uri node, CancellationToken cancellation)
    {
        using var client = new AtollClient(node, null);
        await Begin();
        while (await client.NotReadyAsync(cancellation) is not null)
            await Task.Delay(100, cancellation);
        await client.SubmitAsync(Job.FromJson(Curve), RunId, cancellation);
        await client.FollowAsync(RunId, null, null, cancellation);
        await client.DeleteAsync(RunId, cancellation);
    }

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
