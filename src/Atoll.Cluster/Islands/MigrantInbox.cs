using Atoll.Cluster.Protocol;
using Google.Protobuf;

namespace Atoll.Cluster.Islands;

/// <param name="Batch">A <see cref="Evolution.Migration.MigrantBatch"/>.</param>
internal sealed record ReceivedBatch(ByteString Batch, bool FromOtherNode);

/// <summary>
/// Migrants that wait for their epoch. They may come before the island has been started on their attempt.
/// </summary>
internal sealed class MigrantInbox
{
    private readonly Dictionary<long, ReceivedBatch> batches = [];
    private long attempt;

    /// <summary>Batches of earlier epochs have been used.</summary>
    private int floor;

    public void Put(Migrants migrants, bool fromOtherNode)
    {
        Expect(migrants.Attempt, 0);
        if (migrants.Attempt == attempt && migrants.Epoch >= floor)
            batches[Key(migrants.Epoch, migrants.Source)] = new(migrants.Batch, fromOtherNode);
    }

    public bool Has(long ofAttempt, int epoch, int source) =>
        ofAttempt == attempt && batches.ContainsKey(Key(epoch, source));

    public ReceivedBatch Get(int epoch, int source) => batches[Key(epoch, source)];

    /// <summary>Forgets every batch of an earlier attempt, or of an epoch before <paramref name="epoch"/>.</summary>
    public void Expect(long ofAttempt, int epoch)
    {
        if (ofAttempt > attempt)
        {
            batches.Clear();
            (attempt, floor) = (ofAttempt, 0);
        }

        if (ofAttempt < attempt || epoch <= floor)
            return;
        floor = epoch;
        foreach (var key in batches.Keys)
        {
            if (key < Key(floor, 0))
                batches.Remove(key);
        }
    }

    private static long Key(int epoch, int source) => ((long)epoch << 32) + source;
}
