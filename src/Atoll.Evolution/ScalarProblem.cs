using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Atoll.Evolution.Problems;
using Atoll.Numerics;

namespace Atoll.Evolution;

/// <summary>A problem whose functions score one point at a time.</summary>
/// <param name="bounds">One pair for each variable. Equal bounds fix it.</param>
/// <param name="objective">Minimised, unless <see cref="OptimisationProblem.Maximise"/> is set.</param>
public sealed class ScalarProblem(
    IEnumerable<(double Lower, double Upper)> bounds, Func<ReadOnlySpan<double>, double> objective)
    : OptimisationProblem(bounds)
{
    private readonly Func<ReadOnlySpan<double>, double> objective = objective
        ?? throw new ArgumentNullException(nameof(objective));

    /// <summary>
    /// One or two more, in the same sense as the first, make the search one for their
    /// <see cref="OptimisationResult.Front"/>.
    /// </summary>
    public IReadOnlyList<Func<ReadOnlySpan<double>, double>> MoreObjectives { get; init; } = [];

    /// <summary>Each must be at most 0. Misses are added up as they are, so scale them alike.</summary>
    public IReadOnlyList<Func<ReadOnlySpan<double>, double>> Inequalities { get; init; } = [];

    /// <summary>Each must be 0, within <see cref="OptimisationProblem.EqualityTolerance"/>.</summary>
    public IReadOnlyList<Func<ReadOnlySpan<double>, double>> Equalities { get; init; } = [];

    private protected override bool HasEqualities => Equalities.Count > 0;

    private protected override int Objectives => 1 + MoreObjectives.Count;

    /// <summary>All functions of one point are called in a row, so that they can share work through a cache.</summary>
    [MethodImpl(Hot.Loop)]
    private protected override void Evaluate(
        ReadOnlySpan<Lanes> values, int count, Span<Lanes> objectives, ref TermSums<Lanes> totals)
    {
        var numbers = MemoryMarshal.Cast<Lanes, double>(values);
        var results = MemoryMarshal.Cast<Lanes, double>(objectives);
        var rented = ArrayPool<double>.Shared.Rent(values.Length);
        var point = rented.AsSpan(0, values.Length);
        results.Clear();
        for (var lane = 0; lane < count; lane++)
        {
            for (var gene = 0; gene < point.Length; gene++)
                point[gene] = numbers[gene * Lanes.Count + lane];
            results[lane] = objective(point);
            for (var index = 0; index < MoreObjectives.Count; index++)
                results[(1 + index) * Lanes.Count + lane] = MoreObjectives[index](point);
            var own = default(TermSums<Real>);
            for (var index = 0; index < Inequalities.Count; index++)
                own.AtMostZero(Inequalities[index](point));
            for (var index = 0; index < Equalities.Count; index++)
                own.Zero(Equalities[index](point));

            var here = Lanes.Equal(Lanes.Indices, lane);
            totals.Violation = Lanes.Select(here, own.Violation.Value, totals.Violation);
            totals.Mismatch = Lanes.Select(here, own.Mismatch.Value, totals.Mismatch);
        }

        ArrayPool<double>.Shared.Return(rented);
    }
}
