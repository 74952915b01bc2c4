using Atoll.Evolution.Algorithms;
using Atoll.Evolution.Outputs;
using Atoll.Evolution.Problems;

namespace Atoll.Evolution.Polishing;

/// <summary>
/// The working memory of a stage's descents. An island borrows it for one descent, so there is only as much as there
/// are threads, however many islands there are.
/// </summary>
internal sealed class DescentPool(Problem problem, Box box)
{
    /// <summary>A step takes the cube of this in time, so larger problems are left to evolution.</summary>
    public const int MostColumns = 200;

    private readonly Stack<LevenbergMarquardt> idle = [];

    /// <summary>Null if the problem has no derivatives, or nothing or too much to vary.</summary>
    public static DescentPool? For(Problem problem, Box box)
    {
        var columns = problem switch
        {
            SmoothProblem smooth => new DualDifferentiator(smooth, box).Columns,
            OutputProblem own when own is SlowProblem || own.NewModel() is not null =>
                box.Genes.Count(gene => gene is { Kind: GeneKind.Bounded, Width: > 0 }),
            _ => 0,
        };
        return columns is > 0 and <= MostColumns ? new(problem, box) : null;
    }

    /// <param name="start">A point that did not fail.</param>
    /// <param name="context">The island's, which only a user's own problem needs.</param>
    public LevenbergMarquardt Borrow(double[] start, AlgorithmContext? context = null)
    {
        LevenbergMarquardt? descent;
        lock (idle)
            idle.TryPop(out descent);
        descent ??= Create(start, context?.Journal);
        (descent.Differentiator as OutputDifferentiator)?.Aim = context!.Scorer!.Aim;
        return descent;
    }

    /// <summary>That of a slow problem belongs to its island and its start, and is not kept.</summary>
    public void Return(LevenbergMarquardt descent)
    {
        if (problem is SlowProblem)
            return;
        lock (idle)
            idle.Push(descent);
    }

    private LevenbergMarquardt Create(double[] start, PointJournal? journal)
    {
        Differentiator differentiator = problem switch
        {
            SlowProblem slow =>
                new OutputDifferentiator(new FiniteDifferences(slow, journal!, box, start), slow.Objectives, box),
            OutputProblem own => new OutputDifferentiator(own.NewModel()!, own.Objectives, box),
            _ => new DualDifferentiator((SmoothProblem)problem, box),
        };
        return new(differentiator, problem.EqualityTolerance, differentiator.ListTerms(start));
    }
}
