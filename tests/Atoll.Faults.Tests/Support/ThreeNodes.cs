namespace Atoll.Faults.Tests.Support;

/// <summary>The one cluster that every fault strikes in turn.</summary>
public sealed class ThreeNodes : IAsyncLifetime, IDisposable
{
    internal Switchboard Network { get; } = new();

    internal NodeCluster Cluster { get; private set; } = null!;

    public async Task InitializeAsync() =>
        Cluster = await NodeCluster.CreateAsync(3, Network.Connect, "--checkpoint-interval", "1");

    public async Task DisposeAsync() => await Cluster.DisposeAsync();

    public void Dispose() => Network.Dispose();
}
