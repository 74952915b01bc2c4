using System.Text.Json;
using Atoll.Cluster.Client;
using Atoll.Operations.Tests.Commands;
using Atoll.Testing;

namespace Atoll.Operations.Tests.Deployment;

/// <summary>A node as a Compose file or a manifest describes it.</summary>
/// <param name="Name">What the other containers call it.</param>
internal sealed record Container(string Name, string[] Arguments, Dictionary<string, string> Environment)
{
    public int HttpPort { get; } = Ports.Free();

    public int ProbesPort { get; } = Ports.Free();

    public int ClusterPort { get; } = Ports.Free();

    public Uri Url => new($"http://127.0.0.1:{HttpPort}");

    public ChildProcess? Process { get; set; }
}

/// <summary>A deployment's nodes as processes, with only their addresses and paths replaced.</summary>
internal sealed class LocalDeployment(PublishedImage image, IReadOnlyList<Container> nodes) : IDisposable
{
    private static readonly string[] EntryPoint =
        JsonSerializer.Deserialize<string[]>(DeploymentFiles.Instruction("ENTRYPOINT"))!;

    private readonly TemporaryFolder volume = new(), home = new(), scratch = new();
    private string database = "";

    public string Secrets => volume.Path;

    /// <summary>The nodes' working folder.</summary>
    public string Home => home.Path;

    public string Logs => string.Concat(nodes.Select(node => $"\n--- {node.Name}\n{node.Process?.Errors}"));

    /// <summary>Makes the secrets with these arguments of the image, and a database that has their password.</summary>
    public async Task PrepareAsync(string[] arguments)
    {
        using var setup = image.Start(
            [.. EntryPoint, .. arguments.Select(word => word.Replace("/secrets", Secrets))], Home, []);
        (await setup.ExitAsync()).Expect();
        database = await image.Postgres.CreateDatabaseAsync();
        var password = await File.ReadAllTextAsync(volume.PathOf("db-password"));
        await image.Postgres.QueryAsync($"ALTER USER atoll PASSWORD '{password}'");
    }

    /// <summary>Starts these, and waits until every running node sees every other as up.</summary>
    public async Task StartAsync(params IEnumerable<Container> starting)
    {
        foreach (var node in starting)
        {
            // On loopback a node needs no protection, so the addresses as written are put to the rule first.
            var settings = node.Environment.Where(pair => pair.Key.StartsWith("ATOLL_", StringComparison.Ordinal));
            NodeOptionsTests.Read([.. settings.SelectMany(pair => new[]
            {
                $"--{pair.Key["ATOLL_".Length..].ToLowerInvariant().Replace('_', '-')}", pair.Value.Replace(
                    "/secrets", Secrets),
            })]);
            node.Process = image.Start([.. EntryPoint, .. node.Arguments], Home, Relocated(node));
        }

        var running = nodes.Where(node => node.Process is { HasExited: false }).ToList();
        foreach (var node in running)
        {
            using var client = Client(node);
            await UntilAsync("a cluster", async () => await client.NotReadyAsync() is null
                && (await client.MembersAsync()).Count(member => member.State == "up") == running.Count);
        }
    }

    /// <summary>As <c>docker exec</c> would run it.</summary>
    public async Task<ProcessExit> ExecuteAsync(Container node, params string[] command)
    {
        var words = Array.ConvertAll(command, word => word.Replace("127.0.0.1:8080", node.Url.Authority));
        using var child = image.Start(words, scratch.Path, Relocated(node));
        return await child.ExitAsync();
    }

    public AtollClient Client(Container node) => new(node.Url, File.ReadAllText(volume.PathOf("token")));

    public Task UntilAsync(string what, Func<Task<bool>> condition) =>
        Wait.UntilAsync(condition, () => $"{what}.{Logs}");

    public void Dispose()
    {
        foreach (var node in nodes)
            node.Process?.Dispose();
        volume.Dispose();
        home.Dispose();
        scratch.Dispose();
    }

    /// <summary>
    /// An address that is not the one expected throws, so no process is ever given a name from the files.
    /// </summary>
    private Dictionary<string, string> Relocated(Container node) => node.Environment.ToDictionary(
        pair => pair.Key,
        pair => pair.Key switch
        {
            "ATOLL_HTTP" => Swap(pair.Value, "0.0.0.0:8080", node.Url.Authority),
            "ATOLL_PROBES" => Swap(pair.Value, "0.0.0.0:8081", $"127.0.0.1:{node.ProbesPort}"),
            "ATOLL_CLUSTER" => Swap(pair.Value, "0.0.0.0:2552", $"127.0.0.1:{node.ClusterPort}"),
            "ATOLL_ADVERTISE" => Swap(pair.Value, node.Name, "127.0.0.1"),
            "ATOLL_JOIN" => string.Join(',', pair.Value.Split(',').Select(
                address => $"127.0.0.1:{nodes.Single(other => address == $"{other.Name}:2552").ClusterPort}")),
            "ATOLL_DB" => Swap(pair.Value, "Host=postgres;Port=5432;Username=atoll;Database=atoll", database),
            _ => pair.Value.Replace("/secrets", Secrets),
        });

    private static string Swap(string found, string expected, string replacement)
    {
        Assert.Equal(expected, found);
        return replacement;
    }
}
