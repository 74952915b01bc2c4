using Atoll.Cluster.Runs;
using Atoll.Cluster.Storage;
using Atoll.Cluster.Tests.Support;
using Npgsql;

namespace Atoll.Cluster.Tests.Storage;

[Collection(nameof(SharedPostgres))]
public sealed class RosterTests(SharedPostgres postgres) : IAsyncLifetime
{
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
        await table.AddAsync("run", "'; DROP TABLE atoll_runs; --\0", "{}", 1, default);
        var (former, present) = ((await table.AcquireLeaseAsync(1))!, (await table.AcquireLeaseAsync(1))!);

        await table.StoreResultAsync(present, RunState.Finished, null, "present", null);
        await table.StoreResultAsync(former, RunState.Failed, null, "former", "error");

        Assert.Equal("present", await table.ResultAsync("run", default));
        Assert.StartsWith("'; DROP TABLE", (await table.FindAsync("run", default))!.Status.Name);
        Assert.Null(await table.AcquireLeaseAsync(1));
    }

    private async Task AssertOnlyWriterAsync(PostgresDatabase member)
    {
        var outsider = member == a ? b : a;
        Assert.Equal(SubmissionOutcome.Accepted, await new RunTable(member).AddAsync("in", "", "{}", 9, default));
        Func<Task>[] writes =
            [() => new RunTable(outsider).AddAsync("out", "", "{}", 9, default), new RunTable(outsider).SweepAsync];
        foreach (var write in writes)
            Assert.Contains("not a member", (await Assert.ThrowsAsync<PostgresException>(write)).Message);
    }
}
