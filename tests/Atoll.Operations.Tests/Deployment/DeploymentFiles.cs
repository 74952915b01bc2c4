using System.Net;
using System.Net.Sockets;
using System.Text.Json.Nodes;
using Atoll.Testing;
using YamlDotNet.RepresentationModel;

namespace Atoll.Operations.Tests.Deployment;

/// <summary>The deployment's files, as their own tools render them. Every scalar is read as text.</summary>
internal static class DeploymentFiles
{
    public static string[] Dashboards => Directory.GetFiles(Repository.PathOf("deploy/grafana/dashboards"));

    /// <summary>Each instruction on one line.</summary>
    public static string[] Dockerfile =>
        File.ReadAllText(Repository.PathOf("deploy/Dockerfile")).Replace("\\\n", " ").Split('\n');

    /// <summary>What follows these words on the one line of the Dockerfile that begins with them.</summary>
    public static string Instruction(string start) =>
        Dockerfile.Single(line => line.StartsWith($"{start} ", StringComparison.Ordinal))[(start.Length + 1)..];

    /// <summary>The services, by name.</summary>
    public static async Task<JsonObject> ComposeAsync(params string[] overrides)
    {
        using var compose = new ChildProcess(
            "docker-compose",
            [.. overrides.Prepend("docker-compose.yml").SelectMany(file => new[] { "-f", file }), "config"],
            Repository.Root,
            new Dictionary<string, string> { ["ATOLL_THREADS"] = "1", ["LAN_ADDRESS"] = "192.0.2.10" });
        return Yaml((await compose.ExitAsync()).Expect().Output)[0]["services"]!.AsObject();
    }

    public static async Task<string> KustomizeAsync()
    {
        // Some builds of kubectl first ask the current cluster for its version, so that is a closed port of our own.
        using var closed = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        closed.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        using var folder = new TemporaryFolder();
        var config = folder.Write("config", $$$"""
            apiVersion: v1
            kind: Config
            current-context: none
            contexts: [{name: none, context: {cluster: none}}]
            clusters: [{name: none, cluster: {server: "http://{{{closed.LocalEndPoint}}}"}}]
            """);
        using var kubectl = new ChildProcess(
            "kubectl",
            ["kustomize", "k8s"], Repository.Root, new Dictionary<string, string> { ["KUBECONFIG"] = config });
        return (await kubectl.ExitAsync()).Expect().Output;
    }

    public static JsonNode[] Yaml(string text)
    {
        var stream = new YamlStream();
        stream.Load(new StringReader(text));
        return [.. stream.Documents.Select(document => Convert(document.RootNode))];
    }

    /// <param name="path">Keys and indexes, parted by '/'.</param>
    public static JsonNode At(this JsonNode node, string path) => path.Split('/').Aggregate(
        node, (parent, step) =>
            (int.TryParse(step, out var index) ? parent[index] : parent[step]) ?? throw new KeyNotFoundException(path));

    public static string Text(this JsonNode node, string path) => node.At(path).ToString();

    public static JsonNode[] Items(this JsonNode node, string path) => [.. node.At(path).AsArray()!];

    public static Dictionary<string, string> Pairs(this JsonNode map) =>
        map.AsObject().ToDictionary(pair => pair.Key, pair => $"{pair.Value}");

    public static string[] Texts(this JsonNode node, string path) =>
        [.. node.Items(path).Select(item => item.ToString())];

    private static JsonNode Convert(YamlNode node) => node switch
    {
        YamlMappingNode map =>
            new JsonObject(map.Select(pair => KeyValuePair.Create($"{pair.Key}", (JsonNode?)Convert(pair.Value)))),
        YamlSequenceNode list => new JsonArray([.. list.Select(Convert)]),
        _ => JsonValue.Create(node.ToString()),
    };
}
