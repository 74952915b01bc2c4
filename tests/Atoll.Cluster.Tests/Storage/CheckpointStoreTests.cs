using Atoll.Cluster.Protocol;
using Atoll.Cluster.Storage;
using Atoll.Cluster.Tests.Actors;
using Atoll.Cluster.Tests.Support;

namespace Atoll.Cluster.Tests.Storage;

public sealed class CheckpointStoreTests : ActorTest
{
    [Fact]
    public async Task Once_a_write_has_failed_the_rest_of_its_checkpoint_is_not_tried()
    {
        var (outage, tries) = (new TaskCompletionSource<object?>(), 0);
        Storage = _ =>
        {
            Interlocked.Increment(ref tries);
            return outage.Task;
        };
        var checkpoints = ServicesFor(Searches.Small(1).Plan, TimeSpan.MaxValue, TimeSpan.MaxValue, out _).Checkpoints;
        Task FailsAsync(string name, long checkpoint) =>
            Assert.ThrowsAsync<IOException>(() => checkpoints.SaveAsync(1, name, checkpoint, new IslandBatch()));
        List<Task> waiting = [.. Enumerable.Range(0, 20).Select(batch => FailsAsync($"{batch}", 7))];

        outage.SetException(new IOException());

        await Task.WhenAll(waiting);
        Assert.InRange(Interlocked.Exchange(ref tries, 0), 1, CheckpointStore.AtOnce);
        await FailsAsync("0", 8);
        Assert.Equal(1, tries);
    }
}
