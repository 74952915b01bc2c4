namespace Atoll.Evolution.Problems;

/// <summary>The candidates that a search keeps.</summary>
internal interface IArchive
{
    /// <summary>The best rank first.</summary>
    IReadOnlyList<Candidate> Members { get; }

    /// <returns>Whether the candidate was given a place.</returns>
    bool Offer(Candidate candidate);

    void Restore(IEnumerable<Candidate> saved);
}
