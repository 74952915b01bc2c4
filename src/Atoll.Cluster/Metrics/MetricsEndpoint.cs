using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using OpenTelemetry;
using OpenTelemetry.Metrics;

namespace Atoll.Cluster.Metrics;

/// <summary>
/// Serves the metrics to Prometheus. OpenTelemetry stops exporting a series that is no longer observed, but keeps its
/// slot for good and drops new series once the slots are used up. So the provider is replaced every so many runs.
/// Only histograms lose by it, and Prometheus reads that as an ordinary reset.
/// </summary>
internal sealed class MetricsEndpoint : IDisposable
{
    private const int RunsForEachProvider = 200, Slots = 5_000;

    private readonly NodeMetrics metrics;
    private readonly IServiceProvider services;
    private readonly SemaphoreSlim oneAtATime = new(1);
    private PrometheusPipeline exporter;

    public MetricsEndpoint(NodeMetrics metrics, IServiceProvider services)
    {
        this.metrics = metrics;
        this.services = services;
        exporter = Open();
    }

    public async Task ServeAsync(HttpContext context)
    {
        await oneAtATime.WaitAsync(context.RequestAborted);
        try
        {
            if (metrics.WatchedRuns.Arrivals - exporter.Arrivals >= RunsForEachProvider)
            {
                exporter.Provider.Dispose();
                exporter = Open();
            }

            await exporter.Serve(context);
        }
        finally
        {
            oneAtATime.Release();
        }
    }

    public void Dispose()
    {
        exporter.Provider.Dispose();
        oneAtATime.Dispose();
    }

    private PrometheusPipeline Open()
    {
        var provider = Sdk.CreateMeterProviderBuilder()
            .AddMeter(metrics.Meter.Name)
            .AddView($"{RunGauges.AlgorithmPrefix}*", new MetricStreamConfiguration { CardinalityLimit = Slots })
            .AddView(RunGauges.EffortByLinks, new MetricStreamConfiguration { CardinalityLimit = Slots })
            .AddPrometheusExporter(options =>
            {
                options.ScopeInfoEnabled = false;
                options.TargetInfoEnabled = false;
                options.ScrapeResponseCacheDurationMilliseconds = 0;
            })
            .Build();
        var pipeline = new ApplicationBuilder(services);
        pipeline.UseOpenTelemetryPrometheusScrapingEndpoint(provider, _ => true, null, null, null);
        return new(provider, pipeline.Build(), metrics.WatchedRuns.Arrivals);
    }

    private sealed record PrometheusPipeline(MeterProvider Provider, RequestDelegate Serve, long Arrivals);
}
