using Atoll.Evolution.Problems;

namespace Atoll.Evolution.Runs;

/// <summary>The best candidates that differ from one another, best first. Of two equals, the earlier stays ahead.</summary>
internal sealed class Archive(Box box, int capacity)
{
    /// <summary>Candidates this close, as a share of every gene's range, are taken for one design.</summary>
    private const double SameDesign = 0.03;

    private readonly List<Candidate> members = [];

    public IReadOnlyList<Candidate> Members => members;

    /// <summary>Whether the archive holds this design, or a better one much like it.</summary>
    public bool Covers(Candidate candidate) =>
        members.Exists(member => !candidate.Rank.Beats(member.Rank) && Alike(member, candidate));

    /// <returns>Whether the candidate was given a place.</returns>
    public bool Offer(Candidate candidate)
    {
        var hopeless = members.Count == capacity && !candidate.Rank.Beats(members[^1].Rank);
        if (hopeless || !candidate.Rank.Beats(Rank.Worst) || Covers(candidate))
            return false;
        members.RemoveAll(member => Alike(member, candidate));
        members.Insert(members.FindLastIndex(member => !candidate.Rank.Beats(member.Rank)) + 1, candidate);
        if (members.Count > capacity)
            members.RemoveAt(capacity);
        return true;
    }

    public void Restore(IEnumerable<Candidate> saved) => members.AddRange(saved);

    private bool Alike(Candidate one, Candidate other) => box.Distance(one.Genes, other.Genes) < SameDesign;
}
