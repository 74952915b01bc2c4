namespace Atoll.Cluster.Storage;

/// <param name="Silence">
/// How long ago, by the database's clock, the node last renewed its row. A time in the future, as after that clock was
/// put back, is no sign of life either.
/// </param>
internal sealed record RosterEntry(string Token, string Address, string SearchCode, TimeSpan Silence = default);

/// <param name="Removed">Tokens that lose their row, if they have one, and can never get one again.</param>
internal sealed record RosterChange(IReadOnlyList<string> Removed, RosterEntry? Added = null)
{
    /// <summary>Those removed took their leave. Otherwise the runs in flight have seen a crash.</summary>
    public bool IsOrderly { get; init; }
}

/// <summary>Where a <see cref="Roster"/> is kept. Each call may throw a <see cref="DatabaseException"/>.</summary>
internal interface IRosterTable
{
    /// <summary>The cluster has more nodes than the server has connections to keep for them.</summary>
    bool IsCrowded { get; }

    Task<List<RosterEntry>> ReadAsync(CancellationToken cancellation);

    /// <summary>False if it has no row.</summary>
    Task<bool> RenewAsync(string token, CancellationToken cancellation);

    /// <summary>Reads, decides and writes, while no other change and no fenced write is under way.</summary>
    /// <returns>False if the decision was null, or would add a token that has been removed.</returns>
    Task<bool> ChangeAsync(string token, Func<List<RosterEntry>, RosterChange?> decide, CancellationToken cancellation);
}
