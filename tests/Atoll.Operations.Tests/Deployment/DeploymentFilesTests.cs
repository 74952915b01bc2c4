using System.Text.Json.Nodes;
using Atoll.Testing;

namespace Atoll.Operations.Tests.Deployment;

public sealed class DeploymentFilesTests
{
    [Theory]
    [InlineData("check config deploy/prometheus/prometheus.yml")]
    [InlineData("check rules deploy/prometheus/alerts.yml")]
    [InlineData("test rules deploy/checks/alerts.test.yml")]
    public async Task Promtool_accepts(string command) =>
        Assert.Contains(
            "SUCCESS", (await ChildProcess.RunAsync("promtool", command.Split(' '), Repository.Root)).Expect().Output);

    [Fact]
    public void Every_alert_is_shown_firing_and_quiet_and_has_advice()
    {
        var cases = Read("deploy/checks/alerts.test.yml")
            .Items("tests").SelectMany(test => test.Items("alert_rule_test")).ToList();
        var page = File.ReadAllText(Repository.PathOf("docs/cluster/operations.md"));

        Assert.All(
            Read("deploy/prometheus/alerts.yml").Items("groups/0/rules").Select(rule => rule.Text("alert")), alert =>
        {
            Assert.Contains(cases, each => each.Text("alertname") == alert && each["exp_alerts"] is null);
            Assert.Contains(cases, each => each.Text("alertname") == alert && each["exp_alerts"] is not null);
            Assert.Contains(alert, page);
        });
    }

    [Fact]
    public async Task The_dashboards_fit_Grafanas_schema_and_a_faulty_one_does_not()
    {
        using var folder = new TemporaryFolder();
        var run = File.ReadAllText(Repository.PathOf("deploy/grafana/dashboards/run.json"));
        var faulty = folder.Write(
            "faulty.json", run.Replace("\"log\",", "\"logarithm\",").Replace("graphTooltip", "graphTip"));

        var faults = await FaultsAsync(["deploy/checks/dashboards.js", .. DeploymentFiles.Dashboards, faulty]);

        Assert.All(faults.Split('\n'), fault => Assert.StartsWith(faulty, fault));
        Assert.Contains("logarithm", faults);
        Assert.Contains("graphTip", faults);
    }

    [Fact]
    public void Panels_follow_the_scrape_interval_and_show_digits_of_small_numbers()
    {
        var panels = DeploymentFiles.Dashboards
            .SelectMany(file => JsonNode.Parse(File.ReadAllText(file))!.Items("panels"));

        Assert.All(panels, panel =>
        {
            var defaults = panel.At("fieldConfig/defaults");
            Assert.All(panel.Items("targets"), target => Assert.DoesNotMatch(@"\[\d+[smh]\]", target.Text("expr")));
            Assert.False($"{defaults["unit"]}" == "sci" && defaults["decimals"] is null, panel.Text("title"));
        });
    }

    [Fact]
    public async Task The_manifests_fit_the_Kubernetes_schemas_and_faulty_ones_do_not()
    {
        var monitor = File.ReadAllText(Repository.PathOf("k8s/pod-monitor.yaml"));
        var rendered = $"{await DeploymentFiles.KustomizeAsync()}---\n{monitor}";
        const string Faulty = """
            ---
            {apiVersion: v1, kind: Service, metadata: {name: faulty}, spec: {publishAll: true}}
            ---
            {apiVersion: apps/v1, kind: StatefulSet, metadata: {name: faulty}, spec: {replicas: three}}
            """;

        var faults = await FaultsAsync(["deploy/checks/manifests.js"], $"{rendered}\n{Faulty}");

        Assert.All(faults.Split('\n'), fault => Assert.Matches(@"^\w+ faulty: ", fault));
        Assert.Contains("publishAll", faults);
        Assert.Contains("replicas must be integer", faults);
        Assert.DoesNotContain(DeploymentFiles.Yaml(rendered), each => each.Text("kind") == "Secret");
    }

    [Fact]
    public async Task Compose_pins_its_images_checks_its_services_and_publishes_only_on_loopback()
    {
        var services = (await DeploymentFiles.ComposeAsync()).Where(service => service.Key != "secrets").Select(
            service => service.Value!);

        Assert.All(services, service =>
        {
            Assert.Matches(@":v?\d+\.\d+", service.Text("image"));
            Assert.Equal(("CMD", "unless-stopped"), (service.Text("healthcheck/test/0"), service.Text("restart")));
            Assert.All(service["ports"]?.AsArray() ?? [], port => Assert.StartsWith("127.0.0.1:", port!.ToString()));
            Assert.All(
                service["environment"]?.AsObject() ?? [], pair => Assert.DoesNotMatch("(PASSWORD|TOKEN)$", pair.Key));
        });
    }

    [Fact]
    public async Task For_other_machines_each_node_publishes_the_address_that_it_advertises()
    {
        var nodes = (await DeploymentFiles.ComposeAsync("deploy/compose.lan.yml")).Where(
            service => service.Key.StartsWith("node", StringComparison.Ordinal));

        Assert.All(nodes.Select(service => service.Value!), node =>
        {
            var port = node.Text("environment/ATOLL_CLUSTER").Split(':')[1];
            var address = $"{node.Text("environment/ATOLL_ADVERTISE")}:{port}";
            Assert.Contains($"{address}:{port}/tcp", node.Texts("ports"));
            Assert.Contains(address, node.Text("environment/ATOLL_JOIN").Split(','));
        });
    }

    [Fact]
    public async Task Grafana_is_given_the_folders_and_the_address_that_its_provisioning_names()
    {
        var services = await DeploymentFiles.ComposeAsync();
        var dashboards = Read("deploy/grafana/provisioning/dashboards/atoll.yml").Text("providers/0/options/path");
        var source = Read("deploy/grafana/provisioning/datasources/prometheus.yml").At("datasources/0");
        var home = services.Text("grafana/environment/GF_DASHBOARDS_DEFAULT_HOME_DASHBOARD_PATH");

        Assert.Contains(
            $"{Repository.PathOf("deploy/grafana/dashboards")}:{dashboards}:ro", services.Texts("grafana/volumes"));
        Assert.Contains(
            home.Replace(dashboards, Repository.PathOf("deploy/grafana/dashboards")), DeploymentFiles.Dashboards);
        Assert.EndsWith(":9090/tcp", services.Text($"{new Uri(source.Text("url")).Host}/ports/0"));
        Assert.Equal(Read("deploy/prometheus/prometheus.yml").Text("global/scrape_interval"), source.Text(
            "jsonData/timeInterval"));
    }

    private static JsonNode Read(string file) => DeploymentFiles.Yaml(File.ReadAllText(Repository.PathOf(file)))[0];

    /// <summary>One to a line. A check takes seconds to start, so sound and faulty files go through together.</summary>
    private static async Task<string> FaultsAsync(string[] arguments, string? input = null)
    {
        using var node = new ChildProcess("node", arguments, Repository.Root, input: input);
        return (await node.ExitAsync()).Expect(1).Output.Trim();
    }
}
