using Atoll.Evolution.Outputs;
using Atoll.Evolution.Plans;
using Atoll.Evolution.Problems;

namespace Atoll.Evolution.Runs;

/// <summary>
/// A front of several objectives has settled when the last third of the search has hardly added to its hypervolume.
/// </summary>
internal sealed class ParetoStagnationRule(StageSearch search) : IStagnationRule
{
    public double Spent { get; private set; }

    public void Fold(EpochSummary epoch, Rank best, StageOutcome stage)
    {
        var (leastGain, leastWait) = search.Stage.Problem is SlowProblem ? (5e-3, 1500) : (1e-4, 6e5);
        var (growth, now) = (stage.Front!.Growth, stage.Front.Now);
        var lastGain = growth.First(point => point.Hypervolume >= now.Hypervolume - leastGain).Evaluations;
        Spent = Math.Min(1, (now.Evaluations - lastGain) / (Math.Max(leastWait, 0.5 * lastGain) * search.Patience));
    }

    public void Save(BinaryWriter writer) => writer.Write(Spent);

    public void Load(BinaryReader reader) => Spent = reader.ReadDouble();
}
