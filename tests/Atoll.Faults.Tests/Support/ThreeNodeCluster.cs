namespace Atoll.Faults.Tests.Support;

/// <summary>The one cluster that every fault strikes in turn.</summary>
public sealed class ThreeNodeCluster : IAsyncLifetime, IDisposable
{
    internal PartitionProxy Network { get; } = new();

    internal NodeCluster Cluster { get; private set; } = null!;

    public async Task InitializeAsync() =>
        Cluster = await NodeCluster.CreateAsync(3, Network.Connect, isPooled: true, "--checkpoint-interval", "1");

    public async Task DisposeAsync() => await Cluster.DisposeAsync();

    public void Dispose() => Network.Dispose();
}
