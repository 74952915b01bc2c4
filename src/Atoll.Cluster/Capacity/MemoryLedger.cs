namespace Atoll.Cluster.Capacity;

/// <summary>
/// What the islands on this node hold. When a node is lost, its islands come to the others before the dispatcher has
/// put any run back, and those that do not fit must wait.
/// </summary>
internal sealed class MemoryLedger(long limit)
{
    private long held;

    public bool TryTake(long bytes)
    {
        if (Interlocked.Add(ref held, bytes) <= limit)
            return true;
        Release(bytes);
        return false;
    }

    public void Release(long bytes) => Interlocked.Add(ref held, -bytes);
}
