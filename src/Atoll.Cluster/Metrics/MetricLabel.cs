namespace Atoll.Cluster.Metrics;

internal static class MetricLabel
{
    public static KeyValuePair<string, object?> Of(string label, string value) => new(label, value);
}
