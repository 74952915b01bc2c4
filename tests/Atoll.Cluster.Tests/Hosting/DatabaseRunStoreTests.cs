using System.Collections;
using Atoll.Cluster.Hosting;
using Atoll.Cluster.Runs;
using Atoll.Cluster.Storage;
using Atoll.Cluster.Tests.Support;
using Atoll.Evolution.Runs;
using Atoll.Testing;
using Microsoft.Extensions.Logging.Abstractions;

namespace Atoll.Cluster.Tests.Hosting;

/// <summary>A coordinator offers its result again for as long as this store throws.</summary>
public sealed class DatabaseRunStoreTests
{
    [Fact]
    public async Task A_result_is_made_again_after_a_lack_of_memory_but_any_other_fault_fails_its_run()
    {
        using var folder = new TemporaryFolder();
        await using var database = new SqliteDatabase(folder.PathOf("atoll.db"));
        await database.PrepareAsync(default);
        var (table, job) = (new RunTable(database), Searches.Small(2));
        var store = new DatabaseRunStore(database, () => { }, NullLogger.Instance);
        var outcome = PlainLoop.Run(job.Plan);
        async Task<(RunLease, RunEnding)> EndingAsync(string id, Exception fault)
        {
            await table.AddAsync(id, "", job.ToJson(), job.Plan.Footprint, 9, default);
            var lease = await store.AcquireLeaseAsync((await table.FindAsync(id, default))!.Serial);
            return (lease!, new(outcome with { Stages = new FailsOnce(outcome.Stages, fault) }, 1));
        }

        var (lease, ending) = await EndingAsync("short", new InsufficientMemoryException());
        await Assert.ThrowsAnyAsync<OutOfMemoryException>(() => store.StoreResultAsync(lease, ending));
        Assert.Equal(RunState.Running, (await table.FindAsync("short", default))!.Status.State);
        await store.StoreResultAsync(lease, ending);
        var result = (await table.ResultAsync("short"))!;
        Assert.Equal(job.PlainResult(result), result);

        (lease, ending) = await EndingAsync("broken", new InvalidOperationException("A bug."));
        await store.StoreResultAsync(lease, ending);
        var status = (await table.FindAsync("broken", default))!.Status;
        Assert.Equal((RunState.Failed, "The result could not be made: A bug."), (status.State, status.Error));
    }

    private sealed class FailsOnce(IReadOnlyList<StageOutcome> stages, Exception? fault) : IReadOnlyList<StageOutcome>
    {
        public int Count => stages.Count;

        public StageOutcome this[int index] => stages[index];

        public IEnumerator<StageOutcome> GetEnumerator() =>
            Interlocked.Exchange(ref fault, null) is { } first ? throw first : stages.GetEnumerator();

        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
    }
}
