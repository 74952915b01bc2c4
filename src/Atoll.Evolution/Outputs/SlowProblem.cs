using Atoll.Evolution.Problems;
using Atoll.Numerics;

namespace Atoll.Evolution.Outputs;

/// <summary>
/// A problem whose every point is dear, such as a simulation. Islands ask for one at a time through a
/// <see cref="PointJournal"/>, and polish by finite differences.
/// </summary>
internal abstract class SlowProblem(IReadOnlyList<VariableDomain> domains, int objectives, bool maximises)
    : OutputProblem(domains, objectives, maximises)
{
    public const int MostConstraints = 1000;

    /// <summary>Of a finite difference, as a share of the variable's range.</summary>
    public abstract double DifferenceStep { get; }

    /// <summary>Any thread may ask. An exception ends the search.</summary>
    /// <param name="answered">The values of a point that had an answer before, if there is one.</param>
    /// <returns>
    /// The objectives, minimised, and then constraints that must be at most 0, all finite; or nothing if the point
    /// failed.
    /// </returns>
    public abstract double[] Ask(double[] values, double[]? answered = null);

    public sealed override Scores Score(ReadOnlySpan<Lanes> genes, int count, Span<Lanes> minimised) =>
        throw new NotSupportedException("A slow problem is asked for one point at a time.");
}
