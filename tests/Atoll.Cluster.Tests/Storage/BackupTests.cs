using Atoll.Cluster.Runs;
using Atoll.Cluster.Tests.Support;
using Atoll.Testing;

namespace Atoll.Cluster.Tests.Storage;

[Collection(nameof(SharedPostgres))]
public sealed class BackupTests(SharedPostgres postgres)
{
    [Fact]
    public async Task A_dump_taken_in_mid_run_brings_back_results_and_lets_the_run_carry_on()
    {
        using var folder = new TemporaryFolder();
        var (database, job) = (await postgres.Server.CreateDatabaseAsync(), Searches.Small(null));
        string[] target =
            ["-h", "127.0.0.1", "-p", $"{postgres.Server.Port}", "-U", "atoll", "-d", database.Split("Database=")[1]];
        await using var before = await TestNode.ReadyAsync(TestNode.Settings(database));
        await before.SubmitAsync("going", job);
        await before.Observer.UntilAsync("checkpoints", 2);
        await before.SubmitAsync("done", Searches.Small(2));
        await before.UntilStateAsync("done", RunState.Finished);

        (await ChildProcess.RunAsync("pg_dump", [.. target, "-Fc", "-f", "dump"], folder.Path)).Expect();
        await before.Runs.DeleteAsync("done", default);
        await before.Runs.DeleteAsync("going", default);
        await before.Node.LeaveAsync();
        (await ChildProcess.RunAsync("pg_restore", [.. target, "--clean", "--if-exists", "dump"], folder.Path))
            .Expect();
        await using var after = await TestNode.ReadyAsync(TestNode.Settings(database));

        var result = (await after.Runs.ResultAsync("done"))!;
        Assert.Equal(Searches.Small(2).PlainResult(result), result);
        await after.Observer.UntilAsync("checkpoints", 1);
        Assert.Matches("Coordinating run going from epoch [1-9]", after.Logged);
        await after.CancelAndCompareAsync("going", job);
    }
}
