namespace Atoll.Cluster.Runs;

/// <summary>The search itself threw, as it would in the plain loop.</summary>
internal sealed class SearchFailedException(string message) : Exception(message);
