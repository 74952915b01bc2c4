using Atoll.Evolution.Problems;

namespace Atoll.Evolution.Islands;

/// <summary>What an island does between migrations.</summary>
internal interface IIslandSearch
{
    long Evaluations { get; }

    long EvaluationsLeft { get; }

    /// <summary>Of all that it has scored itself.</summary>
    Rank BestRank { get; }

    /// <summary>See <see cref="IslandReport.Diversity"/>.</summary>
    double Diversity { get; }

    double FeasibleShare { get; }

    /// <returns>Whether the migrant was given a place.</returns>
    bool Admit(Candidate migrant);

    /// <summary>Does the next piece of work, which always uses evaluations, or leads to one that does.</summary>
    void Step(EpochLog log);

    /// <summary>Completes the log, and picks the emigrants.</summary>
    /// <param name="improved">Its best rank is better than when the epoch began.</param>
    Candidate[] EndEpoch(EpochLog log, bool improved);

    void Save(BinaryWriter writer);

    void Load(BinaryReader reader);
}
