using System.Globalization;
using System.Net;

namespace Atoll.Testing;

/// <summary>One <c>atoll node</c> on loopback ports that it keeps from one start to the next.</summary>
public sealed class NodeProcess : IDisposable
{
    private static readonly HttpClient Http = new() { Timeout = TimeSpan.FromSeconds(30) };

    private readonly TemporaryFolder folder = new();
    private ChildProcess? process;
    private string earlierLog = "";

    public int HttpPort { get; } = Ports.Free();

    public int ClusterPort { get; } = Ports.Free();

    public Uri Url => new($"http://127.0.0.1:{HttpPort}");

    /// <summary>As <c>--join</c> takes it.</summary>
    public string ClusterAddress => $"127.0.0.1:{ClusterPort}";

    /// <summary>Its working folder.</summary>
    public string Folder => folder.Path;

    /// <summary>Passed after <c>--http</c> and <c>--cluster</c>.</summary>
    public List<string> Arguments { get; init; } = [];

    public Dictionary<string, string> Environment { get; init; } = [];

    /// <summary>The process that was started last.</summary>
    public ChildProcess Process => process ?? throw new InvalidOperationException("The node has not been started.");

    public bool IsRunning => process is { HasExited: false };

    /// <summary>All that it has written, over all its starts.</summary>
    public string Log => earlierLog + process?.Output + process?.Errors;

    /// <summary>Starts it, or kills it and starts it again.</summary>
    public NodeProcess Start()
    {
        Kill();
        process = ChildProcess.Atoll(
            ["node", "--http", $"127.0.0.1:{HttpPort}", "--cluster", ClusterAddress, .. Arguments],
            Folder, Environment);
        return this;
    }

    /// <summary>As <c>kill -9</c> does.</summary>
    public void Kill()
    {
        var ended = process;
        (earlierLog, process) = (Log, null);
        ended?.Kill();
        ended?.Dispose();
    }

    /// <summary>Sends SIGTERM, and waits for it to exit.</summary>
    public async Task<ProcessExit> TerminateAsync()
    {
        await Process.SignalAsync("TERM");
        return await Process.ExitAsync();
    }

    /// <summary>The status and body of a GET, or null while nothing answers.</summary>
    public async Task<(HttpStatusCode Status, string Body)?> GetAsync(string path)
    {
        try
        {
            using var request = new HttpRequestMessage(HttpMethod.Get, new Uri(Url, path));
            if (Environment.TryGetValue("ATOLL_TOKEN", out var token))
                request.Headers.Authorization = new("Bearer", token);
            using var response = await Http.SendAsync(request);
            return (response.StatusCode, await response.Content.ReadAsStringAsync());
        }
        catch (Exception exception) when (exception is HttpRequestException or TaskCanceledException)
        {
            return null;
        }
    }

    public async Task<bool> IsReadyAsync() => await GetAsync("/health/ready") is (HttpStatusCode.OK, _);

    public Task ReadyAsync() => Wait.UntilAsync(
        async () => IsRunning
            ? await IsReadyAsync()
            : throw new InvalidOperationException($"The node has exited.\n{Log}"),
        () => $"the node at {Url} to be ready.\n{Log}");

    /// <summary>
    /// The sum of a metric's series that have every one of <paramref name="labels"/>, such as <c>a="b"</c>.
    /// </summary>
    public async Task<double> MetricAsync(string name, params string[] labels) =>
        ((await GetAsync("/metrics"))?.Body ?? "").Split('\n')
            .Where(line => line.Split('{', ' ')[0] == name && labels.All(line.Contains))
            .Sum(line => double.Parse(
                line[Math.Max(name.Length, line.LastIndexOf('}') + 1)..].Trim().Split(' ')[0],
                CultureInfo.InvariantCulture));

    public void Dispose()
    {
        Kill();
        folder.Dispose();
    }
}
