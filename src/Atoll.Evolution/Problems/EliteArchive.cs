using System.Runtime.CompilerServices;
using Atoll.Numerics;

namespace Atoll.Evolution.Problems;

/// <summary>
/// The best candidates that differ from one another, best first. Of two equals, the earlier stays ahead.
/// </summary>
internal sealed class EliteArchive(Box box, int capacity) : IArchive
{
    /// <summary>Candidates this close, as a share of every gene's range, are taken for one design.</summary>
    private const double SameDesign = 0.03;

    private readonly List<Candidate> members = [];

    public IReadOnlyList<Candidate> Members => members;

    /// <summary>Whether the archive holds this design, or a better one much like it.</summary>
    [MethodImpl(Hot.Loop)]
    public bool Covers(double[] genes, Rank rank)
    {
        foreach (var member in members)
        {
            if (!rank.Beats(member.Rank) && box.Distance(member.Genes, genes) < SameDesign)
                return true;
        }

        return false;
    }

    public bool HasRoomFor(Candidate candidate) =>
        candidate.Rank.Beats(members.Count == capacity ? members[^1].Rank : Rank.Worst)
        && !Covers(candidate.Genes, candidate.Rank);

    public bool Offer(Candidate candidate)
    {
        if (!HasRoomFor(candidate))
            return false;
        members.RemoveAll(member => box.Distance(member.Genes, candidate.Genes) < SameDesign);
        members.Insert(members.FindLastIndex(member => !candidate.Rank.Beats(member.Rank)) + 1, candidate);
        if (members.Count > capacity)
            members.RemoveAt(capacity);
        return true;
    }

    public void Restore(IEnumerable<Candidate> saved) => members.AddRange(saved);
}
