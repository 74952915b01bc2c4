using Atoll.Cluster.Http;
using Atoll.Cluster.Runs;
using Atoll.Jobs.Documents;
using Atoll.Jobs.Results;

namespace Atoll.Studio.Answers;

/// <summary>The designs that a run's result would hold if it ended now, under the same keys.</summary>
internal static class BestSoFar
{
    /// <param name="limit">How many of the search's best to check, since each takes time; null for all.</param>
    public static async Task<JsonMap> OfAsync(
        string runId, string? limit, IRunService runs, RecentJobs jobs, CancellationToken cancellation)
    {
        var most = int.MaxValue;
        if (limit is not null && !(int.TryParse(limit, out most) && most > 0))
            throw RequestRefusedException.BadRequest("limit must be a whole number from 1.");
        var job = await runs.JobAsync(runId, cancellation) ?? throw RequestRefusedException.NoSuchRun(runId);
        if (await runs.OutcomeAsync(runId, cancellation) is not { Stages: [.., var last] } outcome)
            return Write(null);

        // Earlier stages stay whole, since each is made from those before it.
        var kept = last with { Archive = [.. last.Archive.Take(most)] };
        outcome = outcome with { Stages = [.. outcome.Stages.SkipLast(1), kept] };
        return Write(RunResult.Create(jobs.Resolve(job), runId, outcome, 0));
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
