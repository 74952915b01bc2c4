using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Atoll.Cluster.Security;
using Atoll.Jobs;
using Atoll.Jobs.Results;
using Atoll.Operations.Tests.Security;
using Atoll.Testing;

namespace Atoll.Operations.Tests.Deployment;

[CollectionDefinition(nameof(PublishedImage))]
public sealed class SharingTheImage : ICollectionFixture<PublishedImage>;

[Collection(nameof(PublishedImage))]
public sealed partial class ComposeTests(PublishedImage image)
{
    private static readonly HttpClient Http = new();

    /// <summary>One test, since each step needs the cluster, and counts on what the steps before it left.</summary>
    [Fact]
    public async Task The_Compose_file_forms_a_cluster_whose_runs_show_in_Prometheus()
    {
        var services = await DeploymentFiles.ComposeAsync();
        List<Container> nodes =
        [
            .. from service in services
               where service.Value["command"]?[0]?.ToString() == "node"
               let environment = service.Value.At("environment").Pairs()
               select new Container(service.Key, service.Value.Texts("command"), environment),
        ];
        Assert.Equal(3, nodes.Count);
        using var cluster = new LocalDeployment(image, nodes);
        using var prometheus = new Prometheus(nodes);
        await cluster.PrepareAsync(services.Texts("secrets/command"));
        await cluster.StartAsync(nodes);
        foreach (var node in nodes)
            (await cluster.ExecuteAsync(node, services.Texts($"{node.Name}/healthcheck/test")[1..])).Expect();

        await AShortRunShowsItsResultAsync(cluster, nodes[0], prometheus);
        await ALongRunFillsEveryPanelAsync(cluster, nodes, prometheus);
        await AStrangersCertificateIsRefusedAsync(cluster, nodes[0]);
        await WhatMovesIsShownOnceAsync(cluster, nodes, prometheus);

        // The containers' file systems are read-only.
        Assert.Empty(Directory.GetFileSystemEntries(cluster.Home));
    }

    private static async Task AShortRunShowsItsResultAsync(
        LocalDeployment cluster, Container node, Prometheus prometheus)
    {
        var done = await cluster.ExecuteAsync(
            node, "atoll run path-18-free --seed 1 --epochs 10 --server http://127.0.0.1:8080 --json".Split(' '));
        var result = RunResult.FromJson(done.Expect().Output);
        await AgreesAsync(prometheus, result);

        // So early in a run, islands are let no more than 12 epochs past the last one counted. A rollback repeats work.
        var search = result.Job.Search;
        await prometheus.ShowsAsync("sum(atoll_islands)", 0);
        await prometheus.ShowsAsync($"sum(atoll_evaluations_total) >= bool {result.Evaluations}", 1);
        var made = await prometheus.ValueAsync("sum(atoll_evaluations_total) / (1 + sum(atoll_rollbacks_total))");
        Assert.InRange(made, 1, result.Evaluations + 13 * search.Islands * search.Interval);
    }

    private static async Task ALongRunFillsEveryPanelAsync(
        LocalDeployment cluster, List<Container> nodes, Prometheus prometheus)
    {
        using var client = cluster.Client(nodes[1]);
        var job = JobLoader.Load("path-18-free").With(new Dictionary<string, object?> { ["search.time"] = 100_000.0 });
        var brief = new Dictionary<string, object?> { ["search.epochs"] = 1L, ["search.islands"] = 3L };
        await client.RunAsync(JobLoader.Load("fish", brief), "front", null, default);
        await client.SubmitAsync(job, "long");
        await prometheus.ShowsAsync("count(atoll_islands > 0)", 3);

        var boards = DeploymentFiles.Dashboards.Select(file => JsonNode.Parse(File.ReadAllText(file))!).ToList();
        var queries =
            boards.SelectMany(board => board.Items("panels")).SelectMany(panel => panel.Items("targets")).ToList();
        Assert.NotEmpty(queries);
        foreach (var target in queries)
        {
            var query = target.Text("expr").Replace("$__rate_interval", "30s");
            query = query.Replace("$run", query.Contains("_front_") || query.Contains("_links_") ? "front" : "long");
            await cluster.UntilAsync(
                $"data from {query}", async () =>
                    await prometheus.QueryAsync(query) is [_, ..] values && values.All(double.IsFinite));
        }

        var variables = boards.SelectMany(board => board.Items("templating/list"));
        foreach (var variable in variables.Where(each => each.Text("type") == "query"))
            await prometheus.ShowsAsync(LabelValues().Replace(variable.Text("query"), "count($1{$2='long'})"), 1);

        await prometheus.ShowsAsync("sum(atoll_migrants_sent_total{route='between_nodes'}) > bool 0", 1);
        var pages = await Task.WhenAll(nodes.Select(node => Http.GetStringAsync(new Uri(node.Url, "/metrics"))));
        foreach (var page in pages)
        {
            using var lint = new ChildProcess("promtool", ["check", "metrics"], input: page);
            Assert.Equal("", (await lint.ExitAsync()).Expect().Errors);
        }

        var served = Exported().Matches(string.Concat(pages)).Select(match => match.Groups[1].Value).ToHashSet();
        Assert.Equal(served.Order(), Named(File.ReadAllText(Repository.PathOf("docs/cluster/metrics.md"))).Order());
        Assert.Subset(served, Named(File.ReadAllText(Repository.PathOf("deploy/prometheus/alerts.yml"))));
    }

    private static async Task AStrangersCertificateIsRefusedAsync(LocalDeployment cluster, Container node)
    {
        using var theirs = new TemporaryFolder();
        var stranger = SampleSecrets.Theirs.WriteTo(theirs).ReadNode()[0];
        var logged = node.Process!.Errors.Length;

        // The caller trusts the node, so any refusal is the node's own.
        using var socket = new TcpClient();
        await socket.ConnectAsync(IPAddress.Loopback, node.ClusterPort);
        await using var stream = new SslStream(socket.GetStream());
        var hungUp = await Record.ExceptionAsync(async () =>
        {
            await stream.AuthenticateAsClientAsync(new SslClientAuthenticationOptions
            {
                TargetHost = "localhost",
                LocalCertificateSelectionCallback = (_, _, _, _, _) => stranger,
                RemoteCertificateValidationCallback = (_, certificate, _, _) =>
                    new SecretsFolder(cluster.Secrets).ReadForCluster().Trust.FaultOf(new(certificate!)) is null,
            });
            await stream.ReadExactlyAsync(new byte[1]).AsTask().WaitAsync(Wait.Limit);
        });

        Assert.True(hungUp is IOException or System.Security.Authentication.AuthenticationException, $"{hungUp}");
        await cluster.UntilAsync(
            "the refusal", () => Task.FromResult(node.Process.Errors[logged..].Contains("Refused the certificate")));
    }

    private static async Task WhatMovesIsShownOnceAsync(
        LocalDeployment cluster, List<Container> nodes, Prometheus prometheus)
    {
        var leaver = nodes.Single(node => node.Process!.Errors.Contains("Coordinating run long "));
        await prometheus.ShowsAsync(Active(leaver), 1);
        using var client = cluster.Client(nodes.First(node => node != leaver));

        await leaver.Process!.SignalAsync("TERM");
        (await leaver.Process.ExitAsync()).Expect();

        await prometheus.ShowsAsync($"absent({Active(leaver)})", 1);
        await prometheus.ShowsAsync("atoll_run_active{run='long'}", 1);
        await prometheus.ShowsAsync("sum(atoll_islands)", (await client.JobAsync("long")).Search.Islands);
        await prometheus.ShowsAsync("count(atoll_queued_runs)", 1);
        await client.CancelAsync("long");
        await AgreesAsync(prometheus, await client.ResultAsync("long"));
        await prometheus.ShowsAsync("count(ALERTS{alertname='AtollNodeLost'})", 1);

        static string Active(Container node) => $"atoll_run_active{{run='long', instance='{node.Url.Authority}'}}";
    }

    private static async Task AgreesAsync(Prometheus prometheus, RunResult result)
    {
        var run = $"{{run='{result.RunId}'}}";
        await prometheus.ShowsAsync($"atoll_run_active{run}", 0);
        await prometheus.ShowsAsync($"atoll_run_evaluations{run}", result.Evaluations);

        // The result's objective is worked out afresh by other code, so the last digits may differ.
        var objective = result.Assessment!.Objective;
        Assert.Equal(objective, await prometheus.ValueAsync($"atoll_run_best_objective{run}"), 1e-9 * objective);
    }

    private static HashSet<string> Named(string text) =>
        [.. MetricName().Matches(text).Select(match => match.Groups[1].Value)];

    [GeneratedRegex(@"^label_values\((\w+), (\w+)\)$")]
    private static partial Regex LabelValues();

    [GeneratedRegex(@"^# TYPE (\w+)", RegexOptions.Multiline)]
    private static partial Regex Exported();

    [GeneratedRegex(@"\b(atoll_\w+?)(?:_count|_bucket)?\b")]
    private static partial Regex MetricName();
}
