using System.CommandLine;
using System.Net;
using Atoll.Cli.Terminal;
using Atoll.Cluster.Api;
using Atoll.Cluster.Connections;
using Atoll.Cluster.Hosting;
using Atoll.Cluster.Http;
using Atoll.Cluster.Security;
using Atoll.Evolution.Plans;
using Atoll.Evolution.Settings;
using Atoll.Jobs.Files;

namespace Atoll.Cli.Nodes;

/// <summary>The settings of <c>atoll node</c>, and the rule that nothing listens beyond loopback unguarded.</summary>
internal sealed class NodeOptions
{
    public const string UsualHttp = "127.0.0.1:8080";

    private const string Remedy = "'atoll certificates FOLDER' makes what is needed; --insecure goes without.";

    private readonly EnvironmentOption http = new(
        "--http", "HOST:PORT", $"Where the API, probes and metrics listen; {UsualHttp} by default.");
    private readonly EnvironmentOption probes = new(
        "--probes", "HOST:PORT", "A second address with only the probes and metrics, always in plain HTTP.");
    private readonly EnvironmentOption cluster = new(
        "--cluster", "HOST:PORT", "Where other nodes connect; 127.0.0.1:2552 by default.");
    private readonly EnvironmentOption advertise = new(
        "--advertise", "HOST", "The name by which other nodes reach this one, if not that host.");
    private readonly EnvironmentOption join = new(
        "--join", "HOST:PORT,...", "Nodes to join. All nodes may be given the same list.");
    private readonly EnvironmentOption database = new(
        "--db", "CONNECTION", "A SQLite file or a PostgreSQL connection string; atoll.db by default.");
    private readonly EnvironmentOption password = new(
        "--db-password-file", "FILE", "Holds PostgreSQL's password, if the connection string has none.");
    private readonly EnvironmentOption threads = new(
        "--threads", "N", "Search threads; by default one for each processor, within any CPU limit.");
    private readonly EnvironmentOption memory = new(
        "--memory", "MB", "The most heap that runs are admitted against; by default the container's or machine's.");
    private readonly EnvironmentOption tokenFile = new(
        "--token-file", "FILE", "Holds the API token, in place of ATOLL_TOKEN.");
    private readonly EnvironmentOption certificates = new(
        "--certificates", "FOLDER", "Holds ca.crt, tls.crt and tls.key, for TLS between nodes.");
    private readonly EnvironmentOption https = new(
        "--https", "FOLDER", "Holds tls.crt and tls.key, with which to serve HTTPS.");
    private readonly EnvironmentOption insecure = new(
        "--insecure", null, "Listen beyond loopback with no token or no certificates.");
    private readonly EnvironmentOption allowedHosts = new(
        "--allowed-hosts", "HOST,...", "More names that a node with no token answers to.");
    private readonly EnvironmentOption checkpoints = new(
        "--checkpoint-interval", "SECONDS", "The most work that a lost node costs; 5 by default.");
    private readonly EnvironmentOption running = new("--max-running", "N", "Runs that the cluster searches at once.");
    private readonly EnvironmentOption queued = new("--max-queued", "N", "Runs that may wait for their turn.");
    private readonly EnvironmentOption requestBytes = new("--max-request-bytes", "N", "The largest request.");
    private readonly EnvironmentOption targets = new("--max-targets", "N", "The most targets in a job.");
    private readonly EnvironmentOption islands = new("--max-islands", "N", "The most islands in a job.");
    private readonly EnvironmentOption population = new("--max-population", "N", "The most candidates on an island.");
    private readonly EnvironmentOption candidates = new(
        "--max-candidates", "N", "The most candidates on all of a job's islands together.");
    private readonly EnvironmentOption checkpointSize = new("--max-checkpoint", "MB", "A job's largest checkpoint.");

    public IEnumerable<EnvironmentOption> All =>
    [
        http, probes, cluster, advertise, join, database, password, threads, memory, tokenFile, certificates, https,
        insecure, allowedHosts, checkpoints, running, queued, requestBytes, targets, islands, population, candidates,
        checkpointSize,
    ];

    /// <summary>No setting can give a node more than the runtime has.</summary>
    private static long Physical => GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    public string? DatabasePassword(ParseResult parsed) =>
        password.Text(parsed) is { } file ? SecretsFolder.ReadSecret(file, password.Source(parsed)) : null;

    /// <exception cref="InputException">A setting is wrong, or the settings together are unsafe.</exception>
    public (NodeSettings Node, ApiSettings Api) Read(ParseResult parsed)
    {
        RefuseMisplacedConnection(parsed);
        var node = ReadNode(parsed);
        var usual = new ApiLimits();
        var api = new ApiSettings(http.Address(parsed) ?? HostAndPort.Parse(UsualHttp, ""))
        {
            Token = EnvironmentOption.Token(tokenFile, parsed) is { } token ? new(token) : null,
            Https = https.Text(parsed) is { } folder ? new SecretsFolder(folder).ReadNode() : null,
            Probes = probes.Address(parsed),
            AllowedHosts = [.. allowedHosts.Hosts(parsed), .. advertise.Hosts(parsed), Dns.GetHostName()],
            Limits = new()
            {
                RequestBytes = requestBytes.Whole(parsed, 1024, InputLimits.Bytes) ?? usual.RequestBytes,
                Targets = targets.Whole(parsed, 1, InputLimits.Targets) ?? usual.Targets,
                Islands = islands.Whole(parsed, 1, (int)SearchSettings.IslandsSetting.Maximum) ?? usual.Islands,
                Population = population.Whole(parsed, 1, (int)SearchSettings.PopulationSetting.Maximum)
                    ?? usual.Population,
                Candidates = candidates.Whole(parsed, 1, int.MaxValue) ?? usual.Candidates,
                QueuedRuns = node.MaxQueued,
            },
        };
        if (api.Probes?.Port == api.Address.Port)
            throw new InputException($"{probes.Source(parsed)} needs another port than {http.Source(parsed)}.");
        if (!insecure.Flag(parsed) && Exposure(node, api) is { } exposure)
            throw new InputException($"{exposure} {Remedy}");
        CheckReachable(node, parsed);
        return (node, api);
    }

    /// <summary>Says what listens beyond loopback unguarded, or returns null.</summary>
    public static string? Exposure(NodeSettings node, ApiSettings api)
    {
        List<string> gaps = [];
        if (!api.Address.IsLoopback && api.Token is null)
            gaps.Add($"The API on {api.Address} is open to others, so it needs a token (ATOLL_TOKEN or --token-file).");
        if (AddressOf(node.Address) is { IsLoopback: false } address && node.Certificates is null)
            gaps.Add($"The cluster port on {address} is open to others, so it needs mutual TLS (--certificates).");
        return gaps.Count > 0 ? string.Join(' ', gaps) : null;
    }

    private static HostAndPort AddressOf(DnsEndPoint point) => new(point.Host, point.Port);

    private static DnsEndPoint EndPointOf(HostAndPort address) => new(address.Host, address.Port);

    private NodeSettings ReadNode(ParseResult parsed)
    {
        var usual = new NodeSettings();
        var store = database.Text(parsed) ?? usual.Database;

        // Nobody can join a node on SQLite, so it takes any free port and leaves the usual one to others.
        var alone = !PostgresAddress.IsMeantBy(store) && join.List(parsed) is [];
        return new()
        {
            Address = cluster.Address(parsed) is { } address ? EndPointOf(address)
                : alone ? new(usual.Address.Host, 0) : usual.Address,
            AdvertisedHost = advertise.Hosts(parsed) switch
            {
                [] => null,
                [var host] => host,
                _ => throw new InputException(
                    $"{advertise.Source(parsed)} names several hosts, but a node has only one name."),
            },
            Join = [.. join.List(parsed).Select(each => EndPointOf(HostAndPort.Parse(each, join.Source(parsed))))],
            Database = store,
            Threads = threads.Whole(parsed, 1, 1024) ?? usual.Threads,
            Memory = Math.Min((long?)memory.Whole(parsed, 128, int.MaxValue) << 20 ?? usual.Memory, Physical),
            MaxCheckpoint = (long?)checkpointSize.Whole(parsed, 1, int.MaxValue) << 20 ?? usual.MaxCheckpoint,
            Certificates = certificates.Text(parsed) is { } folder ? new SecretsFolder(folder).ReadForCluster() : null,
            CheckpointInterval = checkpoints.Number(parsed, 0.05, 3600) is { } seconds
                ? TimeSpan.FromSeconds(seconds)
                : usual.CheckpointInterval,
            MaxRunning = running.Whole(parsed, 1, 256) ?? usual.MaxRunning,
            MaxQueued = queued.Whole(parsed, 0, 100_000) ?? usual.MaxQueued,
            Programs = ProgramOption.Commands(parsed),
        };
    }

    /// <summary>Any other refusal would repeat the value, with its password.</summary>
    private void RefuseMisplacedConnection(ParseResult parsed)
    {
        if (All.FirstOrDefault(each => each != database && SecretText.MayBeIn(each.Text(parsed))) is { } wrong)
            throw new InputException($"{wrong.Source(parsed)} has a password in it. A connection belongs in --db.");
    }

    private void CheckReachable(NodeSettings node, ParseResult parsed)
    {
        if (node.AdvertisedHost is not null)
            return;
        var address = AddressOf(node.Address);

        // A name is left alone, since it may well mean this machine.
        var outside = node.Join.Select(AddressOf).FirstOrDefault(
            each => !each.IsLoopback && IPAddress.TryParse(each.Host, out _));
        if (address.IsLoopback && outside is not null)
        {
            throw new InputException(
                $"{join.Source(parsed)} names {outside}, which could not call back to {address}. "
                + "Give --cluster this machine's address.");
        }
    }
}
