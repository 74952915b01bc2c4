using Atoll.Cluster.Hosting;
using Atoll.Cluster.Metrics;
using Atoll.Evolution.Runs;
using Atoll.Jobs;
using Atoll.Operations.Tests.Api;
using Atoll.Testing;

namespace Atoll.Operations.Tests.Metrics;

public sealed class MetricsTests : IAsyncLifetime, IDisposable
{
    private readonly int port = Ports.Free();
    private readonly HttpClient http = new();
    private MetricsServer server = null!;

    public async Task InitializeAsync() => server = await MetricsServer.StartAsync($"127.0.0.1:{port}", 1);

    public async Task DisposeAsync() => await server.DisposeAsync();

    public void Dispose() => http.Dispose();

    [Fact]
    public async Task A_thousand_islands_have_no_more_series_than_a_few_and_a_short_run_shows_how_it_ended()
    {
        await SearchAsync(8);
        var few = await ScrapeAsync();

        var outcome = await SearchAsync(1024);
        var many = await ScrapeAsync();

        // Each run has series of its own, and the node's are the same for both.
        Assert.Equal(few.Keys.Count(key => key.Contains("run=")), many.Keys.Count(key => key.Contains("islands-1024")));
        Assert.Equal(few.Keys.Count(OfTheSearch), many.Keys.Count(OfTheSearch));
        Assert.Equal(outcome.Best!.Objective, many["atoll_run_best_objective{run=\"islands-1024\"}"]);
        Assert.Equal(outcome.Evaluations, many["atoll_run_evaluations{run=\"islands-1024\"}"]);

        static bool OfTheSearch(string series) => !series.Contains("run=") && !series.Contains("_duration_");
    }

    [Fact]
    public async Task Series_stay_bounded_over_thousands_of_runs_and_the_newest_always_shows()
    {
        List<int> counts = [];
        for (var run = 1; run <= 2000; run++)
        {
            server.Observer.RunAdvanced($"run-{run}", Outcome(run, StopReason.Epochs));
            server.Observer.CoordinatorStopped($"run-{run}");
            if (run % WatchedRuns.MostEnded != 0)
                continue;
            var series = await ScrapeAsync();
            counts.Add(series.Count);
            Assert.Equal(run, series[$"atoll_run_best_objective{{run=\"run-{run}\"}}"]);
            Assert.Equal(run, series[$"atoll_run_algorithm_best_objective{{algorithm=\"tlbo\",run=\"run-{run}\"}}"]);
            Assert.Equal(run, series["atoll_runs_ended_total{status=\"finished\"}"]);
        }

        Assert.Single(counts.Distinct());
    }

    [Fact]
    public async Task What_moves_to_another_node_leaves_no_series_here()
    {
        server.Observer.RunAdvanced("moving", Outcome(1, null));
        server.Observer.QueueChanged(3);
        var before = await ScrapeAsync();

        server.Observer.CoordinatorStopped("moving");
        server.Observer.QueueChanged(null);

        Assert.Equal((1, 3), (before["atoll_run_active{run=\"moving\"}"], before["atoll_queued_runs{}"]));
        Assert.DoesNotContain(
            (await ScrapeAsync()).Keys, series => series.Contains("moving") || series.Contains("queued"));
    }

    [Fact]
    public async Task The_run_command_serves_metrics_until_a_scrape_has_seen_its_end()
    {
        using var folder = new TemporaryFolder();
        var address = $"127.0.0.1:{Ports.Free()}";
        using var run = ChildProcess.Atoll(
            ["run", "path-18-free", "--epochs", "3", "--out", "watched", "--json", "--metrics", address], folder.Path);
        await Wait.UntilAsync(() => run.Errors.Contains("Result:"), () => $"the run to end.\n{run.Errors}");

        var series = Exposition.Parse(await http.GetStringAsync($"http://{address}/metrics"));

        var evaluations = (await run.ExitAsync()).Expect().Json.GetProperty("evaluations").GetInt64();
        Assert.Equal(0, series["atoll_run_active{run=\"watched\"}"]);
        Assert.Equal(evaluations, series["atoll_run_evaluations{run=\"watched\"}"]);
    }

    [Fact]
    public void An_ended_run_lingers_and_a_live_one_ages()
    {
        var clock = new ManualClock();
        var runs = new WatchedRuns(clock);
        runs.Advance("ended", Outcome(1, StopReason.Settled));
        runs.Advance("live", Outcome(1, null));

        clock.Now += WatchedRuns.EndedRetention;
        runs.Checkpointed("live");
        Assert.Equal(2, runs.Snapshot().Count);
        clock.Now += TimeSpan.FromSeconds(1);

        var live = Assert.Single(runs.Snapshot());
        var retention = WatchedRuns.EndedRetention.TotalSeconds;
        Assert.Equal((1, retention + 1), (runs.SecondsSince(live.Checkpointed), runs.SecondsSince(
            live.Advanced)));
    }

    private static RunOutcome Outcome(double objective, StopReason? stop)
    {
        HistoryPoint[] history = [new(100, objective, 0)];
        AlgorithmStanding[] standings = [.. new[] { "de", "mabc", "shade", "ga", "tlbo" }.Select(
            name => new AlgorithmStanding(name, 1, 20, 1, 2, 1, history))];
        return new(stop, [new("search", 100, 1, 0, [], history, standings)], 0.5, 0.1, 1);
    }

    private async Task<RunOutcome> SearchAsync(int islands)
    {
        using var folder = new TemporaryFolder();
        var job = Job.FromJson(TestNode.Job($$"""
            "islands": {{islands}}, "population": 8, "epochs": 3, "polish": false, "migration": {"interval": 16}
            """));
        var path = Directory.CreateDirectory(folder.PathOf($"islands-{islands}")).FullName;
        return (await LocalRun.RunAsync(job.Plan, path, 1, _ => { }, server.Observer, default)).Outcome;
    }

    private async Task<Dictionary<string, double>> ScrapeAsync() =>
        Exposition.Parse(await http.GetStringAsync($"http://127.0.0.1:{port}/metrics"));

    private sealed class ManualClock : TimeProvider
    {
        public TimeSpan Now { get; set; }

        public override long TimestampFrequency => TimeSpan.TicksPerSecond;

        public override long GetTimestamp() => Now.Ticks;
    }
}
