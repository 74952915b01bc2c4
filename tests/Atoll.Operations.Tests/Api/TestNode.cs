using System.Net;
using System.Text;
using System.Text.Json;
using Atoll.Cluster.Api;
using Atoll.Cluster.Client;
using Atoll.Cluster.Hosting;
using Atoll.Cluster.Metrics;
using Atoll.Studio;
using Atoll.Testing;
using Microsoft.Extensions.Logging.Abstractions;

namespace Atoll.Operations.Tests.Api;

/// <summary>A one-node cluster in this process, which searches one run at a time and queues one more.</summary>
public sealed class TestNode : IAsyncLifetime, IDisposable
{
    private readonly TemporaryFolder folder = new();
    private readonly NodeMetrics metrics = new(1);
    private ClusterNode node = null!;

    internal RunningApi Open { get; private set; } = null!;

    /// <summary>A small job with no seed.</summary>
    public static string Job(string search = "\"epochs\": 2") => $$"""
        {"targets": [{"x": 0, "y": 0}, {"x": 1, "y": 1}, {"x": 2, "y": 1}, {"x": 3, "y": 0}], "search": { {{search}} } }
        """;

    public async Task InitializeAsync()
    {
        var settings = new NodeSettings
        {
            Address = new("127.0.0.1", Ports.Free()),
            Database = folder.PathOf("atoll.db"),
            Threads = 1,
            MaxRunning = 1,
            MaxQueued = 1,
        };
        node = await ClusterNode.StartAsync(settings, metrics, NullLoggerFactory.Instance);
        await Wait.UntilAsync(() => node.Runs.NotReady is null, () => $"the node, which is {node.Runs.NotReady}");
        Open = await StartApiAsync(usual => usual, metrics);
    }

    public async Task DisposeAsync()
    {
        await Open.DisposeAsync();
        await node.DisposeAsync();
    }

    public void Dispose()
    {
        metrics.Dispose();
        folder.Dispose();
    }

    /// <summary>Another API, with settings of its own, in front of the same runs.</summary>
    internal async Task<RunningApi> StartApiAsync(
        Func<ApiSettings, ApiSettings> change, NodeMetrics? shown = null, bool serving = true)
    {
        var settings = change(new(new("127.0.0.1", Ports.Free())) { MoreRoutes = StudioRoutes.Map });
        var server = await ApiServer.StartAsync(settings, shown ?? new(1), NullLoggerFactory.Instance);
        if (serving)
            server.Serve(node.Runs);
        return new(server, settings.Url);
    }
}

internal sealed record RunningApi(ApiServer Server, Uri Url) : IAsyncDisposable
{
    private static readonly HttpClient Http = new(new SocketsHttpHandler { UseProxy = false }) { Timeout = Wait.Limit };

    public AtollClient Client { get; } = new(Url, null);

    /// <param name="request">Such as "GET /api/v1/runs".</param>
    /// <param name="headers">Each as "Name: value".</param>
    public async Task<ApiResponse> SendAsync(
        string request, string? body = null, string type = "application/json", params string[] headers)
    {
        using var message = new HttpRequestMessage(new(request.Split(' ')[0]), new Uri(Url, request.Split(' ')[1]));
        message.Content = body is null ? null : new StringContent(body, Encoding.UTF8, type);
        message.Headers.ExpectContinue = body is not null;
        foreach (var header in headers.Select(each => each.Split(": ", 2)))
            message.Headers.TryAddWithoutValidation(header[0], header[1]);
        using var response = await Http.SendAsync(message);
        var text = await response.Content.ReadAsStringAsync();
        return new(response.StatusCode, response.Content.Headers.ContentType?.MediaType, text);
    }

    public async ValueTask DisposeAsync()
    {
        Client.Dispose();
        await Server.DisposeAsync();
    }
}

internal sealed record ApiResponse(HttpStatusCode Status, string? Type, string Body)
{
    public JsonElement Json => JsonElement.Parse(Body);

    /// <summary>Asserts that this is a problem-details answer of that kind, and returns its detail.</summary>
    public string Problem(int status, string code)
    {
        Assert.True(status == (int)Status, $"{(int)Status}: {Body}");
        Assert.Equal("application/problem+json", Type);
        Assert.Equal((status, code), (Json.GetProperty("status").GetInt32(), Json.GetProperty("code").GetString()));
        return Json.GetProperty("detail").GetString()!;
    }
}
