using Atoll.Cluster.Protocol;
using Google.Protobuf;

namespace Atoll.Cluster.Islands;

/// <summary>
/// What one island has produced and others may still need. It is stored with the island, which is why each island
/// can save at whatever epoch it has reached: whatever was in flight can be sent again from here.
/// </summary>
internal sealed class IslandOutbox(int lag, IslandRecord? saved, int epoch)
{
    private readonly List<ByteString> reports = [.. saved?.Reports ?? []];
    private readonly List<ByteString> emigrants = [.. saved?.Emigrants ?? []];

    /// <summary>The epoch after the last that was added.</summary>
    public int End { get; private set; } = epoch;

    /// <summary>It serves a coordinator that has counted this many epochs, or more.</summary>
    public int KeptFrom => End - reports.Count;

    public void Add(ByteString report, ByteString batch)
    {
        reports.Add(report);
        emigrants.Add(batch);
        End++;
    }

    /// <summary>
    /// Once an epoch is counted, every island has run it, and has taken in the migrants of a lag before.
    /// </summary>
    public void ForgetBefore(int counted)
    {
        reports.RemoveRange(0, Math.Clamp(counted - KeptFrom, 0, reports.Count));
        emigrants.RemoveRange(0, Math.Max(0, emigrants.Count - reports.Count - lag));
    }

    /// <summary>The reports from epoch <paramref name="first"/>, which must have been kept.</summary>
    public IEnumerable<ByteString> ReportsFrom(int first) => reports.Skip(first - KeptFrom);

    public IEnumerable<(int Epoch, ByteString Batch)> EmigrantsFrom(int first)
    {
        for (var each = Math.Max(first, End - emigrants.Count); each < End; each++)
            yield return (each, emigrants[^(End - each)]);
    }

    public IslandRecord ToRecord(byte[] island) => new()
    {
        Island = Payload.Wrap(island),
        Reports = { reports },
        Emigrants = { emigrants },
    };
}
