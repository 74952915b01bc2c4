using System.Buffers;
using Atoll.Evolution.Outputs;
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

    /// <summary>
    /// One for each variable, or none. A variable with a step above 0 takes only whole steps from its lower bound.
    /// </summary>
    public IReadOnlyList<double> Steps
    {
        get;
        init
        {
            ArgumentNullException.ThrowIfNull(value);
            if (value.Count > 0 && value.Count != box.Dimension)
                throw new ArgumentException($"There are {value.Count} for {box.Dimension} bounds.", nameof(Steps));
            foreach (var (index, step) in value.Index().Where(each => each.Item != 0))
            {
                if (!(step > 0 && double.IsFinite(step) && box[index].Width / step <= VariableDomain.MostSteps))
                {
                    throw new ArgumentException(
                        $"Step {index} is {step}, but must be 0, or finite and at least 1e-12 of its range.",
                        nameof(Steps));
                }
            }

            field = [.. value];
        }
    } = [];

    private protected abstract bool HasEqualities { get; }

    private protected abstract int Objectives { get; }

    internal OutputProblem ToProblem() => Objectives <= OutputProblem.MostObjectives
        ? new ProblemAdapter(this)
        : throw new ArgumentException($"There are {Objectives} objectives, but a front has at most three.");

    /// <summary>Gives each objective, in the user's own sense, and adds the constraints up.</summary>
    /// <param name="count">How many lanes are wanted.</param>
    private protected abstract void Evaluate(
        ReadOnlySpan<Lanes> values, int count, Span<Lanes> objectives, ref TermSums<Lanes> totals);

    private VariableDomain[] Domains() =>
    [
        .. box.Genes.Select(
            (gene, index) => new VariableDomain(new(gene.Lower, gene.Upper), Steps.ElementAtOrDefault(index))),
    ];

    private sealed class ProblemAdapter(OptimisationProblem source)
        : OutputProblem(source.Domains(), source.Objectives, source.Maximise)
    {
        public override double EqualityTolerance => source.HasEqualities ? source.EqualityTolerance : 0;

        /// <summary>
        /// Unknown, so taken to be high: epochs are then short, and a slow function can still be cancelled.
        /// </summary>
        public override double Cost => 1000;

        public override Scores Score(ReadOnlySpan<Lanes> genes, int count, Span<Lanes> minimised)
        {
            var totals = default(TermSums<Lanes>);
            var rented = ArrayPool<Lanes>.Shared.Rent(genes.Length);
            genes.CopyTo(rented);
            Decode(rented);
            source.Evaluate(rented.AsSpan(0, genes.Length), count, minimised[..Objectives], ref totals);
            ArrayPool<Lanes>.Shared.Return(rented);
            for (var axis = 0; Maximises && axis < Objectives; axis++)
                minimised[axis] = -minimised[axis];
            return new(minimised[0], totals.Violation, totals.Mismatch);
        }
    }
}
