using Atoll.Evolution.Polishing;
using Atoll.Evolution.Problems;
using Atoll.Mechanisms.Layouts;
using Atoll.Numerics;
using Atoll.Numerics.LeastSquares;

namespace Atoll.Mechanisms.Fitting;

/// <summary>
/// Takes linkages down to the bottom of their basins, and gives up on those that will not get low enough.
/// </summary>
internal sealed class LayoutDescent(LayoutFit fit)
{
    /// <summary>Progress is judged once in this many steps that succeed, or twice as many that are tried.</summary>
    private const int Stride = 3;

    /// <summary>A descent goes on while this many more strides like the last would take it under the bar.</summary>
    private const double Horizon = 6;

    /// <summary>A stride that gains less than this share of the objective ends a descent.</summary>
    private const double CoarseGain = 3e-3, FineGain = 3e-5;

    private const double FirstDamping = 1e-6;

    private const int MostIterations = 160, MostRestorations = 5;

    /// <summary>The solvers that are kept for reuse hold at most this many slopes, of 16 bytes each.</summary>
    private const int MostSlopes = 2_000_000;

    private readonly Dictionary<(int Genes, int Shared, int Terms), Solver> solvers = [];
    private long slopes;

    /// <summary>Made by the last descent.</summary>
    public long Evaluations { get; private set; }

    /// <param name="bar">The merit that it must get under to be of use.</param>
    /// <returns>Where it ended, and the merit there; null if the start has none.</returns>
    public (LayoutCandidate Candidate, Rank Merit)? Run(
        LayoutProblem problem, LayoutCandidate start, FigureWeights weights, FitResolution resolution, double bar,
        long allowance)
    {
        var genes = fit.Prepare(problem, start, weights, resolution);
        var method = SolverFor(problem, genes);
        method.Begin(genes, FirstDamping);
        Evaluations = method.Evaluations;
        if (!double.IsFinite(method.Rank.Objective + method.Rank.Violation))
            return null;

        var (earlier, leastGain) = (method.Rank, resolution == FitResolution.Coarse ? CoarseGain : FineGain);
        var left = MostIterations * FitResolution.Coarse.Poses / resolution.Poses;
        for (int tried = 0, taken = 0; left > 0 && method.Evaluations < allowance; left--)
        {
            var before = method.Rank;
            if (!method.Iterate())
                break;
            (tried, taken) = (tried + 1, taken + (method.Rank == before ? 0 : 1));
            if (taken < Stride && tried < 2 * Stride)
                continue;
            if (HasStalled(earlier, method.Rank, bar, leastGain) || method.Rank.Objective < 1e-6 * problem.Negligible)
                break;
            (earlier, tried, taken) = (method.Rank, 0, 0);
        }

        for (var attempt = 0; attempt < MostRestorations && !method.Rank.Feasible && method.Rank.Objective < bar;
            attempt++)
        {
            if (!method.Restore())
                break;
        }

        Evaluations = method.Evaluations;
        return (fit.Decode(method.Genes), method.Rank);
    }

    private static bool HasStalled(Rank earlier, Rank now, double bar, double leastGain)
    {
        if (earlier.Violation > 1e-3 && now.Violation < 0.5 * earlier.Violation && now.Objective < bar)
            return false;
        var gain = Real.Log(earlier.Objective / now.Objective).Value;
        return !(gain > leastGain) || (now.Objective > bar && Horizon * gain < Real.Log(now.Objective / bar).Value);
    }

    private LevenbergMarquardt SolverFor(LayoutProblem problem, double[] genes)
    {
        var shape = (genes.Length, fit.SharedGenes.Length, fit.Terms.Count);
        if (!solvers.TryGetValue(shape, out var solver))
        {
            if ((slopes += fit.Terms.Count * PaddedVectors.Padded(fit.Columns)) > MostSlopes)
            {
                solvers.Clear();
                slopes = 0;
            }

            var model = fit.ListTerms(genes);
            solvers[shape] = solver = new(new(fit, problem.EqualityTolerance, model), model);
        }

        for (var term = 0; term < fit.Terms.Count; term++)
            (solver.Model.Kinds[term], solver.Model.Owners[term]) = fit.Terms[term];
        return solver.Method;
    }

    /// <param name="Model">Its kinds and owners are those that the method goes by.</param>
    private sealed record Solver(LevenbergMarquardt Method, Linearisation Model);
}
