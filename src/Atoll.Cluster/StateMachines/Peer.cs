namespace Atoll.Cluster.StateMachines;

/// <summary>The sender of a message. The default is nobody, and what is sent to nobody is dropped.</summary>
/// <param name="Address">Means something only to the host; a state machine just hands it back.</param>
/// <param name="IsRemote">It is on another node.</param>
internal readonly record struct Peer(object? Address, bool IsRemote = false);
