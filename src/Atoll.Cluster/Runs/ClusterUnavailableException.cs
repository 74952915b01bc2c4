namespace Atoll.Cluster.Runs;

internal sealed class ClusterUnavailableException(string message, Exception? cause = null) : Exception(message, cause);
