using System.Security.Cryptography.X509Certificates;

namespace Atoll.Cluster.Client;

internal sealed record ClientOptions
{
    /// <summary>Trusted for HTTPS in place of the system's authorities.</summary>
    public X509Certificate2Collection? Authorities { get; init; }

    /// <summary>
    /// How long to keep trying a node that has answered before. One that never has is taken for a wrong address.
    /// </summary>
    public TimeSpan OutageTimeout { get; init; } = TimeSpan.FromMinutes(5);

    /// <summary>Hears why the node cannot serve, once for each outage.</summary>
    public Action<string>? Waiting { get; init; }
}
