namespace Atoll.Cluster.Runs;

/// <summary>The cluster has no room for a job, even with nothing else running. The message gives the figures.</summary>
internal sealed class JobTooLargeException(string message) : Exception(message);
