namespace Atoll.Cluster.Http;

/// <summary>The paths that a node serves. Other programs call them, so they stay.</summary>
internal static class HttpRoutes
{
    public const string Page = "/";
    public const string PageFiles = "/studio";
    public const string Api = "/api/v1";
    public const string Live = "/health/live";
    public const string Ready = "/health/ready";
    public const string Metrics = "/metrics";
}
