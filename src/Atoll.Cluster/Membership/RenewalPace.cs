namespace Atoll.Cluster.Membership;

/// <summary>
/// How often a node renews its row. Where each renewal costs a new connection, only the oldest few need show that the
/// cluster is alive, and the rest only while there is a partition to settle.
/// </summary>
internal static class RenewalPace
{
    public const int Witnesses = 3;

    public static readonly TimeSpan Usual = TimeSpan.FromMilliseconds(500);

    /// <summary>Less than half of <see cref="Storage.Roster.Expiry"/>.</summary>
    public static readonly TimeSpan OfWitness = TimeSpan.FromSeconds(2);

    public static readonly TimeSpan Resting = TimeSpan.FromSeconds(10);

    /// <param name="members">The oldest first.</param>
    /// <param name="isCrowded">See <see cref="Storage.IRosterTable.IsCrowded"/>.</param>
    public static TimeSpan Of(string token, IReadOnlyList<ClusterMember> members, bool isCrowded) => !isCrowded ? Usual
        : members.Take(Witnesses).Any(member => member.Token == token) || members.Any(member => member.IsUnreachable)
        ? OfWitness
        : Resting;
}
