using Atoll.Evolution.Problems;
using Atoll.Evolution.Storage;

namespace Atoll.Evolution.Runs;

/// <param name="Archive">Distinct candidates, best first, with the minimised objective.</param>
/// <param name="History">The best of all islands each time it improved.</param>
/// <param name="Standings">One for each algorithm that has an island.</param>
internal sealed record StageOutcome(
    string Name,
    long Evaluations,
    int Epochs,
    long Restarts,
    IReadOnlyList<Candidate> Archive,
    IReadOnlyList<HistoryPoint> History,
    IReadOnlyList<AlgorithmStanding> Standings)
{
    /// <summary>The objective of its history is the job's own.</summary>
    public bool ScoresTheJob { get; init; } = true;

    /// <summary>Null unless the stage searches for a front, and has counted an epoch.</summary>
    public FrontStanding? Front { get; init; }

    /// <summary>The evaluations for which a slow problem had no answer.</summary>
    public long FailedPoints { get; init; }

    public static StageOutcome Read(BinaryReader reader) => new(
        reader.ReadString(),
        reader.ReadInt64(),
        reader.ReadInt32(),
        reader.ReadInt64(),
        reader.ReadList(Candidate.Read),
        reader.ReadList(HistoryPoint.Read),
        reader.ReadList(AlgorithmStanding.Read))
    {
        ScoresTheJob = reader.ReadBoolean(),
        Front = reader.HasVersion(2) && reader.ReadBoolean() ? FrontStanding.Read(reader) : null,
        FailedPoints = reader.HasVersion(3) ? reader.ReadInt64() : 0,
    };

    public static void Write(BinaryWriter writer, StageOutcome stage)
    {
        writer.Write(stage.Name);
        writer.Write(stage.Evaluations);
        writer.Write(stage.Epochs);
        writer.Write(stage.Restarts);
        writer.WriteList(stage.Archive, Candidate.Write);
        writer.WriteList(stage.History, HistoryPoint.Write);
        writer.WriteList(stage.Standings, AlgorithmStanding.Write);
        writer.Write(stage.ScoresTheJob);
        writer.Write(stage.Front is not null);
        stage.Front?.Write(writer);
        writer.Write(stage.FailedPoints);
    }
}
