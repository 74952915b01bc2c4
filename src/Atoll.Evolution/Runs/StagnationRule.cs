using Atoll.Evolution.Outputs;
using Atoll.Evolution.Plans;
using Atoll.Evolution.Problems;

namespace Atoll.Evolution.Runs;

/// <summary>
/// The default stopping rule. Descents from fresh starts are independent trials, so if n of them in a row find nothing
/// better, a basin that draws a share p of all starts was missed with chance (1 - p)^n. A best that is seldom found
/// again shows that such narrow basins exist, and buys more trials. A search without descents goes by evaluations.
/// </summary>
internal sealed class StagnationRule(StageSearch search) : IStagnationRule
{
    /// <summary>A smaller share of the objective is no reason to go on.</summary>
    private const double LeastObjectiveGain = 3e-4;

    /// <summary>The same for a violation, which must fall all the way to be of any use.</summary>
    private const double LeastViolationGain = 0.05;

    private readonly bool isSlow = search.Stage.Problem is SlowProblem;
    private Rank lastGain = Rank.Worst;
    private long evaluationsAtGain, descentsAtGain, descents, hits;

    public double Spent { get; private set; }

    /// <summary>How often the best must have been reached to count as confirmed.</summary>
    private double Confirmations => isSlow ? 4 : 12;

    public void Fold(EpochSummary epoch, Rank best, StageOutcome stage)
    {
        var evaluations = stage.Evaluations;
        var judged = best with { Objective = best.Objective + Noise(stage) };
        if (judged.GainsOn(lastGain, lastGain.Feasible ? LeastObjectiveGain : LeastViolationGain))
            (lastGain, evaluationsAtGain, descentsAtGain, hits) = (best, evaluations, descents, 0);
        descents += epoch.Descents.Count;
        foreach (var end in epoch.Descents)
            hits += judged.GainsOn(end, 0.02) ? 0 : 1;

        var scale = search.Patience;
        var waited = descents > 0
            ? (descents - descentsAtGain) / DescentsToWait()
            : (evaluations - evaluationsAtGain) / EvaluationsToWait();
        var perfect = best.Feasible && best.Objective <= search.Stage.Problem.Negligible;
        Spent = search.Stage.OnlyPolishes ? (epoch.Finds.Count == 0 ? 1 : 0)
            : scale == 0 || perfect ? 1
            : Math.Min(1, waited / scale);
    }

    public void Save(BinaryWriter writer)
    {
        Rank.Write(writer, lastGain);
        writer.Write(evaluationsAtGain);
        writer.Write(descentsAtGain);
        writer.Write(descents);
        writer.Write(hits);
        writer.Write(Spent);
    }

    public void Load(BinaryReader reader)
    {
        (lastGain, evaluationsAtGain, descentsAtGain) = (Rank.Read(reader), reader.ReadInt64(), reader.ReadInt64());
        (descents, hits, Spent) = (reader.ReadInt64(), reader.ReadInt64(), reader.ReadDouble());
    }

    /// <summary>
    /// Where a user's own objective ends near zero, descents differ by large shares of next to nothing. A difference
    /// that is lost in the whole way down from the starting populations is none. That way counts as at most 1,
    /// since they may have scored a huge penalty.
    /// </summary>
    private double Noise(StageOutcome stage)
    {
        if (search is not { Stage.Problem: OutputProblem, Descents: not null })
            return 0;
        var drawn = search.Start.Evaluations + (long)search.Settings.Islands * search.Settings.Population;
        var feasible = stage.History.Where(point => point.Feasible).ToList();
        return (feasible.FindLast(point => point.Evaluations <= drawn) ?? feasible.FirstOrDefault()) is { } first
            ? (isSlow ? 1e-5 : 1e-14) * Math.Min(1, Math.Abs(first.Objective - feasible[^1].Objective))
            : 0;
    }

    /// <summary>
    /// A thousand descents leave a basin that draws 0.5% of the starts unseen less than one time in a hundred. A costly
    /// problem gets fewer, and so does one on which nearly every descent ends at the best.
    /// </summary>
    private double DescentsToWait()
    {
        var problem = search.Stage.Problem;
        var affordable = isSlow ? 20
            : Math.Clamp(problem is OutputProblem own ? 3e6 / own.StepCost : 5e5 / problem.Cost, 120, 1000);
        var agreement = (double)hits / Math.Max(1, descents - descentsAtGain);
        return affordable * Math.Clamp(Confirmations / hits, 1, 3) * (1 - 0.7 * agreement);
    }

    /// <summary>At least 500 generations, or 16 if slow, and half as long again as the last gain took.</summary>
    private double EvaluationsToWait()
    {
        var onEachIsland = isSlow ? 16.0 * search.Settings.Population : Math.Max(
            Math.Clamp(4e7 / search.Stage.Problem.Cost, 5e4, 8e5), 500.0 * search.Settings.Population);
        return Math.Max(search.Settings.Islands * onEachIsland, 0.5 * evaluationsAtGain);
    }
}
