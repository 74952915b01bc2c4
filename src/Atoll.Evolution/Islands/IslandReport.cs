using Atoll.Evolution.Fronts;
using Atoll.Evolution.Problems;
using Atoll.Evolution.Storage;

namespace Atoll.Evolution.Islands;

/// <summary>What an island tells the coordinator about one epoch.</summary>
/// <param name="Evaluations">Made in this epoch; the counts that follow are of this epoch too.</param>
/// <param name="Improvements">How the island's own best improved.</param>
/// <param name="Elites">
/// For the archive: the island's best if it improved, and good local optima that are new to it.
/// </param>
/// <param name="Descents">Where each finished descent into a basin ended.</param>
/// <param name="Sent">Migrants sent to each destination.</param>
/// <param name="AcceptedFrom">The source island of each migrant that was given a place.</param>
/// <param name="Diversity">The population's mean standard deviation, as a share of each gene's range.</param>
internal sealed record IslandReport(
    int Island,
    int Epoch,
    long Evaluations,
    IReadOnlyList<Improvement> Improvements,
    IReadOnlyList<Candidate> Elites,
    IReadOnlyList<Rank> Descents,
    int Restarts,
    int Sent,
    IReadOnlyList<int> AcceptedFrom,
    double Diversity,
    double FeasibleShare)
{
    /// <summary>Empty unless the search is for a front.</summary>
    public IReadOnlyList<Effort> Effort { get; init; } = [];

    /// <summary>Those for which a slow problem had no answer.</summary>
    public int FailedPoints { get; init; }

    public static IslandReport Read(BinaryReader reader) => new(
        reader.ReadInt32(),
        reader.ReadInt32(),
        reader.ReadInt64(),
        reader.ReadList(Improvement.Read),
        reader.ReadList(Candidate.Read),
        reader.ReadList(Rank.Read),
        reader.ReadInt32(),
        reader.ReadInt32(),
        reader.ReadList(each => each.ReadInt32()),
        reader.ReadDouble(),
        reader.ReadDouble())
    {
        Effort = reader.HasVersion(2) ? reader.ReadList(Fronts.Effort.Read) : [],
        FailedPoints = reader.HasVersion(3) ? reader.ReadInt32() : 0,
    };

    public static void Write(BinaryWriter writer, IslandReport report)
    {
        writer.Write(report.Island);
        writer.Write(report.Epoch);
        writer.Write(report.Evaluations);
        writer.WriteList(report.Improvements, Improvement.Write);
        writer.WriteList(report.Elites, Candidate.Write);
        writer.WriteList(report.Descents, Rank.Write);
        writer.Write(report.Restarts);
        writer.Write(report.Sent);
        writer.WriteList(report.AcceptedFrom, (each, source) => each.Write(source));
        writer.Write(report.Diversity);
        writer.Write(report.FeasibleShare);
        writer.WriteList(report.Effort, Fronts.Effort.Write);
        writer.Write(report.FailedPoints);
    }
}
