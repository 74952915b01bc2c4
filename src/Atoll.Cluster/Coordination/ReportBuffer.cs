using Atoll.Cluster.Protocol;
using Atoll.Cluster.Runs;
using Atoll.Evolution.Islands;
using Atoll.Evolution.Plans;
using Atoll.Evolution.Runs;
using Google.Protobuf;

namespace Atoll.Cluster.Coordination;

/// <summary>
/// Holds one stage's reports, which come in any order and any number of times, until an epoch is whole.
/// </summary>
internal sealed class ReportBuffer(RunAggregator aggregator)
{
    private readonly Dictionary<int, PartialEpoch> epochs = [];
    private readonly StageSearch search = aggregator.Search;

    /// <summary>The aggregator has gone on to the next stage.</summary>
    public bool StageIsOver => !ReferenceEquals(aggregator.Search, search);

    public void Take(EpochReports reports)
    {
        var end = reports.FirstEpoch + reports.Epochs.Count;
        for (var epoch = Math.Max(reports.FirstEpoch, aggregator.Epoch); epoch < end; epoch++)
            Put(epoch, reports.Island, reports.Epochs[epoch - reports.FirstEpoch]);
    }

    /// <summary>A failure takes its report's place, so it ends the run only if the run comes to that epoch.</summary>
    public void Take(EpochFailed failure)
    {
        if (failure.Epoch >= aggregator.Epoch)
            Put(failure.Epoch, failure.Island, failure);
    }

    /// <summary>Counts the next epoch if every island has reported on it.</summary>
    /// <exception cref="SearchFailedException">An island failed in that epoch.</exception>
    public bool TryFold()
    {
        if (!epochs.TryGetValue(aggregator.Epoch, out var next) || next.Received < next.Reports.Length)
            return false;
        epochs.Remove(aggregator.Epoch);
        aggregator.Fold(Array.ConvertAll(next.Reports, Unpack));
        return true;
    }

    private static IslandReport Unpack(object? report) => report is EpochFailed failure
        ? throw new SearchFailedException($"Island {failure.Island} failed in epoch {failure.Epoch}: {failure.Error}")
        : ((ByteString)report!).Unpack(IslandReport.Read);

    private void Put(int epoch, int island, object report)
    {
        if (!epochs.TryGetValue(epoch, out var partial))
            epochs[epoch] = partial = new(search.Settings.Islands);
        partial.Received += partial.Reports[island] is null ? 1 : 0;
        partial.Reports[island] = report;
    }

    private sealed class PartialEpoch(int islands)
    {
        /// <summary>For each island its packed report, its <see cref="EpochFailed"/>, or null.</summary>
        public object?[] Reports { get; } = new object?[islands];

        public int Received { get; set; }
    }
}
