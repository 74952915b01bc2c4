namespace Atoll.Studio.Tests.Support;

/// <summary>One studio for all tests. Its search leaves a core to the browser.</summary>
public sealed class StudioFixture : RunningStudio, IAsyncLifetime
{
    public Task InitializeAsync() => StartAsync("--threads", "1");
}

[CollectionDefinition(nameof(SharedStudio))]
public sealed class SharedStudio : ICollectionFixture<StudioFixture>;
