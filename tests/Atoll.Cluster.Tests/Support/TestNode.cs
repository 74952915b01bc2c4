using System.Collections.Concurrent;
using Atoll.Cluster.Hosting;
using Atoll.Cluster.Runs;
using Atoll.Jobs;
using Atoll.Jobs.Results;
using Atoll.Testing;
using Microsoft.Extensions.Logging;

namespace Atoll.Cluster.Tests.Support;

/// <summary>A real node in this process, with what it observed and logged.</summary>
internal sealed class TestNode : IAsyncDisposable, ILoggerFactory, ILogger
{
    private readonly ConcurrentQueue<string> lines = [];

    public ClusterNode Node { get; private set; } = null!;

    public RecordingObserver Observer { get; } = new();

    public IRunService Runs => Node.Runs;

    public string Logged => string.Join('\n', lines);

    public static NodeSettings Settings(string database) => new()
    {
        Address = new("127.0.0.1", Ports.Free()),
        Database = database,
        Threads = 1,
        CheckpointInterval = TimeSpan.FromMilliseconds(200),
    };

    public static async Task<TestNode> StartAsync(NodeSettings settings)
    {
        var test = new TestNode();
        test.Node = await ClusterNode.StartAsync(settings, test.Observer, test);
        return test;
    }

    public static async Task<TestNode> ReadyAsync(NodeSettings settings)
    {
        var test = await StartAsync(settings);
        await test.UntilAsync(() => test.Runs.NotReady is null || test.Node.Ended.IsCompleted, "the node to be ready");
        Assert.Null(test.Runs.NotReady);
        return test;
    }

    public Task UntilAsync(Func<bool> condition, string what) =>
        Wait.UntilAsync(condition, () => $"{what}; {Observer}\n{Logged}");

    public Task<SubmissionOutcome> SubmitAsync(string runId, Job job) => Runs.SubmitAsync(runId, job.ToJson(), default);

    public Task UntilStateAsync(string runId, RunState state) => Wait.UntilAsync(
        async () => (await Runs.StatusAsync(runId, default))?.State == state, () =>
            $"{runId} to be {state}; {Observer}\n{Logged}");

    /// <summary>Cancels a run, and checks that it got as far as the plain loop does in as many epochs.</summary>
    public async Task<RunResult> CancelAndCompareAsync(string runId, Job job)
    {
        Assert.Equal(RunState.Cancelled, (await Runs.CancelAsync(runId, default))?.State);
        var result = RunResult.FromJson((await Runs.ResultAsync(runId))!);
        var plain = Evolution.Runs.PlainLoop.Run(
            job.With(new Dictionary<string, object?> { ["search.epochs"] = $"{result.Epochs}" }).Plan);
        Assert.Equal(
            RunResult.Create(job, runId, plain with { Stop = result.Stop }, result.Seconds).ToJson(), result.ToJson());
        return result;
    }

    public ValueTask DisposeAsync() => Node.DisposeAsync();

    ILogger ILoggerFactory.CreateLogger(string categoryName) => this;

    void ILoggerFactory.AddProvider(ILoggerProvider provider) => throw new NotSupportedException();

    void IDisposable.Dispose()
    {
    }

    IDisposable? ILogger.BeginScope<TState>(TState state) => null;

    bool ILogger.IsEnabled(LogLevel logLevel) => logLevel >= LogLevel.Information;

    void ILogger.Log<TState>(
        LogLevel logLevel, EventId eventId, TState state, Exception? exception,
        Func<TState, Exception?, string> formatter) =>
        lines.Enqueue($"{DateTime.Now:mm:ss.f} {logLevel}: {formatter(state, exception)} {exception}");
}
