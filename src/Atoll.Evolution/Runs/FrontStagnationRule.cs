using Atoll.Evolution.Plans;
using Atoll.Evolution.Problems;

namespace Atoll.Evolution.Runs;

/// <summary>A search for a front has settled when its hypervolume has stopped growing.</summary>
internal sealed class FrontStagnationRule(StageSearch search) : IStagnationRule
{
    /// <summary>
    /// Of the whole square. On a linkage's axes it is a few percent of the miss along the whole front.
    /// </summary>
    private const double LeastGain = 0.004;

    /// <summary>The least evaluations to wait, for each complexity that is searched.</summary>
    private const double EvaluationsOfComplexity = 5e5;

    private double volumeAtGain;
    private long evaluationsAtGain;

    public double Spent { get; private set; }

    public void Fold(EpochSummary epoch, Rank best, StageOutcome stage)
    {
        if (stage.Front!.Now.Hypervolume > volumeAtGain + LeastGain)
            (volumeAtGain, evaluationsAtGain) = (stage.Front.Now.Hypervolume, stage.Evaluations);
        var wait = Math.Max(
            EvaluationsOfComplexity * (1 + search.Stage.Front!.Complexities.Count), 0.5 * evaluationsAtGain);
        Spent = Math.Min(1, (stage.Evaluations - evaluationsAtGain) / (wait * search.Patience));
    }

    public void Save(BinaryWriter writer)
    {
        writer.Write(volumeAtGain);
        writer.Write(evaluationsAtGain);
        writer.Write(Spent);
    }

    public void Load(BinaryReader reader) =>
        (volumeAtGain, evaluationsAtGain, Spent) = (reader.ReadDouble(), reader.ReadInt64(), reader.ReadDouble());
}
