namespace Atoll.Cluster.Runs;

/// <summary>No node of the cluster offers the program that a job names.</summary>
internal sealed class ProgramNotOfferedException(string message) : Exception(message);
