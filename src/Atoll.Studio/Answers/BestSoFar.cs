using Atoll.Cluster.Http;
using Atoll.Cluster.Runs;
using Atoll.Jobs.Documents;
using Atoll.Jobs.Results;

namespace Atoll.Studio.Answers;

/// <summary>The designs that a run's result would hold if it ended now, under the keys that it would give them.</summary>
internal static class BestSoFar
{
    public static async Task<JsonMap> OfAsync(
        string runId, IRunService runs, RecentJobs jobs, CancellationToken cancellation)
    {
        var job = await runs.JobAsync(runId, cancellation) ?? throw RequestRefusedException.NoSuchRun(runId);
        return Write(await runs.OutcomeAsync(runId, cancellation) is { } outcome
            ? RunResult.Create(jobs.Resolve(job), runId, outcome, 0)
            : null);
    }

    /// <param name="result">Null if the run is not searching.</param>
    public static JsonMap Write(RunResult? result)
    {
        if (result?.Winner is not { } winner)
            return new() { ["epochs"] = 0, ["design"] = null };
        var mechanism = result.Job.Mechanism;
        var map = winner.ToBriefMap(mechanism);
        map["epochs"] = result.Epochs;
        map["alternatives"] = result.Alternatives.Select(design => design.ToBriefMap(mechanism));
        if (mechanism.TradeOff is { } tradeOff)
            map["tradeOff"] = tradeOff.Figures.Select(figure => figure.Name);
        if (result.Front.Count > 0)
            map["front"] = result.Front.Select(design => design.ToBriefMap(mechanism));
        return map;
    }
}
