namespace Atoll.Cluster.Membership;

/// <param name="Token">Names one start of one node, in the database as in the cluster.</param>
internal sealed record ClusterMember(string Address, string Token, bool IsUp)
{
    /// <summary>Some member has had no answer from it for seconds.</summary>
    public bool IsUnreachable { get; init; }

    /// <summary>This node watches it, and gets answers.</summary>
    public bool Answers { get; init; }

    /// <summary>Its connection to this node has just closed, as when its process dies.</summary>
    public bool HasHungUp { get; init; }
}

/// <summary>The cluster as this node sees it, and the few things that it can do about that.</summary>
internal interface IMembership
{
    string SelfAddress { get; }

    /// <summary>The oldest first, without those that have been downed; none before this node has joined.</summary>
    IReadOnlyList<ClusterMember> Members { get; }

    void Found();

    /// <summary>It goes on trying by itself.</summary>
    void Join(IReadOnlyList<string> addresses);

    /// <summary>The cluster goes on without it, and takes over its work.</summary>
    void Down(ClusterMember member);
}
