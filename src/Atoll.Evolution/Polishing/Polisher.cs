using System.Runtime.CompilerServices;
using Atoll.Evolution.Algorithms;
using Atoll.Evolution.Outputs;
using Atoll.Evolution.Problems;
using Atoll.Numerics;

namespace Atoll.Evolution.Polishing;

/// <summary>
/// Takes a candidate to the bottom of its basin, and gives up early on one that cannot matter. Whole-numbered genes are
/// held in a descent, and then moved one at a time with a descent after each move.
/// </summary>
internal sealed class Polisher(AlgorithmContext context, DescentPool descents)
{
    /// <summary>Steps back onto the constraints, at the end of a descent.</summary>
    public const int MostRestorations = 6;

    private const int MostIterations = 600;

    /// <summary>So that many whole-numbered genes cannot make one polishing last for minutes.</summary>
    private const int MostMoves = 200;

    /// <summary>Of one polishing of a user's own problem, which holds up checkpoints while it lasts.</summary>
    private const double MostNanoseconds = 2e9;

    /// <summary>A descent that closes less of its gap to the best known in a stride is given up.</summary>
    private const double LeastProgress = 0.01;

    private readonly bool isSlow = context.Journal is not null;
    private readonly int[] wholeGenes =
    [
        .. Enumerable.Range(0, context.Box.Dimension)
            .Where(gene => context.Box[gene] is { Kind: GeneKind.Whole, Width: > 0 }),
    ];

    // Of one polishing: the island's evaluations at its start and where it is to pause, and how many more it may pass
    // through. For a slow problem, those must all be in the journal for it to be retraced.
    private long began, pauseAt, room;
    private bool isPaused;

    /// <summary>Progress is judged once in this many iterations.</summary>
    private int Stride => isSlow ? 3 : 6;

    /// <summary>Points that are only retraced cost nothing, so nothing stops a slow polishing among them.</summary>
    private bool HasSpent => isSlow && context.Evaluations > began;

    /// <summary>
    /// Never returns anything worse than <paramref name="start"/>. The work is charged to the context.
    /// </summary>
    /// <param name="known">
    /// Optima found before: the best sets the bar, and there is no need to descend to one again.
    /// </param>
    /// <param name="epochEnd">The island's evaluations at which a slow problem's polishing pauses.</param>
    /// <returns>Null if it has paused. The same call then carries on.</returns>
    public Candidate? Polish(Candidate start, EliteArchive known, long epochEnd = long.MaxValue)
    {
        if (!start.Rank.Beats(Rank.Worst))
            return start;
        (began, pauseAt, isPaused) = (context.Evaluations, epochEnd, false);
        room = context.Journal?.CapacityFor(context.Journal.Ask(start.Genes).Length) / 2 ?? RoomInTime();
        var end = Descend(start, known);
        var isWorthMoves = wholeGenes.Length > 0 && known.HasRoomFor(end)
            && !(isSlow && known.Members is [var best, ..] && best.Rank.Beats(end.Rank));
        if (isWorthMoves)
            end = MoveWholeGenes(end, known);
        return isPaused ? null : end;
    }

    /// <summary>A move that gains is made again at twice the length, until no single step gains.</summary>
    private Candidate MoveWholeGenes(Candidate best, EliteArchive known)
    {
        var (length, failures, directions) = (1.0, 0, 2 * wholeGenes.Length);
        for (int move = 0, direction = 0; move < MostMoves && failures < directions && room > 0 && !Pauses(); move++)
        {
            var (gene, genes) = (wholeGenes[direction / 2], best.Genes.ToArray());
            var from = Math.Round(genes[gene]);
            genes[gene] = Math.Round(context.Box[gene].Confine(from + (direction % 2 == 0 ? length : -length)));
            var moved = genes[gene] == from ? best : Descend(context.Evaluate(genes), known);
            if (moved.Rank.Beats(best.Rank))
                (best, length, failures) = (moved, 2 * length, 0);
            else if (length > 1)
                length = 1;
            else
                (direction, failures) = ((direction + 1) % directions, failures + 1);
        }

        return best;
    }

    private long RoomInTime() => context.Problem is OutputProblem own
        ? (long)Math.Max(3, MostNanoseconds / own.StepCost) * (context.Box.Dimension + 2)
        : long.MaxValue;

    private bool Pauses() => isPaused |= HasSpent && context.Evaluations >= pauseAt && context.EvaluationsLeft > 0;

    private Candidate Descend(Candidate start, EliteArchive known)
    {
        if (!start.Rank.Beats(Rank.Worst) || context.Journal?.Ask(start.Genes) is [])
            return start;
        var descent = descents.Borrow(start.Genes, context);
        var end = Descend(descent, start, known);
        descents.Return(descent);
        return end;
    }

    [MethodImpl(Hot.Loop)]
    private Candidate Descend(LevenbergMarquardt descent, Candidate start, EliteArchive known)
    {
        // One evaluation is kept back to score the result as any other candidate is scored.
        var allowance = isSlow ? room : Math.Min(room, context.EvaluationsLeft - 1 - descent.IterationCost);
        if (allowance < descent.IterationCost)
            return start;

        // A step that is too long costs a slow problem two evaluations, and each halving of it several such steps.
        descent.Begin(start.Genes, firstDamping: isSlow ? 0.1 : 1e-4);
        var earlier = descent.Rank;
        for (var iteration = 1; iteration <= MostIterations && descent.Evaluations <= allowance; iteration++)
        {
            // What is left of the budget is for getting back onto the constraints.
            if ((HasSpent && context.EvaluationsLeft < 3 * descent.IterationCost) || Pauses() || !descent.Iterate())
                break;

            // A slow problem's stride is too short to have found a step's length in.
            if (iteration % Stride != 0 || (isSlow && descent.Rank == earlier))
                continue;
            var ifFeasible = descent.Rank with { Violation = 0 };
            if (HasStalled(earlier, descent.Rank, known) || known.Covers(descent.Genes, ifFeasible))
                break;
            earlier = descent.Rank;
        }

        for (var attempt = 0; attempt < MostRestorations && !descent.Rank.Feasible && !isPaused; attempt++)
        {
            if ((!isSlow && descent.Evaluations > allowance) || !descent.Restore())
                break;
        }

        room -= descent.Evaluations;
        context.Charge(isSlow ? 0 : descent.Evaluations);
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
            || gain <= (isSlow ? 1e-7 : 1e-9) * Math.Abs(now.Objective)
                + LeastProgress * Math.Max(0, now.Objective - bar);
    }
}
