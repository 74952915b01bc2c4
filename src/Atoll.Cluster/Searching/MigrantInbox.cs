using Atoll.Cluster.Protocol;
using Google.Protobuf;

namespace Atoll.Cluster.Searching;

/// <param name="Batch">A <see cref="Evolution.Migration.MigrantBatch"/>.</param>
internal sealed record Arrival(ByteString Batch, bool FromOtherNode);

/// <summary>
/// Migrants that wait for their epoch. They may come before the island has been started on their attempt.
/// </summary>
internal sealed class MigrantInbox
{
    private readonly Dictionary<long, Arrival> arrivals = [];
    private long attempt;

    /// <summary>Batches of earlier epochs have been used.</summary>
    private int floor;

    public void Put(Migrants migrants, bool fromOtherNode)
    {
        Expect(migrants.Attempt, 0);
        if (migrants.Attempt == attempt && migrants.Epoch >= floor)
            arrivals[Key(migrants.Epoch, migrants.Source)] = new(migrants.Batch, fromOtherNode);
    }

    public bool Has(long ofAttempt, int epoch, int source) =>
        ofAttempt == attempt && arrivals.ContainsKey(Key(epoch, source));

    public Arrival Get(int epoch, int source) => arrivals[Key(epoch, source)];

    /// <summary>Forgets every batch of an earlier attempt, or of an epoch before <paramref name="epoch"/>.</summary>
    public void Expect(long ofAttempt, int epoch)
    {
        if (ofAttempt > attempt)
        {
            arrivals.Clear();
            (attempt, floor) = (ofAttempt, 0);
        }

        if (ofAttempt < attempt || epoch <= floor)
            return;
        floor = epoch;
        foreach (var key in arrivals.Keys)
        {
            if (key < Key(floor, 0))
                arrivals.Remove(key);
        }
    }

    private static long Key(int epoch, int source) => ((long)epoch << 32) + source;
}
