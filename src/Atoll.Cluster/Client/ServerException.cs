using System.Net;

namespace Atoll.Cluster.Client;

/// <summary>A node refused a request or could not be reached. The message may hold the node's own words.</summary>
internal sealed class ServerException(string message, HttpStatusCode? status = null, string? code = null)
    : Exception(message)
{
    /// <summary>Null if no node answered.</summary>
    public HttpStatusCode? Status { get; } = status;

    /// <summary>The problem's <c>code</c>, such as "no-such-run".</summary>
    public string? Code { get; } = code;

    /// <summary>The request was at fault, and not the cluster.</summary>
    public bool IsCallersFault => (int?)Status is >= 400 and < 500 && Code is not ("queue-full" or "no-result");
}
