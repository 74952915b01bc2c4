using Atoll.Evolution.Problems;

namespace Atoll.Evolution.Runs;

/// <summary>Says when a stage without a budget has gone on long enough since its last gain.</summary>
internal interface IStagnationRule
{
    /// <summary>How much of the patience is used up; the stage has settled at 1.</summary>
    double Spent { get; }

    /// <param name="stage">With this epoch counted.</param>
    void Fold(EpochSummary epoch, Rank best, StageOutcome stage);

    void Save(BinaryWriter writer);

    void Load(BinaryReader reader);
}
