using System.Runtime.CompilerServices;
using Atoll.Evolution.Algorithms;
using Atoll.Evolution.Problems;
using Atoll.Numerics;

namespace Atoll.Evolution.Polishing;

/// <summary>Takes a candidate to the bottom of its basin, and gives up early on one that cannot matter.</summary>
internal sealed class Polisher
{
    /// <summary>A step takes the cube of this in time, so larger problems are left to evolution.</summary>
    private const int MostColumns = 200;

    private const int MostIterations = 600;
    private const int MostRestorations = 6;

    /// <summary>Progress is judged once in this many iterations.</summary>
    private const int Stride = 6;

    /// <summary>A descent that closes less of its gap to the best known in a stride is given up.</summary>
    private const double LeastProgress = 0.01;

    private readonly AlgorithmContext context;
    private readonly Differentiator differentiator;
    private LevenbergMarquardt? descent;

    private Polisher(AlgorithmContext context, Differentiator differentiator) =>
        (this.context, this.differentiator) = (context, differentiator);

    /// <summary>Null if the problem has no derivatives, or nothing or too much to vary.</summary>
    public static Polisher? For(AlgorithmContext context)
    {
        var found = context.Problem is SmoothProblem smooth ? new DualDifferentiator(smooth, context.Box) : null;
        return found is { Columns: > 0 and <= MostColumns } ? new(context, found) : null;
    }

    /// <summary>
    /// Never returns anything worse than <paramref name="start"/>. The work is charged to the context.
    /// </summary>
    /// <param name="known">
    /// Optima found before: the best sets the bar, and there is no need to descend to one again.
    /// </param>
    [MethodImpl(Hot.Loop)]
    public Candidate Polish(Candidate start, EliteArchive known)
    {
        if (!start.Rank.Beats(Rank.Worst))
            return start;
        descent ??= new(differentiator, context.Problem.EqualityTolerance, differentiator.ListTerms(start.Genes));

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
