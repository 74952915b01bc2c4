using System.Globalization;
using System.Text.Json.Nodes;
using Atoll.Evolution.Runs;
using Atoll.Jobs;
using Atoll.Jobs.Results;

namespace Atoll.Operations.Tests.Deployment;

[Collection(nameof(PublishedImage))]
public sealed class KubernetesTests(PublishedImage image)
{
    [Fact]
    public async Task The_manifests_form_a_cluster_that_answers_its_probes_scales_and_finishes_a_job()
    {
        var objects = DeploymentFiles.Yaml(await DeploymentFiles.KustomizeAsync());
        var set = Find(objects, "StatefulSet", "atoll");
        var container = set.At("spec/template/spec/containers/0");
        var replicas = int.Parse(set.Text("spec/replicas"), CultureInfo.InvariantCulture);
        List<Container> pods = [.. Enumerable.Range(0, replicas + 1).Select(ordinal => Pod(objects, set, ordinal))];
        using var cluster = new LocalDeployment(image, pods);
        await cluster.PrepareAsync(["certificates", "/secrets"]);
        var mounted = set.Items("spec/template/spec/volumes/0/secret/items").Select(item => item.Text("path"));
        foreach (var file in Directory.GetFiles(cluster.Secrets).ExceptBy(mounted, Path.GetFileName))
            File.Delete(file);

        // The pods differ only in their names, and one beyond the replicas is on no join list.
        Container[] running = [pods[0], pods[^1]];
        await cluster.StartAsync(running);

        using var http = new HttpClient();
        var scraped = set.At("spec/template/metadata/annotations")["prometheus.io/path"]!.ToString();
        string[] probes = ["startupProbe", "livenessProbe", "readinessProbe"];
        var port = container.Items("ports").Single(each => each.Text("containerPort") == "8081").Text("name");
        Assert.All(probes, probe => Assert.Equal(port, container.Text($"{probe}/httpGet/port")));
        foreach (var path in probes.Select(probe => container.Text($"{probe}/httpGet/path")).Append(scraped))
        {
            foreach (var pod in running)
                Assert.NotEmpty(await http.GetStringAsync($"http://127.0.0.1:{pod.ProbesPort}{path}"));
        }

        using var client = cluster.Client(pods[^1]);
        Assert.All(await client.MembersAsync(), member =>
            Assert.Equal(container.Text("resources/limits/cpu"), $"{member.Threads}"));
        var job = JobLoader.Load("path-18-free").With(new Dictionary<string, object?> { ["search.epochs"] = 5L });
        var result = await client.RunAsync(job, "on-pods", null, default);
        var alone = RunResult.Create(job, "alone", PlainLoop.Run(job.Plan, 1, _ => { }, default), 0);
        Assert.Equal(alone.Design!.Values, result.Design!.Values);
    }

    private static JsonNode Find(JsonNode[] objects, string kind, string name) =>
        objects.Single(each => each.Text("kind") == kind && each.Text("metadata/name") == name);

    /// <summary>Works out the pod's name and environment as Kubernetes does.</summary>
    private static Container Pod(JsonNode[] objects, JsonNode set, int ordinal)
    {
        var name = $"{set.Text("metadata/name")}-{ordinal}";
        var service = Find(objects, "Service", set.Text("spec/serviceName"));
        Assert.Equal(("None", "true"), (service.Text("spec/clusterIP"), service.Text("spec/publishNotReadyAddresses")));
        Assert.True(JsonNode.DeepEquals(set.At("spec/template/metadata/labels"), service.At("spec/selector")));

        var container = set.At("spec/template/spec/containers/0");
        var environment = Find(objects, "ConfigMap", container.Text("envFrom/0/configMapRef/name"))
            .At("data").Pairs();
        foreach (var variable in container.Items("env"))
        {
            Assert.DoesNotContain(variable.Text("name"), environment);
            environment[variable.Text("name")] = variable["valueFrom"]?.Text("fieldRef/fieldPath") == "metadata.name"
                ? name
                : environment.Aggregate(
                    variable.Text("value"), (text, known) => text.Replace($"$({known.Key})", known.Value));
        }

        // What the runtime makes of a limit on the processor.
        environment["DOTNET_PROCESSOR_COUNT"] = container.Text("resources/limits/cpu");
        return new($"{name}.{service.Text("metadata/name")}", container.Texts("args"), environment);
    }
}
