using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Atoll.Evolution.Problems;
using Atoll.Numerics;

namespace Atoll.Evolution;

/// <summary>
/// A problem whose functions score eight points at a time: element i of their argument holds variable i of all
/// eight. No lane's result may depend on another lane. It runs on any processor, with or without AVX-512.
/// </summary>
/// <param name="bounds">One pair for each variable. Equal bounds fix it.</param>
/// <param name="objective">Minimised, unless <see cref="OptimisationProblem.Maximise"/> is set.</param>
public sealed class SimdProblem(
    IEnumerable<(double Lower, double Upper)> bounds,
    Func<ReadOnlySpan<Vector512<double>>, Vector512<double>> objective)
    : OptimisationProblem(bounds)
{
    private readonly Func<ReadOnlySpan<Vector512<double>>, Vector512<double>> objective =
        objective ?? throw new ArgumentNullException(nameof(objective));

    /// <inheritdoc cref="ScalarProblem.MoreObjectives"/>
    public IReadOnlyList<Func<ReadOnlySpan<Vector512<double>>, Vector512<double>>> MoreObjectives { get; init; } = [];

    /// <inheritdoc cref="ScalarProblem.Inequalities"/>
    public IReadOnlyList<Func<ReadOnlySpan<Vector512<double>>, Vector512<double>>> Inequalities { get; init; } = [];

    /// <inheritdoc cref="ScalarProblem.Equalities"/>
    public IReadOnlyList<Func<ReadOnlySpan<Vector512<double>>, Vector512<double>>> Equalities { get; init; } = [];

    private protected override bool HasEqualities => Equalities.Count > 0;

    private protected override int Objectives => 1 + MoreObjectives.Count;

    private protected override void Evaluate(
        ReadOnlySpan<Lanes> values, int count, Span<Lanes> objectives, ref TermSums<Lanes> totals)
    {
        var points = MemoryMarshal.Cast<Lanes, Vector512<double>>(values);
        objectives[0] = new(objective(points));
        for (var index = 0; index < MoreObjectives.Count; index++)
            objectives[1 + index] = new(MoreObjectives[index](points));
        for (var index = 0; index < Inequalities.Count; index++)
            totals.AtMostZero(new(Inequalities[index](points)));
        for (var index = 0; index < Equalities.Count; index++)
            totals.Zero(new(Equalities[index](points)));
    }
}
