using Atoll.Evolution.Problems;
using Atoll.Numerics;

namespace Atoll.Evolution;

/// <summary>What a <see cref="ScalarProblem"/> and a <see cref="SimdProblem"/> have in common.</summary>
/// <remarks>
/// A problem's functions are called from several threads at once, and only at points within the bounds. A point at
/// which any of them gives NaN or an infinite objective ranks below all others and is never returned. If one throws,
/// the search ends and <see cref="Archipelago.Solve"/> throws that same exception.
/// </remarks>
public abstract class OptimisationProblem
{
    private readonly Box box;

    private protected OptimisationProblem(IEnumerable<(double Lower, double Upper)> bounds)
    {
        ArgumentNullException.ThrowIfNull(bounds);
        box = new(bounds.Select(bound => new Gene(bound.Lower, bound.Upper)));
        if (box.Dimension == 0)
            throw new ArgumentException("A problem needs bounds for at least one variable.", nameof(bounds));

        // Reflection at a bound doubles it, and that must not overflow.
        foreach (var (index, (lower, upper, _)) in box.Genes.Index())
        {
            if (!(lower <= upper && double.IsFinite(2 * upper - 2 * lower)))
            {
                throw new ArgumentException(
                    $"Bounds {index} are ({lower}, {upper}), but must be finite, the lower first.", nameof(bounds));
            }
        }
    }

    /// <summary>Seek the largest objective rather than the least.</summary>
    public bool Maximise { get; init; }

    /// <summary>How far from zero an equality may be and still hold. The default is 1e-4.</summary>
    public double EqualityTolerance
    {
        get;
        init => field = value > 0 && double.IsFinite(value)
            ? value
            : throw new ArgumentOutOfRangeException(nameof(EqualityTolerance), value, "It must be finite and above 0.");
    } = 1e-4;

    private protected abstract bool HasEqualities { get; }

    internal Problem ToProblem() => new ProblemAdapter(this);

    /// <summary>
    /// Gives the objective, in the user's own sense, and every constraint to <paramref name="totals"/>.
    /// </summary>
    private protected abstract void Evaluate(ReadOnlySpan<Lanes> genes, ref TermSums<Lanes> totals);

    private sealed class ProblemAdapter(OptimisationProblem source) : Problem
    {
        public override Box Box => source.box;

        public override bool Maximises => source.Maximise;

        public override double EqualityTolerance => source.HasEqualities ? source.EqualityTolerance : 0;

        /// <summary>
        /// Unknown, so taken to be high: epochs are then short, and a slow function can still be cancelled.
        /// </summary>
        public override double Cost => 1000;

        public override Scores Score(ReadOnlySpan<Lanes> genes)
        {
            var totals = default(TermSums<Lanes>);
            source.Evaluate(genes, ref totals);
            return new(Maximises ? -totals.Objective : totals.Objective, totals.Violation, totals.Mismatch);
        }
    }
}
