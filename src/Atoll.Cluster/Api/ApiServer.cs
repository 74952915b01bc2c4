using System.Diagnostics;
using System.Text.Json.Serialization;
using Atoll.Cluster.Http;
using Atoll.Cluster.Metrics;
using Atoll.Cluster.Runs;
using Atoll.Evolution.Settings;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace Atoll.Cluster.Api;

/// <summary>
/// A node's HTTP side. It listens before the node joins and until it has left, so probes always get an answer.
/// </summary>
internal sealed partial class ApiServer : IAsyncDisposable
{
    private readonly WebApplication application;
    private readonly MetricsEndpoint page;
    private readonly NodeMetrics metrics;
    private readonly RequestGuard guard;
    private readonly ILogger logger;
    private readonly int? probesPort;
    private volatile IRunService? runs;

    private ApiServer(ApiSettings settings, NodeMetrics metrics, ILoggerFactory logs)
    {
        (this.metrics, probesPort) = (metrics, settings.Probes?.Port);
        guard = new(settings.Token, [settings.Address.Host, .. settings.AllowedHosts]);
        logger = logs.CreateLogger<ApiServer>();

        var builder = WebServer.Builder(
            settings.Address, settings.Https, settings.Limits.RequestBytes, logs, settings.Probes);
        builder.Services.AddOpenApi(OpenApiDescription.Configure).ConfigureHttpJsonOptions(json =>
        {
            json.SerializerOptions.Converters.Add(new RunStateConverter());
            json.SerializerOptions.NumberHandling = JsonNumberHandling.Strict;
        });
        application = builder.Build();
        page = new(metrics, application.Services);
        application.Use(ServeAsync);
        Map(settings.Limits, settings.MoreRoutes);
    }

    private string? NotReady => runs is { } service ? service.NotReady : "starting";

    public static async Task<ApiServer> StartAsync(ApiSettings settings, NodeMetrics metrics, ILoggerFactory logs)
    {
        var server = new ApiServer(settings, metrics, logs);
        await server.application.ListenAsync(settings.Address);
        return server;
    }

    public void Serve(IRunService service)
    {
        runs = service;
        metrics.Watch(() => service.Members, () => NotReady is null);
    }

    public async ValueTask DisposeAsync()
    {
        await application.StopAsync();
        await application.DisposeAsync();
        page.Dispose();
    }

    private IRunService Service() =>
        NotReady is { } reason
            ? throw RequestRefusedException.Unavailable($"The node is not ready: {reason.TrimEnd('.')}.")
            : runs!;

    private void Map(ApiLimits limits, Action<ApiRoutes>? more)
    {
        application.MapGet(HttpRoutes.Live, () => "live\n").ExcludeFromDescription();
        application.MapGet(HttpRoutes.Ready, () =>
        {
            Service();
            return "ready\n";
        }).ExcludeFromDescription();
        application.MapGet(HttpRoutes.Metrics, page.ServeAsync).ExcludeFromDescription();
        application.MapOpenApi($"{HttpRoutes.Api}/openapi.json");

        var api = application.MapGroup(HttpRoutes.Api).WithTags("Atoll");
        new RunEndpoints(Service, limits, logger, application.Lifetime.ApplicationStopping).Map(api);
        api.MapGet("/members", () => new MemberList(runs?.Members ?? []))
            .Describe("listMembers", "Lists the cluster's nodes as this one sees them, even while it is not ready.");
        api.MapGet("/limits", () => limits).Describe("getLimits", "States the most that this node accepts.");
        more?.Invoke(new(application, api, Service, limits));
    }

    private async Task ServeAsync(HttpContext context, RequestDelegate next)
    {
        var began = Stopwatch.GetTimestamp();
        context.Response.Headers.XContentTypeOptions = "nosniff";
        context.Response.Headers.CacheControl = "no-store";
        context.Response.Headers["Cross-Origin-Resource-Policy"] = "same-origin";
        try
        {
            if (context.Connection.LocalPort == probesPort
                && context.Request.Path.Value is not (HttpRoutes.Live or HttpRoutes.Ready or HttpRoutes.Metrics))
            {
                throw new RequestRefusedException(
                    StatusCodes.Status404NotFound, "no-such-route", "This port serves only the probes and metrics.");
            }

            guard.Check(context.Request);
            await next(context);
            if (context.Response is { HasStarted: false, StatusCode: 404 or 405 })
            {
                throw new RequestRefusedException(
                    context.Response.StatusCode, "no-such-route",
                    $"{HttpRoutes.Api}/openapi.json lists the routes and their methods.");
            }
        }
        catch (Exception) when (context.RequestAborted.IsCancellationRequested)
        {
            // The caller has gone, so there is nobody to tell.
        }
        catch (Exception fault) when (!context.Response.HasStarted)
        {
            await RefusalFor(fault, context).WriteAsync(context);
        }

        // The pattern and not the path, so that no caller can add series.
        var route = (context.GetEndpoint() as RouteEndpoint)?.RoutePattern.RawText?.TrimEnd('/');
        metrics.RequestEnded(
            route is null ? "other" : $"{context.Request.Method.ToUpperInvariant()} {route}",
            context.Response.StatusCode,
            Stopwatch.GetElapsedTime(began));
    }

    private RequestRefusedException RefusalFor(Exception fault, HttpContext context)
    {
        switch (fault)
        {
            case RequestRefusedException refusal:
                return refusal;
            case JobTooLargeException:
                return new(StatusCodes.Status422UnprocessableEntity, "over-limit", fault.Message);
            case ProgramNotOfferedException:
                return new(StatusCodes.Status422UnprocessableEntity, "no-program", fault.Message);
            case ClusterUnavailableException:
                return RequestRefusedException.Unavailable(fault.Message);
            case InputException wrong when context.GetEndpoint()?.Metadata.GetMetadata<JsonBody>() is not null:
                return RequestRefusedException.BadJob(wrong);
            case InputException:
                return RequestRefusedException.BadRequest(fault.Message);
            case BadHttpRequestException bad:
                return new(bad.StatusCode, "bad-request", bad.Message);
            default:
                LogFailure(logger, fault, context.GetEndpoint()?.DisplayName, context.GetRouteValue("runId"));
                return new(StatusCodes.Status500InternalServerError, "internal", "It failed; the node's log says why.");
        }
    }

    [LoggerMessage(LogLevel.Error, "{Route} failed for run {RunId}.")]
    private static partial void LogFailure(ILogger logger, Exception fault, string? route, object? runId);
}
