using Atoll.Cluster.Hosting;
using Atoll.Cluster.Runs;
using Atoll.Cluster.Tests.Support;
using Atoll.Evolution.Plans;
using Atoll.Evolution.Runs;
using Atoll.Evolution.Settings;
using Atoll.Jobs;
using Atoll.Testing;

namespace Atoll.Cluster.Tests.Hosting;

public sealed class LocalRunTests : IDisposable
{
    private static readonly TimeSpan Never = TimeSpan.FromDays(1), Often = TimeSpan.FromMilliseconds(20);

    private readonly TemporaryFolder folder = new();
    private readonly RecordingObserver observer = new();

    private string Checkpoint => folder.PathOf(LocalRun.CheckpointFile);

    [Theory]
    [InlineData(1, 1, "ring", 1)]
    [InlineData(1, 6, "torus", 1)]
    [InlineData(2, 5, "two-way-ring", 3)]
    [InlineData(4, 3, "full", 16)]
    [InlineData(3, 300, "none", 2)]
    public async Task It_equals_the_plain_loop(int threads, int islands, string topology, int lag)
    {
        var plan = Searches.Small(25, ("islands", islands), ("topology", topology), ("migration.lag", lag)).Plan;

        Assert.Equal(PlainLoop.Run(plan).Bits(), (await RunAsync(plan, Never, threads)).Bits());
        Assert.Empty(Directory.GetFileSystemEntries(folder.Path));
    }

    [Fact]
    public async Task It_equals_the_plain_loop_on_a_linkage_with_polishing()
    {
        var plan = JobLoader.Load("path-18-free", new Dictionary<string, object?>
        {
            ["search.seed"] = "3",
            ["search.evaluations"] = "600001",
        }).Plan;

        Assert.Equal(PlainLoop.Run(plan).Bits(), (await RunAsync(plan, Never)).Bits());
    }

    [Fact]
    public async Task A_time_limit_stops_at_an_epoch_that_can_be_repeated()
    {
        var outcome = await RunAsync(Searches.Small(null, ("time", 0.2)).Plan, Never);

        Assert.Equal(Searches.SmallBits(outcome.Epochs, StopReason.Time), outcome.Bits());
    }

    [Fact]
    public async Task Each_resume_goes_on_from_the_epoch_of_the_interrupt()
    {
        var first = await InterruptAsync(Searches.Small(null).Plan, Never, () => observer.UntilAsync("epochs", 2000));
        var again = await InterruptAsync(Searches.Small(null).Plan, Never, () => Task.CompletedTask);
        var plan = Searches.Small(again.Epochs + 30).Plan;

        Assert.Equal(StopReason.Interrupted, first.Stop);
        Assert.InRange(first.Epochs, 1, again.Epochs);
        Assert.Equal(PlainLoop.Run(plan).Bits(), (await RunAsync(plan, Never)).Bits());
    }

    [Fact]
    public async Task A_run_is_resumed_in_the_stage_where_it_was_interrupted()
    {
        var staged = Searches.Staged(60_000);
        using var interrupt = new CancellationTokenSource();
        var interrupting = new SearchPlan(staged.Settings, earlier =>
        {
            if (earlier.Count == 1)
                interrupt.Cancel();
            return staged.Open(new(earlier, 0, 0))?.Stage;
        });

        Assert.Equal(2, (await RunAsync(interrupting, Never, interrupt: interrupt.Token)).Stages.Count);
        Assert.Equal(PlainLoop.Run(staged).Bits(), (await RunAsync(staged, Never)).Bits());
    }

    [Fact]
    public async Task Old_checkpoints_are_deleted_and_none_names_a_type()
    {
        await InterruptAsync(Searches.Small(null).Plan, Often, () => observer.UntilAsync("checkpoints", 5));

        // The interrupt may have overtaken a checkpoint that had begun.
        Assert.InRange(Execute("SELECT count(DISTINCT sequence_number) FROM atoll_checkpoints"), 1, 3);
        Assert.Equal(
            0, Execute("SELECT count(*) FROM atoll_checkpoints WHERE manifest NOT IN ('islands/1', 'coordinator/1')"));
        Assert.DoesNotMatch(@"Atoll\.|Akka\.|System\.", File.ReadAllText(Checkpoint, System.Text.Encoding.Latin1));
    }

    [Fact]
    public async Task A_checkpoint_that_cannot_be_written_does_not_lose_the_run()
    {
        Directory.CreateDirectory(Checkpoint);

        var outcome = await InterruptAsync(Searches.Small(null).Plan, Often, async () =>
        {
            await observer.UntilAsync("failed checkpoints", 2);
            Directory.Delete(Checkpoint);
            await observer.UntilAsync("checkpoints", 1);
        });

        Assert.Equal(Searches.SmallBits(outcome.Epochs, StopReason.Interrupted), outcome.Bits());
    }

    [Theory]
    [InlineData("UPDATE atoll_checkpoints SET snapshot = substr(snapshot, 2) WHERE manifest = 'islands/1'", "checksum")]
    [InlineData("UPDATE atoll_checkpoints SET snapshot = x'' WHERE persistence_id = '1/coordinator'", "checksum")]
    [InlineData(
        "UPDATE atoll_checkpoints SET manifest = 'coordinator/2' WHERE persistence_id = '1/coordinator'",
        "this release")]
    [InlineData("UPDATE atoll_checkpoints SET serializer_id = 1", "no part of the protocol")]
    [InlineData("DELETE FROM atoll_checkpoints WHERE manifest = 'islands/1'", "has no record")]
    [InlineData(null, "not a database")]
    public async Task A_damaged_checkpoint_is_named_and_left_alone(string? damage, string expected)
    {
        var plan = Searches.Small(null).Plan;
        await InterruptAsync(plan, Never, () => observer.UntilAsync("epochs", 100));
        if (damage is null)
            File.WriteAllText(Checkpoint, new string('x', 5000));
        else
            Execute(damage);
        var before = File.ReadAllBytes(Checkpoint);

        var refusal = await Assert.ThrowsAsync<InputException>(() => RunAsync(plan, Never));

        Assert.Contains(Checkpoint, refusal.Message);
        Assert.Contains(expected, refusal.Message);
        Assert.Equal(before, File.ReadAllBytes(Checkpoint));
    }

    [Fact]
    public async Task The_checkpoint_of_another_job_is_refused()
    {
        await InterruptAsync(Searches.Small(null).Plan, Never, () => observer.UntilAsync("epochs", 100));

        var refusal = await Assert.ThrowsAsync<InputException>(
            () => RunAsync(Searches.Small(9, ("seed", 6)).Plan, Never));

        Assert.Contains("seed 5", refusal.Message);
    }

    [Fact]
    public async Task A_folder_may_have_any_name()
    {
        var odd = Directory.CreateDirectory(folder.PathOf("a \"b\"; c='d' ${e} #é\\")).FullName;
        var plan = Searches.Small(20).Plan;
        await LocalRun.RunAsync(plan, odd, 1, _ => { }, observer, new(canceled: true));

        var (outcome, _) = await LocalRun.RunAsync(plan, odd, 1, _ => { }, observer, default);

        Assert.Equal(1, observer["checkpoints"]);
        Assert.Equal(PlainLoop.Run(plan).Bits(), outcome.Bits());
    }

    [Fact]
    public async Task An_epoch_that_throws_fails_the_run_with_its_message()
    {
        var plan = Searches.Watched(Searches.Small(5), () => throw new ArithmeticException("No such number."));

        var failure = await Assert.ThrowsAsync<SearchFailedException>(() => RunAsync(plan, Never));

        Assert.Equal("Island 0 failed in epoch 0: No such number.", failure.Message);
    }

    public void Dispose() => folder.Dispose();

    private async Task<RunOutcome> RunAsync(
        SearchPlan plan, TimeSpan checkpointInterval, int threads = 2, CancellationToken interrupt = default) =>
        (await LocalRun.RunAsync(plan, folder.Path, threads, _ => { }, observer, interrupt, checkpointInterval)
            .WaitAsync(Wait.Limit, CancellationToken.None)).Outcome;

    private async Task<RunOutcome> InterruptAsync(SearchPlan plan, TimeSpan checkpointInterval, Func<Task> meanwhile)
    {
        using var interrupt = new CancellationTokenSource();
        var running = RunAsync(plan, checkpointInterval, 1, interrupt.Token);
        await meanwhile();
        await interrupt.CancelAsync();
        return await running;
    }

    private long Execute(string sql) => SqliteShell.Execute(Checkpoint, sql);
}
