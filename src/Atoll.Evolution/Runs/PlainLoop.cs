using System.Diagnostics;
using System.Runtime.ExceptionServices;
using Atoll.Evolution.Islands;
using Atoll.Evolution.Migration;
using Atoll.Evolution.Plans;

namespace Atoll.Evolution.Runs;

/// <summary>Runs a plan epoch by epoch with no actors: the library's engine, and the reference for a cluster.</summary>
internal static class PlainLoop
{
    /// <summary>Cancelling ends the run after the epoch under way, with the best so far.</summary>
    public static RunOutcome Run(
        SearchPlan plan, int threads = 1, Action<RunOutcome>? afterEpoch = null,
        CancellationToken cancellation = default)
    {
        var clock = Stopwatch.StartNew();
        var aggregator = new RunAggregator(plan);
        while (aggregator.Stop is null)
        {
            var search = aggregator.Search;
            Island[] islands = [.. Enumerable.Range(0, plan.Settings.Islands).Select(each => new Island(search, each))];
            var inFlight = new Queue<MigrantBatch[]>();
            while (aggregator.Stop is null && ReferenceEquals(aggregator.Search, search))
            {
                var arriving = inFlight.Count == plan.Settings.Lag ? inFlight.Dequeue() : [];
                var emigrants = new MigrantBatch[islands.Length];
                var reports = new IslandReport[islands.Length];
                ForEach(islands, threads, island => (emigrants[island.Index], reports[island.Index]) =
                    island.Advance([.. search.Awaited(island.Index, island.Epoch).Select(source => arriving[source])]));
                inFlight.Enqueue(emigrants);
                aggregator.Fold(EpochSummary.Of(plan.Settings, reports));
                afterEpoch?.Invoke(aggregator.Outcome);
                if (cancellation.IsCancellationRequested)
                    aggregator.Halt(StopReason.Cancelled);
                if (clock.Elapsed.TotalSeconds >= plan.Stop.Seconds)
                    aggregator.Halt(StopReason.Time);
            }
        }

        return aggregator.Outcome;
    }

    /// <summary>
    /// Rethrows the failure of the lowest island, so that even an error does not depend on the threads.
    /// </summary>
    private static void ForEach(Island[] islands, int threads, Action<Island> advance)
    {
        if (threads == 1)
        {
            Array.ForEach(islands, advance);
            return;
        }

        var failures = new ExceptionDispatchInfo?[islands.Length];
        Parallel.ForEach(islands, new ParallelOptions { MaxDegreeOfParallelism = threads }, island =>
        {
            try
            {
                advance(island);
            }
            catch (Exception exception)
            {
                failures[island.Index] = ExceptionDispatchInfo.Capture(exception);
            }
        });
        Array.Find(failures, failure => failure is not null)?.Throw();
    }
}
