using Atoll.Evolution.Outputs;
using Atoll.Evolution.Problems;
using Atoll.Evolution.Runs;

namespace Atoll.Evolution;

/// <summary>The best point of a search: the best feasible one, or failing that the least infeasible.</summary>
public sealed class OptimisationResult
{
    internal OptimisationResult(RunOutcome outcome, OutputProblem problem, long seed)
    {
        var best = outcome.Archives[0] is [var first, ..] && first.Rank != Rank.Worst ? first : null;
        Variables = best is null ? [] : problem.ValuesOf(best.Genes);
        Objective = problem.InOwnSense(best?.Rank.Objective ?? double.NaN);
        Violation = best?.Rank.Violation ?? double.PositiveInfinity;
        Evaluations = outcome.Evaluations;
        Seed = seed;
        Front =
        [
            .. outcome.Archives[0].Where(member => problem.Objectives > 1 && member.Rank.Feasible).Select(member =>
                new FrontMember(problem.ValuesOf(member.Genes), [.. member.Outputs!.Select(problem.InOwnSense)])),
        ];
    }

    /// <summary>In the order of the bounds. Empty if no point had a finite score.</summary>
    public IReadOnlyList<double> Variables { get; }

    /// <summary>As the objective function gave it. NaN if no point had a finite score.</summary>
    public double Objective { get; }

    /// <summary>
    /// The sum of the inequalities' misses, plus the largest miss of an equality beyond its tolerance.
    /// </summary>
    public double Violation { get; }

    /// <summary>Every constraint holds.</summary>
    public bool Feasible => Violation == 0;

    /// <summary>
    /// With several objectives, the feasible points that no other beats on all of them, the best on the first objective
    /// first; that one is also this result's own point. Otherwise it is empty.
    /// </summary>
    public IReadOnlyList<FrontMember> Front { get; }

    /// <summary>How many points were scored.</summary>
    public long Evaluations { get; }

    /// <summary>Give this as <see cref="Archipelago.Seed"/> to repeat the search.</summary>
    public long Seed { get; }
}
