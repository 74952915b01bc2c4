namespace Atoll.Cluster.Runs;

/// <param name="State">Akka's member status in lower case, or "unreachable".</param>
internal sealed record MemberStatus(string Address, string State, int Threads, bool Oldest, bool Self);
