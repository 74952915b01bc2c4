using System.Globalization;
using Atoll.Evolution.Plans;
using Atoll.Evolution.Problems;
using Atoll.Evolution.Runs;
using Atoll.Evolution.Storage;
using Atoll.Jobs;
using Atoll.Jobs.Results;
using Atoll.Numerics;

namespace Atoll.Cluster.Tests.Support;

/// <summary>Small searches, and a way to compare what comes of them.</summary>
internal static class Searches
{
    /// <summary>Short epochs on a function with many minima, so that every migrant leaves its mark.</summary>
    public static Job Small(int? epochs, params (string Key, object Value)[] settings)
    {
        Dictionary<string, object?> values = new()
        {
            ["search.seed"] = "5",
            ["search.islands"] = "4",
            ["search.population"] = "16",
            ["search.migration.interval"] = "64",
            ["search.polish"] = false,
            ["search.epochs"] = $"{epochs ?? 1_000_000_000}",
        };
        foreach (var (key, value) in settings)
            values[$"search.{key}"] = Convert.ToString(value, CultureInfo.InvariantCulture);
        return JobLoader.Load("rastrigin", values);
    }

    /// <summary>Stages, each of which starts from the best of the one before.</summary>
    public static SearchPlan Staged(long evaluations, int stages = 3)
    {
        var job = Small(null, ("evaluations", evaluations));
        var problem = job.Mechanism.Problem;
        return new(job.Search, earlier => earlier.Count == stages ? null : new($"stage {earlier.Count}", problem)
        {
            StagesAfter = stages - 1 - earlier.Count,
            Starts = earlier.Count > 0 ? [earlier[^1][0].Genes] : [],
        });
    }

    /// <summary>The job's search, with <paramref name="before"/> called ahead of every scoring.</summary>
    public static SearchPlan Watched(Job job, Action before) =>
        SearchPlan.Of(new WatchedProblem(job.Mechanism.Problem, before), job.Search);

    /// <summary>Every bit of an outcome: archives, histories, standings and counts.</summary>
    public static string Bits(this RunOutcome outcome) => $"{outcome.Stop} {outcome.Epochs} {outcome.Diversity:R} "
        + Convert.ToHexString(BinaryFormat.Encode(writer => writer.WriteList(outcome.Stages, StageOutcome.Write)));

    /// <summary>
    /// The result.json that the plain loop gives, with the id and the time of <paramref name="other"/>.
    /// </summary>
    public static string PlainResult(this Job job, string other)
    {
        var given = RunResult.FromJson(other);
        return RunResult.Create(job, given.RunId, PlainLoop.Run(job.Plan), given.Seconds).ToJson();
    }

    /// <summary>What the plain loop makes of the small job, if it is stopped after so many epochs.</summary>
    public static string SmallBits(int epochs, StopReason stop) =>
        (PlainLoop.Run(Small(epochs).Plan) with { Stop = stop }).Bits();

    private sealed class WatchedProblem(Problem inner, Action before) : Problem
    {
        public override Box Box => inner.Box;

        public override Scores Score(ReadOnlySpan<Lanes> genes)
        {
            before();
            return inner.Score(genes);
        }
    }
}
