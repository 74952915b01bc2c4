using System.Net;
using Atoll.Cluster.Capacity;
using Atoll.Cluster.Security;

namespace Atoll.Cluster.Hosting;

/// <summary>How one node runs. Whether it is safe to bind beyond loopback is for the caller to decide.</summary>
internal sealed record NodeSettings
{
    /// <summary>Where it listens for other nodes. Port 0 takes any free one.</summary>
    public DnsEndPoint Address { get; init; } = new("127.0.0.1", 2552);

    /// <summary>The name by which other nodes reach it, if that is not the host of <see cref="Address"/>.</summary>
    public string? AdvertisedHost { get; init; }

    /// <summary>May name the node itself, and hosts that are not up or do not resolve yet.</summary>
    public IReadOnlyList<DnsEndPoint> Join { get; init; } = [];

    /// <summary>A SQLite file's path, or a PostgreSQL connection string or URL.</summary>
    public string Database { get; init; } = "atoll.db";

    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>The bytes that its heap may grow to.</summary>
    public long Memory { get; init; } = NodeCapacity.MemoryOfThisProcess();

    /// <summary>In bytes, of one job. The database holds up to two checkpoints of each run.</summary>
    public long MaxCheckpoint { get; init; } = 4096L << 20;

    /// <summary>Null leaves the traffic between nodes unencrypted and unauthenticated.</summary>
    public NodeCertificates? Certificates { get; init; }

    public TimeSpan CheckpointInterval { get; init; } = TimeSpan.FromSeconds(5);

    /// <summary>How many runs the cluster searches at once.</summary>
    public int MaxRunning { get; init; } = 64;

    /// <summary>How many more may wait for their turn.</summary>
    public int MaxQueued { get; init; } = 1000;

    /// <summary>The command that each name runs.</summary>
    public IReadOnlyDictionary<string, string> Programs { get; init; } = new Dictionary<string, string>();

    // The connection string may hold a password.
    public override string ToString() => $"{Address.Host}:{Address.Port}";
}
