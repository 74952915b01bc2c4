using Atoll.Cluster.Hosting;
using Atoll.Cluster.Runs;
using Atoll.Cluster.Storage;
using Atoll.Cluster.Tests.Support;
using Atoll.Testing;
using Microsoft.Extensions.Logging.Abstractions;

namespace Atoll.Cluster.Tests.Storage;

[Collection(nameof(SharedPostgres))]
public sealed class PoolerTests(SharedPostgres postgres)
{
    [Theory]
    [InlineData("session")]
    [InlineData("transaction")]
    public async Task Behind_PgBouncer_a_node_that_is_off_the_roster_can_store_nothing(string mode)
    {
        using var pooler = await PgBouncer.StartAsync(postgres.Server, mode);
        var direct = await postgres.Server.CreateDatabaseAsync();
        await using var member = await TestNode.ReadyAsync(TestNode.Settings(pooler.Through(direct)));
        await member.SubmitAsync("going", Searches.Small(null));
        await member.Observer.UntilAsync("checkpoints", 2);

        // All that a node writes with, but it never enrols.
        await using var outsider = Database.Open(pooler.Through(direct), "outsider");
        using var system = NodeActorSystem.Create(
            TestNode.Settings(""), outsider, "outsider", new(), NullLoggerFactory.Instance);
        var store = new DatabaseRunStore(outsider, () => { }, NullLogger.Instance);
        var checkpoints = new CheckpointStore(system, store);
        var lease = new RunLease(1, "going", 1, false);
        Func<Task>[] writes =
        [
            () => checkpoints.SaveAsync(1, "outsider", 1, new Protocol.IslandBatch()),
            () => store.AcquireLeaseAsync(1),
            () => store.RenewLeaseAsync(lease, new("", 1, 1, 1, null, false, 0), new(true, long.MaxValue, 0)),
            () => store.StoreResultAsync(lease, new(null, 0)),
        ];
        for (var write = 0; write < 32; write++)
            Assert.Contains("not a member", (await Assert.ThrowsAsync<DatabaseException>(writes[write % 4])).Message);

        await member.CancelAndCompareAsync("going", Searches.Small(null));
        Assert.Equal(0, member.Observer["failed checkpoints"]);
        var byHand = await Record.ExceptionAsync(() => postgres.Server.QueryAsync("DELETE FROM atoll_runs", direct));
        Assert.Contains("SET atoll.writer = operator", byHand?.Message);
        await postgres.Server.QueryAsync("SET atoll.writer = operator; DELETE FROM atoll_runs", direct);
    }
}
