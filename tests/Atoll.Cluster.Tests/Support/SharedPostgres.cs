using Atoll.Testing;

namespace Atoll.Cluster.Tests.Support;

/// <summary>One server for all the tests that need one; each makes its own database.</summary>
[CollectionDefinition(nameof(SharedPostgres))]
public sealed class SharedPostgres : IAsyncLifetime, ICollectionFixture<SharedPostgres>
{
    public PostgresServer Server { get; private set; } = null!;

    public async Task InitializeAsync() => Server = await PostgresServer.StartAsync();

    public async Task DisposeAsync() => await Server.DisposeAsync();
}
