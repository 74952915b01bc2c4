namespace Atoll.Cluster.Membership;

/// <summary>The node may not be, or may no longer be, a member. The message says why, to the operator.</summary>
internal sealed class NodeExcludedException(string message) : Exception(message);
