using System.Globalization;
using System.Text.Json.Nodes;
using Atoll.Testing;

namespace Atoll.Operations.Tests.Deployment;

/// <summary>A real Prometheus with the shipped configuration and rules, but other targets and pace.</summary>
internal sealed class Prometheus : IDisposable
{
    private readonly TemporaryFolder folder = new();
    private readonly HttpClient http = new() { BaseAddress = new($"http://127.0.0.1:{Ports.Free()}") };
    private readonly ChildProcess process;

    public Prometheus(IReadOnlyList<Container> nodes)
    {
        var config = File.ReadAllText(Repository.PathOf("deploy/prometheus/prometheus.yml"));
        var targets = DeploymentFiles.Yaml(config)[0].Items("scrape_configs").Single()
            .Texts("static_configs/0/targets");
        Assert.Equal(nodes.Select(node => $"{node.Name}:8080"), targets);
        config = config.Replace("evaluation_interval: 10s", "evaluation_interval: 1s");
        folder.Write("prometheus.yml", nodes.Aggregate(
            config, (text, node) => text.Replace($"{node.Name}:8080", node.Url.Authority)));
        File.Copy(Repository.PathOf("deploy/prometheus/alerts.yml"), folder.PathOf("alerts.yml"));
        process = new(
            "prometheus",
            [
                "--config.file=prometheus.yml", "--storage.tsdb.path=data",
                $"--web.listen-address={http.BaseAddress.Authority}",
            ],
            folder.Path);
    }

    /// <summary>The value of each series now; none while Prometheus is starting. A faulty query throws.</summary>
    public async Task<double[]> QueryAsync(string query)
    {
        Assert.False(process.HasExited, process.Errors);
        try
        {
            var answer = JsonNode.Parse(
                await http.GetStringAsync($"/api/v1/query?query={Uri.EscapeDataString(query)}"))!;
            return [.. answer.Items("data/result").Select(
                series => double.Parse(series.Text("value/1"), CultureInfo.InvariantCulture))];
        }
        catch (HttpRequestException fault) when ((int?)fault.StatusCode is null or 503)
        {
            return [];
        }
    }

    /// <summary>Waits until the query gives exactly one series. After a scrape that was late, it gives none.</summary>
    public async Task<double> ValueAsync(string query, double? awaited = null)
    {
        double[] found = [];
        await Wait.UntilAsync(
            async () => (found = await QueryAsync(query)) is [var only] && (awaited is null || only == awaited),
            () => $"{query} to be {(object?)awaited ?? "one series"}, not [{string.Join(", ", found)}].");
        return found[0];
    }

    public Task ShowsAsync(string query, double value) => ValueAsync(query, value);

    public void Dispose()
    {
        process.Dispose();
        http.Dispose();
        folder.Dispose();
    }
}
