using Atoll.Evolution.Problems;
using Atoll.Evolution.Storage;

namespace Atoll.Evolution.Runs;

/// <summary>Where a run stands, or how it ended. Immutable.</summary>
/// <param name="Stop">Null while the run goes on.</param>
/// <param name="Stages">All that have begun; never empty.</param>
/// <param name="Share">How much of the work is done, from 0 to 1: exact under a budget of evaluations or epochs,
/// and otherwise an estimate that can fall again. It knows nothing of a time limit.</param>
/// <param name="Diversity">
/// The mean over the islands in the last epoch; likewise <paramref name="FeasibleShare"/>.
/// </param>
internal sealed record RunOutcome(
    StopReason? Stop, IReadOnlyList<StageOutcome> Stages, double Share, double Diversity, double FeasibleShare)
{
    public long Evaluations => Stages.Sum(stage => stage.Evaluations);

    public int Epochs => Stages.Sum(stage => stage.Epochs);

    /// <summary>The archive of each stage, as a plan and a mechanism take them.</summary>
    public IReadOnlyList<IReadOnlyList<Candidate>> Archives => [.. Stages.Select(stage => stage.Archive)];

    /// <summary>The best point of the latest stage that has one.</summary>
    public HistoryPoint? Best => Stages.LastOrDefault(stage => stage.History.Count > 0)?.History[^1];

    /// <summary>Of a run that goes on, and with only its stages.</summary>
    public static RunOutcome Load(byte[] state) =>
        BinaryFormat.Decode(state, reader => new RunOutcome(null, reader.ReadList(StageOutcome.Read), 0, 0, 0));

    public byte[] Save() => BinaryFormat.Encode(writer => writer.WriteList(Stages, StageOutcome.Write));
}
