using System.Diagnostics;
using Atoll.Cluster.Diagnostics;
using Atoll.Cluster.Protocol;
using Atoll.Evolution.Islands;
using Atoll.Evolution.Migration;
using Atoll.Evolution.Plans;
using Google.Protobuf;

namespace Atoll.Cluster.Searching;

/// <summary>An island during one attempt. Only <see cref="RunEpoch"/> is called from a search thread.</summary>
internal sealed class Resident
{
    private readonly StageSearch search;
    private readonly Island island;
    private readonly IReadOnlyList<int> sources;

    /// <exception cref="InvalidDataException">The record is not of this search.</exception>
    public Resident(StageSearch search, int index, IslandRecord? saved)
    {
        this.search = search;
        island = saved is null ? new(search, index) : Island.Load(search, index, saved.Island.ToByteArray());
        sources = search.Awaited(index, search.Settings.Lag);
        Destinations = search.Settings.Topology.Destinations(index);
        Epoch = island.Epoch;
        Outbox = new(search, saved, Epoch);
    }

    /// <summary>The epoch that is to run next, or is running.</summary>
    public int Epoch { get; private set; }

    public Outbox Outbox { get; }

    public IReadOnlyList<int> Destinations { get; }

    /// <summary>The epoch whose emigrants enter at the start of <see cref="Epoch"/>; negative at first.</summary>
    public int ArrivingEpoch => Epoch - search.Settings.Lag;

    public IReadOnlyList<int> Awaited => ArrivingEpoch < 0 ? [] : sources;

    /// <summary>Not while an epoch runs.</summary>
    public IslandRecord Save() => Outbox.ToRecord(island.Save());

    public void Accept(EpochDone done)
    {
        Outbox.Add(done.Report, done.Emigrants);
        Epoch++;
    }

    /// <returns>An <see cref="EpochDone"/> or an <see cref="EpochThrew"/>.</returns>
    public object RunEpoch(Arrival[] arrivals, TimeSpan waited, SearchObserver observer)
    {
        try
        {
            var began = Stopwatch.GetTimestamp();
            var immigrants = Array.ConvertAll(arrivals, arrival => arrival.Batch.Unpack(MigrantBatch.Read));
            var (emigrants, report) = island.Advance(immigrants);
            observer.EpochRun(search.Settings.AlgorithmOf(island.Index), report, Stopwatch.GetElapsedTime(began), waited);
            for (var each = 0; each < immigrants.Length; each++)
            {
                var batch = immigrants[each];
                var accepted = report.AcceptedFrom.Count(source => source == batch.Source);
                observer.MigrantsArrived(batch.Migrants.Count, accepted, arrivals[each].FromOtherNode);
            }

            var outgoing = Destinations.Count > 0 ? Payload.Pack(emigrants, MigrantBatch.Write) : ByteString.Empty;
            return new EpochDone(this, Payload.Pack(report, IslandReport.Write), outgoing);
        }
        catch (Exception exception)
        {
            return new EpochThrew(this, exception);
        }
    }
}

internal sealed record EpochDone(Resident Resident, ByteString Report, ByteString Emigrants);

internal sealed record EpochThrew(Resident Resident, Exception Cause);
