namespace Atoll.Cluster.Storage;

/// <summary>
/// The nodes that may write to the database; the <see cref="Fence"/> refuses all others. A node gets a row by founding
/// a cluster, which evicts every other, or by joining a node that has one. So all rows are of one cluster.
/// </summary>
internal sealed class Roster(IRosterTable table, string token)
{
    /// <summary>A node that has been silent for this long is taken to be gone.</summary>
    public static readonly TimeSpan Expiry = TimeSpan.FromSeconds(5);

    public string Token => token;

    public bool IsCrowded => table.IsCrowded;

    public Task<List<RosterEntry>> ReadAsync(CancellationToken cancellation) => table.ReadAsync(cancellation);

    /// <summary>Takes the database for a new cluster, unless another node is alive.</summary>
    public Task<bool> FoundAsync(string address, string searchCode, CancellationToken cancellation) =>
        table.ChangeAsync(
            token,
            rows => rows.Exists(row => row.Token != token && row.Silence < Expiry)
                ? null
                : new(OthersAmong(rows), new(token, address, searchCode)),
            cancellation);

    /// <summary>Enters this node, if one of the members that it has joined is on the roster with its code.</summary>
    public Task<bool> EnrolAsync(
        string address, string searchCode, IReadOnlySet<string> members, CancellationToken cancellation) =>
        table.ChangeAsync(
            token,
            rows => rows.Exists(row => members.Contains(row.Token) && row.SearchCode == searchCode)
                ? new(OthersAmong(rows.Where(row => row.Address == address)), new(token, address, searchCode))
                : null,
            cancellation);

    /// <summary>False if this node has been evicted.</summary>
    public Task<bool> RenewAsync(CancellationToken cancellation) => table.RenewAsync(token, cancellation);

    /// <summary>False if this node has been evicted first. Of two sides that try, exactly one succeeds.</summary>
    public Task<bool> EvictAsync(IEnumerable<string> others, CancellationToken cancellation) =>
        RemoveAsync(new([.. others]), cancellation);

    public Task ResignAsync(bool isOrderly, CancellationToken cancellation) =>
        RemoveAsync(new([token]) { IsOrderly = isOrderly }, cancellation);

    private Task<bool> RemoveAsync(RosterChange change, CancellationToken cancellation) =>
        table.ChangeAsync(token, rows => rows.Exists(row => row.Token == token) ? change : null, cancellation);

    private string[] OthersAmong(IEnumerable<RosterEntry> rows) =>
        [.. rows.Select(row => row.Token).Where(other => other != token)];
}
