using System.Diagnostics;
using System.Numerics;
using Atoll.Cluster.Protocol;
using Atoll.Cluster.Runs;
using Atoll.Evolution.Islands;
using Atoll.Evolution.Plans;
using Atoll.Evolution.Runs;
using Google.Protobuf;

namespace Atoll.Cluster.Searching;

/// <summary>The coordinator's view of one try at one stage: the reports that wait to be counted, and the timings.</summary>
/// <param name="reportEvery">How much search an island should gather into one message.</param>
internal sealed class Attempt(long number, RunAggregator aggregator, long checkpoint, TimeSpan reportEvery)
{
    private const int LongestStride = 64;

    /// <summary>Orders go out once in this many epochs at most, and let the islands run three times as far.</summary>
    private const int ShortestLeg = 4;

    private readonly Dictionary<int, Row> rows = [];
    private readonly int islands = aggregator.Search.Settings.Islands;
    private int legFrom = aggregator.Epoch;
    private long legBegan = Stopwatch.GetTimestamp();

    public long Number { get; } = number;

    public RunAggregator Aggregator { get; } = aggregator;

    public StageSearch Search { get; } = aggregator.Search;

    /// <summary>The <see cref="StageStart"/> of <see cref="Search"/>.</summary>
    public ByteString Stage { get; } = Payload.Pack(aggregator.Search.Start, StageStart.Write);

    /// <summary>What the islands start from; 0 for their seeds.</summary>
    public long Checkpoint { get; } = checkpoint;

    /// <summary>The state of each island that is between two nodes.</summary>
    public Dictionary<int, IslandMoving> InTransit { get; } = [];

    public int Stride { get; private set; } = 1;

    public int Horizon => Aggregator.Epoch + 3 * Leg;

    public bool StageIsOver => !ReferenceEquals(Aggregator.Search, Search);

    private int Leg => Math.Max(Stride, ShortestLeg);

    public void Take(EpochReports reports)
    {
        var end = reports.FirstEpoch + reports.Epochs.Count;
        for (var epoch = Math.Max(reports.FirstEpoch, Aggregator.Epoch); epoch < end; epoch++)
            Put(epoch, reports.Island, reports.Epochs[epoch - reports.FirstEpoch]);
        if (InTransit.TryGetValue(reports.Island, out var moving) && end > moving.Epoch)
            InTransit.Remove(reports.Island);
    }

    /// <summary>A failure takes its report's place, so it ends the run only if the run comes to that epoch.</summary>
    public void Take(EpochFailed failure)
    {
        if (failure.Epoch >= Aggregator.Epoch)
            Put(failure.Epoch, failure.Island, failure);
    }

    /// <summary>Counts the next epoch if every island has reported on it.</summary>
    /// <exception cref="SearchFailedException">An island failed in that epoch.</exception>
    public bool TryFold()
    {
        if (!rows.TryGetValue(Aggregator.Epoch, out var row) || row.Filled < islands)
            return false;
        rows.Remove(Aggregator.Epoch);
        Aggregator.Fold(Array.ConvertAll(row.Cells, cell => cell is EpochFailed failure
            ? throw new SearchFailedException($"Island {failure.Island} failed in epoch {failure.Epoch}: {failure.Error}")
            : ((ByteString)cell!).Unpack(IslandReport.Read)));
        return true;
    }

    /// <summary>
    /// True when the islands are due new orders, for which it fits the stride to the speed of the last leg.
    /// </summary>
    public bool TryEndLeg()
    {
        var epochs = Aggregator.Epoch - legFrom;
        if (epochs < Leg)
            return false;
        var fitting = reportEvery.TotalSeconds * epochs / Stopwatch.GetElapsedTime(legBegan).TotalSeconds;
        Stride = 1 << BitOperations.Log2((uint)Math.Clamp(fitting, 1, Math.Min(2 * Stride, LongestStride)));
        (legFrom, legBegan) = (Aggregator.Epoch, Stopwatch.GetTimestamp());
        return true;
    }

    private void Put(int epoch, int island, object cell)
    {
        if (!rows.TryGetValue(epoch, out var row))
            rows[epoch] = row = new(islands);
        row.Filled += row.Cells[island] is null ? 1 : 0;
        row.Cells[island] = cell;
    }

    private sealed class Row(int islands)
    {
        public object?[] Cells { get; } = new object?[islands];

        public int Filled { get; set; }
    }
}
