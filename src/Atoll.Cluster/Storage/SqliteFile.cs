namespace Atoll.Cluster.Storage;

internal static class SqliteFile
{
    public const string Provider = "SQLite.MS";

    /// <summary>Written out by hand, so that naming a file does not load the driver.</summary>
    public static string ConnectionTo(string path, bool pooled) =>
        $"Data Source=\"{path.Replace("\"", "\"\"", StringComparison.Ordinal)}\";Pooling={pooled}";
}
