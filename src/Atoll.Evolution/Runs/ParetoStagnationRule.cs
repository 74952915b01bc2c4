using Atoll.Evolution.Outputs;
using Atoll.Evolution.Plans;
using Atoll.Evolution.Problems;

namespace Atoll.Evolution.Runs;

/// <summary>
/// A front of several objectives has settled when the last third of the search has hardly added to its hypervolume.
/// </summary>
internal sealed class ParetoStagnationRule(StageSearch search) : IStagnationRule
{
    // Until a design is feasible, a violation that falls counts as a gain.
    private double violation = double.PositiveInfinity;
    private long evaluationsAtFall;

    public double Spent { get; private set; }

    public void Fold(EpochSummary epoch, Rank best, StageOutcome stage)
    {
        var (leastGain, leastWait) = search.Stage.Problem is SlowProblem ? (5e-3, 1500) : (1e-4, 6e5);
        var (growth, now) = (stage.Front!.Growth, stage.Front.Now);
        if (best.Violation < 0.95 * violation)
            (violation, evaluationsAtFall) = (best.Violation, now.Evaluations);
        var lastGain = Math.Max(
            evaluationsAtFall, growth.First(point => point.Hypervolume >= now.Hypervolume - leastGain).Evaluations);
        Spent = Math.Min(1, (now.Evaluations - lastGain) / (Math.Max(leastWait, 0.5 * lastGain) * search.Patience));
    }

    public void Save(BinaryWriter writer)
    {
        writer.Write(violation);
        writer.Write(evaluationsAtFall);
        writer.Write(Spent);
    }

    public void Load(BinaryReader reader) =>
        (violation, evaluationsAtFall, Spent) = (reader.ReadDouble(), reader.ReadInt64(), reader.ReadDouble());
}
