using Atoll.Cluster.Diagnostics;
using Atoll.Cluster.Http;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging.Abstractions;

namespace Atoll.Cluster.Metrics;

/// <summary>Serves /metrics, and nothing else, for a local run.</summary>
internal sealed class MetricsServer : IAsyncDisposable
{
    /// <summary>Prometheus's usual interval between scrapes, and a little more.</summary>
    private static readonly TimeSpan LastScrapeTimeout = TimeSpan.FromSeconds(20);

    private readonly WebApplication application;
    private readonly NodeMetrics metrics;
    private readonly MetricsEndpoint page;
    private readonly RequestGuard guard;
    private TaskCompletionSource nextScrape = new(TaskCreationOptions.RunContinuationsAsynchronously);

    private MetricsServer(HostAndPort address, int threads)
    {
        metrics = new(threads);
        guard = new(null, [address.Host, Environment.MachineName, "host.docker.internal"]);
        application = WebServer.Builder(address, null, 0, NullLoggerFactory.Instance).Build();
        page = new(metrics, application.Services);
        application.MapGet(HttpRoutes.Metrics, ServeAsync);
    }

    /// <summary>What the run is to be given.</summary>
    public SearchObserver Observer => metrics;

    /// <param name="address">The value of --metrics.</param>
    public static async Task<MetricsServer> StartAsync(string address, int threads)
    {
        var parsed = HostAndPort.Parse(address, "--metrics");
        var server = new MetricsServer(parsed, threads);
        await server.application.ListenAsync(parsed);
        return server;
    }

    /// <summary>Waits, for 20 s at most, until a scrape has seen how the run ended.</summary>
    public async Task AwaitScrapeAsync(CancellationToken interrupt)
    {
        var scrape = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        Volatile.Write(ref nextScrape, scrape);
        await scrape.Task.WaitAsync(LastScrapeTimeout, interrupt)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    public async ValueTask DisposeAsync()
    {
        await application.StopAsync();
        await application.DisposeAsync();
        page.Dispose();
        metrics.Dispose();
    }

    private async Task ServeAsync(HttpContext context)
    {
        try
        {
            guard.Check(context.Request);
            var scrape = Volatile.Read(ref nextScrape);
            await page.ServeAsync(context);
            scrape.TrySetResult();
        }
        catch (RequestRefusedException refusal)
        {
            await refusal.WriteAsync(context);
        }
    }
}
