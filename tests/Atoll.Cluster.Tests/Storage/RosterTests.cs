using Atoll.Cluster.Runs;
using Atoll.Cluster.Storage;
using Atoll.Cluster.Tests.Support;

namespace Atoll.Cluster.Tests.Storage;

[Collection(nameof(SharedPostgres))]
public sealed class RosterTests(SharedPostgres postgres) : IAsyncLifetime
{
    private static readonly Evolution.Plans.SearchFootprint Small = new(1, 1, 1, 1, 1);

    private PostgresDatabase a = null!, b = null!;
    private string connection = "";

    public async Task InitializeAsync()
    {
        connection = await postgres.Server.CreateDatabaseAsync();
        (a, b) = (new(connection, "a"), new(connection, "b"));
        await Task.WhenAll(a.PrepareAsync(default), b.PrepareAsync(default));
    }

    public async Task DisposeAsync()
    {
        await a.DisposeAsync();
        await b.DisposeAsync();
    }

    [Fact]
    public async Task Of_two_founders_one_succeeds_and_only_it_can_write()
    {
        var founded = await Task.WhenAll(
            a.Roster.FoundAsync("a:1", "code", default), b.Roster.FoundAsync("b:1", "code", default));

        Assert.Single(founded, true);
        await AssertOnlyWriterAsync(founded[0] ? a : b);
    }

    [Theory]
    [InlineData("-1 minute")]
    [InlineData("1 day")]
    public async Task Founding_anew_shuts_out_a_cluster_that_was_only_silent(string shift)
    {
        await a.Roster.FoundAsync("a:1", "code", default);
        await postgres.Server.QueryAsync($"UPDATE atoll_nodes SET renewed = renewed + interval '{shift}'", connection);

        Assert.True(await b.Roster.FoundAsync("b:1", "code", default));

        Assert.False(await a.Roster.RenewAsync(default));
        await AssertOnlyWriterAsync(b);
    }

    [Fact]
    public async Task Of_two_sides_that_strike_each_other_off_one_survives()
    {
        await a.Roster.FoundAsync("a:1", "code", default);
        Assert.False(await b.Roster.EnrolAsync("b:1", "code", new HashSet<string> { "stranger" }, default));
        Assert.False(await b.Roster.EnrolAsync("b:1", "other code", new HashSet<string> { "a" }, default));
        Assert.True(await b.Roster.EnrolAsync("b:1", "code", new HashSet<string> { "a" }, default));

        var survived = await Task.WhenAll(
            a.Roster.EvictAsync(["b"], default), b.Roster.EvictAsync(["a"], default));

        Assert.Single(survived, true);
        await AssertOnlyWriterAsync(survived[0] ? a : b);
    }

    [Fact]
    public async Task A_coordinator_that_has_been_succeeded_cannot_end_its_run()
    {
        await a.Roster.FoundAsync("a:1", "code", default);
        var table = new RunTable(a);
        await table.AddAsync("run", "'; DROP TABLE atoll_runs; --\0", "{}", Small, 1, default);
        var (former, present) = ((await table.AcquireLeaseAsync(1))!, (await table.AcquireLeaseAsync(1))!);

        await table.StoreResultAsync(present, RunState.Finished, null, "present", null);
        await table.StoreResultAsync(former, RunState.Failed, null, "former", "error");

        Assert.Equal("present", await table.ResultAsync("run"));
        Assert.StartsWith("'; DROP TABLE", (await table.FindAsync("run", default))!.Status.Name);
        Assert.Null(await table.AcquireLeaseAsync(1));
    }

    [Fact]
    public async Task A_node_that_was_downed_before_it_could_enrol_never_can()
    {
        await a.Roster.FoundAsync("a:1", "code", default);
        await a.Roster.EvictAsync(["b"], default);

        Assert.False(await b.Roster.EnrolAsync("b:1", "code", new HashSet<string> { "a" }, default));
    }

    [Fact]
    public async Task Nodes_that_die_together_count_as_one_crash_and_a_checkpoint_clears_the_count()
    {
        await a.Roster.FoundAsync("a:1", "code", default);
        var table = new RunTable(a);
        await table.AddAsync("running", "", "{}", Small, 9, default);
        await table.AddAsync("queued", "", "{}", Small, 9, default);
        var lease = (await table.AcquireLeaseAsync(1))!;
        Task AddNodesAsync(params string[] tokens) => postgres.Server.QueryAsync(
            $"INSERT INTO atoll_nodes SELECT unnest('{{{string.Join(',', tokens)}}}'::text[]), '', '', now()",
            connection);
        async Task<IEnumerable<int>> CrashesAsync() => (await table.UnfinishedAsync()).Select(run => run.Crashes);

        await AddNodesAsync("x", "y", "b");
        await b.Roster.ResignAsync(isOrderly: true, default);
        Assert.Equal([0, 0], await CrashesAsync());
        await a.Roster.EvictAsync(["x"], default);
        await a.Roster.EvictAsync(["y"], default);
        await AddNodesAsync("z");
        await a.Roster.EvictAsync(["z"], default);
        Assert.Equal([2, 0], await CrashesAsync());

        await table.RenewLeaseAsync(lease, new("", 1, 1, 1, null, false, 0), new(IsStored: true, 1, 0));
        Assert.Equal([0, 0], await CrashesAsync());
    }

    private async Task AssertOnlyWriterAsync(PostgresDatabase member)
    {
        var outsider = member == a ? b : a;
        RunTable inside = new(member), outside = new(outsider);
        Assert.Equal(SubmissionOutcome.Accepted, await inside.AddAsync("in", "", "{}", Small, 9, default));
        Func<Task>[] writes = [() => outside.AddAsync("out", "", "{}", Small, 9, default), outside.SweepAsync];
        foreach (var write in writes)
            Assert.Contains("not a member", (await Assert.ThrowsAsync<DatabaseException>(write)).Message);
    }
}
