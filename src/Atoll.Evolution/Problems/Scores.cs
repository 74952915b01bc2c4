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
    public Ranks Rank(double equalityTolerance) => new(Objective, Violation + Lanes.Max(Mismatch - equalityTolerance, 0));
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

/// <summary>One candidate under Deb's rules; see <see cref="Ranks"/>. The better one sorts first.</summary>
internal readonly record struct Rank(double Objective, double Violation) : IComparable<Rank>
{
    /// <summary>An empty place, or a candidate whose score is not a finite number.</summary>
    public static Rank Worst => new(double.PositiveInfinity, double.PositiveInfinity);

    public bool Feasible => Violation == 0;

    [MethodImpl(Hot.Inline)]
    public bool Beats(Rank other) =>
        Violation < other.Violation || (Violation == other.Violation && Objective < other.Objective);

    /// <summary>Whether this is better by more than a <paramref name="share"/> of the other's violation or objective.</summary>
    public bool GainsOn(Rank other, double share) => other.Feasible
        ? Feasible && Objective < other.Objective - share * Math.Abs(other.Objective)
        : Violation < (1 - share) * other.Violation;

    public int CompareTo(Rank other) => Beats(other) ? -1 : other.Beats(this) ? 1 : 0;
}
