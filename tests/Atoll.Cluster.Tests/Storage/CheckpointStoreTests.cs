using Atoll.Cluster.Hosting;
using Atoll.Cluster.Protocol;
using Atoll.Cluster.Storage;
using Atoll.Cluster.Tests.Actors;
using Atoll.Cluster.Tests.Support;
using Atoll.Testing;

namespace Atoll.Cluster.Tests.Storage;

public sealed class CheckpointStoreTests : ActorTest
{
    [Fact]
    public async Task Once_a_write_has_failed_the_rest_of_its_checkpoint_is_not_tried()
    {
        using var folder = new TemporaryFolder();
        var store = new LocalRunStore(Searches.Small(1).Plan, folder.PathOf("missing"), _ => { }, () => { });
        var checkpoints = new CheckpointStore(Sys, store);

        var causes = await Task.WhenAll(Enumerable.Range(0, 20).Select(batch =>
            Record.ExceptionAsync(() => checkpoints.SaveAsync(1, $"{batch}", 7, new IslandBatch()))));

        Assert.DoesNotContain(null, causes);
        Assert.InRange(causes.Distinct().Count(), 1, CheckpointStore.AtOnce);
        var later = await Record.ExceptionAsync(() => checkpoints.SaveAsync(1, "0", 8, new IslandBatch()));
        Assert.DoesNotContain(later, causes);
    }
}
