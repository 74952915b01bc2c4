using System.Runtime.CompilerServices;
using Atoll.Evolution.Algorithms;
using Atoll.Evolution.Problems;
using Atoll.Numerics;

namespace Atoll.Evolution.Polishing;

/// <summary>Takes a candidate to the bottom of its basin, and gives up early on one that cannot matter.</summary>
internal sealed class Polisher(AlgorithmContext context, DescentPool descents)
{
    private const int MostIterations = 600;
    private const int MostRestorations = 6;

    /// <summary>Progress is judged once in this many iterations.</summary>
    private const int Stride = 6;

    /// <summary>A descent that closes less of its gap to the best known in a stride is given up.</summary>
    private const double LeastProgress = 0.01;

    /// <summary>
    /// Never returns anything worse than <paramref name="start"/>. The work is charged to the context.
    /// </summary>
    /// <param name="known">
    /// Optima found before: the best sets the bar, and there is no need to descend to one again.
    /// </param>
    public Candidate Polish(Candidate start, EliteArchive known)
    {
        if (!start.Rank.Beats(Rank.Worst))
            return start;
        var descent = descents.Borrow(start.Genes);
        var end = Descend(descent, start, known);
        descents.Return(descent);
        return end;
    }

    [MethodImpl(Hot.Loop)]
    private Candidate Descend(LevenbergMarquardt descent, Candidate start, EliteArchive known)
    {
        // One evaluation is kept back to score the result as any other candidate is scored.
        var allowance = context.EvaluationsLeft - 1 - descent.IterationCost;
        if (allowance < descent.IterationCost)
            return start;

        descent.Begin(start.Genes);
        var earlier = descent.Rank;
        for (var iteration = 1; iteration <= MostIterations && descent.Evaluations <= allowance; iteration++)
        {
            if (!descent.Iterate())
                break;
            if (iteration % Stride != 0)
                continue;
            var ifFeasible = descent.Rank with { Violation = 0 };
            if (HasStalled(earlier, descent.Rank, known) || known.Covers(descent.Genes, ifFeasible))
                break;
            earlier = descent.Rank;
        }

        for (var attempt = 0; attempt < MostRestorations && !descent.Rank.Feasible; attempt++)
        {
            if (descent.Evaluations > allowance || !descent.Restore())
                break;
        }

        context.Charge(descent.Evaluations);
        var result = context.Evaluate(descent.Genes);
        return result.Rank.Beats(start.Rank) ? result : start;
    }

    /// <summary>
    /// Whether the last stride gained too little: beside the objective, or beside the way left to the bar.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    private bool HasStalled(Rank earlier, Rank now, EliteArchive known)
    {
        if (earlier.Violation > 1e-6 && now.Violation < 0.9 * earlier.Violation)
            return false;
        var bar = known.Members is [{ Rank.Feasible: true } best, ..] ? best.Rank.Objective : now.Objective;
        var gain = Math.Abs(earlier.Objective - now.Objective);
        return now.Objective <= 1e-6 * context.Problem.Negligible
            || gain <= 1e-9 * Math.Abs(now.Objective) + LeastProgress * Math.Max(0, now.Objective - bar);
    }
}
