namespace Atoll.Cluster.Runs;

/// <param name="State">Akka's member status in lower case, or "unreachable".</param>
internal sealed record MemberStatus(string Address, string State, int Threads, bool Oldest, bool Self)
{
    /// <summary>The names of the outside programs that it offers.</summary>
    public IReadOnlyList<string> Programs { get; init => field = value ?? []; } = [];
}
