using System.Net;
using Atoll.Cluster.Security;
using Microsoft.AspNetCore.Http;

namespace Atoll.Cluster.Http;

/// <summary>Decides who may call a node. It runs before any body is read.</summary>
/// <param name="names">The host names, beside localhost, by which a node without a token may be called.</param>
internal sealed class RequestGuard(ApiToken? token, IReadOnlyList<string> names)
{
    private const string Bearer = "Bearer ";

    /// <exception cref="RequestRefusedException">The request may not go on.</exception>
    public void Check(HttpRequest request)
    {
        if (request.Path == HttpRoutes.Live || request.Path == HttpRoutes.Ready)
            return;

        // The studio's files hold nothing of the cluster's, and a link from anywhere may lead to them.
        var isPage = request.Path == HttpRoutes.Page || request.Path.StartsWithSegments(HttpRoutes.PageFiles);
        if (!isPage && IsFromAnotherSite(request))
        {
            throw new RequestRefusedException(
                StatusCodes.Status403Forbidden, "cross-site", "A page from another site may not call this API.");
        }

        // A site can point its own name at this machine and so pass for the same origin, but it cannot know the token.
        if (token is null && !IsOurs(request.Host.Host))
        {
            throw new RequestRefusedException(
                StatusCodes.Status403Forbidden, "unknown-host",
                "A node without a token answers only to localhost, IP addresses and the names in --allowed-hosts.");
        }

        if (token is not null && !isPage && request.Path != HttpRoutes.Metrics && !Presents(token, request))
        {
            throw new RequestRefusedException(
                StatusCodes.Status401Unauthorized, "bad-token",
                "The API token is missing or wrong. Set ATOLL_TOKEN, or send 'Authorization: Bearer TOKEN'.");
        }
    }

    /// <summary>
    /// A browser's own word holds through a proxy that rewrites the host; "none" is a typed address. It gives that word
    /// only over HTTPS and on loopback, so elsewhere the origin must be this very host and port.
    /// </summary>
    private static bool IsFromAnotherSite(HttpRequest request) => request.Headers["Sec-Fetch-Site"].ToString() switch
    {
        "same-origin" => false,
        "" or "none" => request.Headers.Origin.Count > 0
            && !(request.Headers.Origin.ToString().Split("://") is ["http" or "https", var origin]
                && origin.Equals(request.Host.Value, StringComparison.OrdinalIgnoreCase)),
        _ => true,
    };

    private static bool Presents(ApiToken token, HttpRequest request) =>
        request.Headers.Authorization is [{ } header]
        && header.StartsWith(Bearer, StringComparison.OrdinalIgnoreCase)
        && token.Matches(header[Bearer.Length..]);

    private bool IsOurs(string host) =>
        IPAddress.TryParse(host, out _) || names.Append("localhost").Contains(host, StringComparer.OrdinalIgnoreCase);
}
