using Atoll.Cluster.Runs;
using Atoll.Cluster.Storage;
using Atoll.Cluster.Tests.Support;
using Atoll.Testing;

namespace Atoll.Cluster.Tests.Storage;

[Collection(nameof(SharedPostgres))]
public sealed class RunTableTests(SharedPostgres postgres)
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_large_result_comes_in_pieces_and_is_never_cut_short_in_silence(bool isShared)
    {
        using var folder = new TemporaryFolder();
        await using var database = Database.Open(
            isShared ? await postgres.Server.CreateDatabaseAsync() : folder.PathOf("atoll.db"), "a");
        await database.PrepareAsync(default);
        if (database is PostgresDatabase shared)
            await shared.Roster.FoundAsync("a:1", "code", default);
        var table = new RunTable(database);
        await table.AddAsync("run", "", "{}", new(1, 1, 1, 1, 1), 1, default);
        List<string> pieces = [];
        Task Keep(string piece) => Task.Run(() => pieces.Add(piece));
        Assert.False(await table.CopyResultAsync("run", Keep, default));

        // The first piece ends with a code point of two characters.
        var first = new string('é', RunTable.ResultPiece - 1) + "\U0001F980";
        var lease = (await table.AcquireLeaseAsync(1))!;
        await table.StoreResultAsync(lease, RunState.Finished, null, first + "the rest", null);

        Assert.True(await table.CopyResultAsync("run", Keep, default));
        Assert.Equal([first, "the rest"], pieces);
        await Assert.ThrowsAsync<ClusterUnavailableException>(
            () => table.CopyResultAsync("run", _ => table.DeleteAsync("run", default), default));
    }
}
