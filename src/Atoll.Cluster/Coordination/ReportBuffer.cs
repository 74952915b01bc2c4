using Atoll.Cluster.Protocol;
using Atoll.Cluster.Runs;
using Atoll.Evolution.Islands;
using Atoll.Evolution.Plans;
using Atoll.Evolution.Runs;
using Google.Protobuf;

namespace Atoll.Cluster.Coordination;

/// <summary>
/// Holds one stage's reports, which come in any order and any number of times, until an epoch is whole. Each island
/// counts once: in its group's summary if that has come, and else by the report that it repeated.
/// </summary>
internal sealed class ReportBuffer(RunAggregator aggregator)
{
    private readonly Dictionary<int, PartialEpoch> epochs = [];
    private readonly StageSearch search = aggregator.Search;

    /// <summary>The aggregator has gone on to the next stage.</summary>
    public bool StageIsOver => !ReferenceEquals(aggregator.Search, search);

    public void Take(GroupReports reports)
    {
        int[] islands = [.. reports.Islands];
        var end = reports.FirstEpoch + reports.Summaries.Count;
        for (var epoch = Math.Max(reports.FirstEpoch, aggregator.Epoch); epoch < end; epoch++)
            At(epoch).AddSummary(islands, reports.Summaries[epoch - reports.FirstEpoch]);
    }

    public void Take(EpochReports reports)
    {
        var end = reports.FirstEpoch + reports.Epochs.Count;
        for (var epoch = Math.Max(reports.FirstEpoch, aggregator.Epoch); epoch < end; epoch++)
            At(epoch).AddSingle(reports.Island, reports.Epochs[epoch - reports.FirstEpoch]);
    }

    /// <summary>A failure takes its report's place, so it ends the run only if the run comes to that epoch.</summary>
    public void Take(EpochFailed failure)
    {
        if (failure.Epoch >= aggregator.Epoch)
            At(failure.Epoch).AddSingle(failure.Island, failure);
    }

    /// <summary>Counts the next epoch if every island has reported on it.</summary>
    /// <exception cref="SearchFailedException">An island failed in that epoch.</exception>
    public bool TryFold()
    {
        if (!epochs.TryGetValue(aggregator.Epoch, out var next) || !next.IsWhole)
            return false;
        epochs.Remove(aggregator.Epoch);
        aggregator.Fold(next.Complete());
        return true;
    }

    private PartialEpoch At(int epoch) =>
        epochs.TryGetValue(epoch, out var partial) ? partial : epochs[epoch] = new(search.Settings);

    private sealed class PartialEpoch(SearchSettings settings)
    {
        private readonly EpochSummary summary = new(settings.Algorithms.Count);
        private readonly bool[] isInSummary = new bool[settings.Islands];

        /// <summary>For islands not in the summary, the packed report or the <see cref="EpochFailed"/>.</summary>
        private readonly Dictionary<int, object> singles = [];

        public bool IsWhole => summary.Islands + singles.Count == settings.Islands;

        /// <summary>One that overlaps another is dropped. If that leaves a gap, a stall mends it.</summary>
        public void AddSummary(int[] islands, ByteString packed)
        {
            foreach (var island in islands)
            {
                if (isInSummary[island])
                    return;
            }

            packed.Unpack(summary.AddFrom);
            foreach (var island in islands)
                isInSummary[island] = true;
            for (var index = 0; index < islands.Length && singles.Count > 0; index++)
                singles.Remove(islands[index]);
        }

        public void AddSingle(int island, object report)
        {
            if (!isInSummary[island])
                singles[island] = report;
        }

        public EpochSummary Complete()
        {
            EpochFailed? first = null;
            foreach (var report in singles.Values)
            {
                if (report is ByteString packed)
                    summary.Add(packed.Unpack(IslandReport.Read), settings);
                else if (report is EpochFailed failure && !(first?.Island < failure.Island))
                    first = failure;
            }

            return first is null ? summary : throw new SearchFailedException(
                $"Island {first.Island} failed in epoch {first.Epoch}: {first.Error}");
        }
    }
}
