using Atoll.Evolution.Problems;

namespace Atoll.Evolution.Polishing;

/// <summary>
/// The working memory of a stage's descents. An island borrows it for one descent, so there is only as much as there
/// are threads, however many islands there are.
/// </summary>
internal sealed class DescentPool(SmoothProblem problem, Box box)
{
    /// <summary>A step takes the cube of this in time, so larger problems are left to evolution.</summary>
    public const int MostColumns = 200;

    private readonly Stack<LevenbergMarquardt> idle = [];

    /// <summary>Null if the problem has no derivatives, or nothing or too much to vary.</summary>
    public static DescentPool? For(Problem problem, Box box) =>
        problem is SmoothProblem smooth && new DualDifferentiator(smooth, box).Columns is > 0 and <= MostColumns
            ? new(smooth, box)
            : null;

    /// <param name="genes">Any, since the terms are the same for all.</param>
    public LevenbergMarquardt Borrow(double[] genes)
    {
        lock (idle)
        {
            if (idle.TryPop(out var descent))
                return descent;
        }

        var differentiator = new DualDifferentiator(problem, box);
        return new(differentiator, problem.EqualityTolerance, differentiator.ListTerms(genes));
    }

    public void Return(LevenbergMarquardt descent)
    {
        lock (idle)
            idle.Push(descent);
    }
}
