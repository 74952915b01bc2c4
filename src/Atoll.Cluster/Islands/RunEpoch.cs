using Atoll.Cluster.Protocol;
using Atoll.Cluster.StateMachines;
using Atoll.Evolution.Islands;
using Atoll.Evolution.Migration;
using Google.Protobuf;

namespace Atoll.Cluster.Islands;

/// <summary>Asks the host to call <see cref="Run"/> once. The island is the host's until it has answered.</summary>
/// <param name="Waited">How long the island had stood idle for want of migrants.</param>
internal sealed record RunEpoch(
    Island Island, int Epoch, string Algorithm, ReceivedBatch[] Immigrants, bool HasDestinations, TimeSpan Waited)
    : Request
{
    /// <summary>The search itself, for any thread. It throws whatever the problem throws.</summary>
    public EpochFinished Run()
    {
        var batches = Array.ConvertAll(Immigrants, received => received.Batch.Unpack(MigrantBatch.Read));
        var (emigrants, report) = Island.Advance(batches);
        var packed = HasDestinations ? Payload.Pack(emigrants, MigrantBatch.Write) : ByteString.Empty;
        return new(this, batches, report, Payload.Pack(report, IslandReport.Write), packed);
    }
}

/// <param name="Immigrants">Those of the request, unpacked.</param>
internal sealed record EpochFinished(
    RunEpoch Request,
    MigrantBatch[] Immigrants,
    IslandReport Report,
    ByteString PackedReport,
    ByteString PackedEmigrants) : EffectResult(Request);
