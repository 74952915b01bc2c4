using System.Runtime.CompilerServices;
using Atoll.Numerics;

namespace Atoll.Evolution.Problems;

/// <summary>What a problem says of eight candidates.</summary>
/// <param name="objective">To be minimised.</param>
/// <param name="violation">The sum by which the inequalities are broken; zero if all hold.</param>
/// <param name="mismatch">The largest miss of an equality, kept apart so that its tolerance can change.</param>
internal readonly struct Scores(Lanes objective, Lanes violation, Lanes mismatch)
{
    public readonly Lanes Objective = objective;
    public readonly Lanes Violation = violation;
    public readonly Lanes Mismatch = mismatch;

    [MethodImpl(Hot.Inline)]
    public Ranks Rank(double equalityTolerance) =>
        new(Objective, Violation + Lanes.Max(Mismatch - equalityTolerance, 0));
}

/// <summary>
/// Eight candidates under Deb's rules: a feasible one beats an infeasible one, two feasible ones go by objective,
/// and two infeasible ones by violation.
/// </summary>
internal readonly struct Ranks(Lanes objective, Lanes violation)
{
    public readonly Lanes Objective = objective;
    public readonly Lanes Violation = violation;

    [MethodImpl(Hot.Inline)]
    public Mask Beats(in Ranks other) =>
        (Violation < other.Violation) | (Lanes.Equal(Violation, other.Violation) & (Objective < other.Objective));
}
