using System.Globalization;
using System.Text.Json.Nodes;
using Atoll.Testing;

namespace Atoll.Operations.Tests.Deployment;

/// <summary>A real Prometheus with the shipped configuration and rules, and only its targets replaced.</summary>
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

    /// <summary>Waits until the query gives exactly one series, with this value.</summary>
    public Task ShowsAsync(string query, double value)
    {
        double[] found = [];
        return Wait.UntilAsync(
            async () => (found = await QueryAsync(query)) is [var only] && only == value,
            () => $"{query} to be {value}, not [{string.Join(", ", found)}].");
    }

    public void Dispose()
    {
        process.Dispose();
        http.Dispose();
        folder.Dispose();
    }
}
