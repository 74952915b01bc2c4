using System.Collections.Concurrent;
using Atoll.Cluster.Searching;
using Atoll.Cluster.Tests.Support;
using Atoll.Testing;

namespace Atoll.Cluster.Tests.Searching;

/// <summary>The pool's one thread is held until the test has queued its epochs.</summary>
public sealed class SearchPoolTests : IDisposable
{
    private readonly RecordingObserver observer = new();
    private readonly ManualResetEventSlim go = new();
    private readonly ConcurrentQueue<string> done = [];
    private readonly SearchPool.RunQueue first = new(), second = new();
    private readonly SearchPool pool;

    public SearchPoolTests()
    {
        pool = new(1, observer);
        pool.Submit(new(), 0, go.Wait);
        Assert.True(SpinWait.SpinUntil(() => observer["busy"] == 1, Wait.Limit));
    }

    [Fact]
    public async Task A_runs_lowest_epoch_goes_first_and_one_that_is_withdrawn_never_runs()
    {
        var queued = new[] { 3, 1, 4, 2 }.Select(epoch => Submit(first, "a", epoch)).ToList();

        Assert.True(pool.Withdraw(queued[0]));

        Assert.Equal(["a1", "a2", "a4"], await RunAsync(3));
        Assert.False(pool.Withdraw(queued[1]));
        Assert.Equal(0, observer["waiting"]);
    }

    [Fact]
    public async Task The_run_that_has_had_less_time_goes_first_however_many_epochs_the_other_has_waiting()
    {
        first.TimeUsed = long.MaxValue / 2;
        for (var epoch = 0; epoch < 3; epoch++)
            Submit(first, "a", epoch);
        Submit(second, "b", 50);
        Submit(second, "b", 51);

        Assert.Equal(["b50", "b51", "a0", "a1", "a2"], await RunAsync(5));
    }

    [Fact]
    public async Task A_new_run_has_no_credit_for_the_time_before_it_came()
    {
        first.TimeUsed = long.MaxValue / 2;
        Submit(first, "a", 0);
        await RunAsync(1);

        Submit(second, "b", 0);

        Assert.True(second.TimeUsed >= long.MaxValue / 2);
    }

    [Fact]
    public async Task Closing_drops_the_epochs_that_wait()
    {
        Submit(first, "a", 0);

        pool.Dispose();
        go.Set();

        await Wait.UntilAsync(() => observer["busy"] == 0, () => "the thread to finish");
        Assert.Empty(done);
        Assert.Equal(0, observer["waiting"]);
    }

    public void Dispose()
    {
        go.Set();
        pool.Dispose();
    }

    private SearchPool.QueuedEpoch Submit(SearchPool.RunQueue queue, string run, int epoch) =>
        pool.Submit(queue, epoch, () => done.Enqueue($"{run}{epoch}"));

    private async Task<string[]> RunAsync(int count)
    {
        go.Set();
        await Wait.UntilAsync(() => done.Count == count, () => $"{count} epochs");
        return [.. done];
    }
}
