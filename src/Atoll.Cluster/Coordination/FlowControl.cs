using System.Numerics;

namespace Atoll.Cluster.Coordination;

/// <summary>How often the islands report, and how far ahead of the count they may run.</summary>
/// <param name="Stride">The islands report once in this many epochs.</param>
/// <param name="Epoch">The count when the stride was set, which was at <paramref name="Time"/>.</param>
internal readonly record struct FlowControl(int Stride, int Epoch, TimeSpan Time)
{
    private const int LongestStride = 64, FewestEpochsBetweenOrders = 4;

    /// <summary>So that the islands do not stand idle while new orders are on their way.</summary>
    public int EpochsAhead => 3 * EpochsBetweenOrders;

    private int EpochsBetweenOrders => Math.Max(Stride, FewestEpochsBetweenOrders);

    public bool AreOrdersDue(int counted) => counted - Epoch >= EpochsBetweenOrders;

    /// <summary>Fits the stride, a power of two that at most doubles, to the speed since it was last set.</summary>
    /// <param name="reportInterval">How much search an island should gather into one message.</param>
    public FlowControl Refitted(int counted, TimeSpan now, TimeSpan reportInterval)
    {
        var fitting = reportInterval.TotalSeconds * (counted - Epoch) / (now - Time).TotalSeconds;
        var stride = 1 << BitOperations.Log2((uint)Math.Clamp(fitting, 1, Math.Min(2 * Stride, LongestStride)));
        return new(stride, counted, now);
    }
}
