using Atoll.Evolution.Problems;
using Atoll.Evolution.Storage;

namespace Atoll.Evolution.Runs;

/// <summary>Where a run stands, or how it ended. Immutable.</summary>
/// <param name="Stop">Null while the run goes on.</param>
/// <param name="Stages">All that have begun; never empty.</param>
/// <param name="Share">How much of the work is done, from 0 to 1: exact under a budget of evaluations or epochs,
/// and otherwise an estimate that can fall again. It knows nothing of a time limit.</param>
/// <param name="Diversity">The mean over the islands in the last epoch; likewise <paramref name="FeasibleShare"/>.</param>
internal sealed record RunOutcome(
    StopReason? Stop, IReadOnlyList<StageOutcome> Stages, double Share, double Diversity, double FeasibleShare)
{
    public long Evaluations => Stages.Sum(stage => stage.Evaluations);

    public int Epochs => Stages.Sum(stage => stage.Epochs);

    /// <summary>The archive of each stage, as a plan and a mechanism take them.</summary>
    public IReadOnlyList<IReadOnlyList<Candidate>> Archives => [.. Stages.Select(stage => stage.Archive)];

    /// <summary>The best point of the latest stage that has one.</summary>
    public HistoryPoint? Best => Stages.LastOrDefault(stage => stage.History.Count > 0)?.History[^1];
}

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
    }
}

/// <summary>One algorithm's part in a stage. Migration lets each build on the others, so this is no fair test.</summary>
/// <param name="Improvements">The epochs in which it bettered the best of all islands.</param>
/// <param name="MigrantsAccepted">How many of the migrants that it sent were given a place.</param>
/// <param name="History">The best that its islands scored themselves, each time it improved.</param>
internal sealed record AlgorithmStanding(
    string Algorithm,
    int Islands,
    long Evaluations,
    int Improvements,
    long MigrantsSent,
    long MigrantsAccepted,
    IReadOnlyList<HistoryPoint> History)
{
    public HistoryPoint? Best => History.Count > 0 ? History[^1] : null;

    public static AlgorithmStanding Read(BinaryReader reader) => new(
        reader.ReadString(),
        reader.ReadInt32(),
        reader.ReadInt64(),
        reader.ReadInt32(),
        reader.ReadInt64(),
        reader.ReadInt64(),
        reader.ReadList(HistoryPoint.Read));

    public static void Write(BinaryWriter writer, AlgorithmStanding standing)
    {
        writer.Write(standing.Algorithm);
        writer.Write(standing.Islands);
        writer.Write(standing.Evaluations);
        writer.Write(standing.Improvements);
        writer.Write(standing.MigrantsSent);
        writer.Write(standing.MigrantsAccepted);
        writer.WriteList(standing.History, HistoryPoint.Write);
    }
}

/// <summary>A point of a convergence curve. Both numbers are finite.</summary>
/// <param name="Evaluations">Of the whole run so far, taking all islands to keep pace; good to about 2%.</param>
/// <param name="Objective">In the problem's own sense.</param>
internal sealed record HistoryPoint(long Evaluations, double Objective, double Violation)
{
    public bool Feasible => Violation == 0;

    public static HistoryPoint Read(BinaryReader reader) => new(reader.ReadInt64(), reader.ReadDouble(), reader.ReadDouble());

    public static void Write(BinaryWriter writer, HistoryPoint point)
    {
        writer.Write(point.Evaluations);
        writer.Write(point.Objective);
        writer.Write(point.Violation);
    }
}
