using System.Security.Cryptography.X509Certificates;
using Atoll.Cluster.Http;
using Atoll.Cluster.Security;

namespace Atoll.Cluster.Api;

internal sealed record ApiSettings(HostAndPort Address)
{
    public ApiToken? Token { get; init; }

    /// <summary>The server's certificate with its key, then any that vouch for it; null for plain HTTP.</summary>
    public X509Certificate2Collection? Https { get; init; }

    /// <summary>Where the probes and metrics are served as well, alone and always in plain HTTP.</summary>
    public HostAndPort? Probes { get; init; }

    /// <summary>The names, beside localhost, by which a node without a token may be called.</summary>
    public IReadOnlyList<string> AllowedHosts { get; init; } = [];

    public ApiLimits Limits { get; init; } = new();

    /// <summary>Adds the studio's page and the routes that need reports, which this project does not know.</summary>
    public Action<ApiRoutes>? MoreRoutes { get; init; }

    public Uri Url => new($"{(Https is null ? "http" : "https")}://{Address}");
}
