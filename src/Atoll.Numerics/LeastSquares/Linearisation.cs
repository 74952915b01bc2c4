using System.Runtime.CompilerServices;

namespace Atoll.Numerics.LeastSquares;

internal enum TermKind
{
    /// <summary>Its square is part of the objective.</summary>
    Residual,

    /// <summary>It is itself part of the objective.</summary>
    Cost,
    AtMostZero,
    Zero,
}

/// <summary>
/// The terms of a problem and their slopes at one point. The unknowns are <see cref="Shared"/> ones that any term may
/// depend on, and a chain of <see cref="Ordered"/> ones of which each term depends on one at most. A row holds the
/// shared slopes and then that single ordered slope; a step holds a row's width of shared values, then the chain.
/// </summary>
internal sealed class Linearisation(int shared, int ordered, TermKind[] kinds, int[] owners)
{
    public readonly int Shared = shared, Ordered = ordered;
    public readonly int Width = PaddedVectors.Padded(shared + (ordered > 0 ? 1 : 0));
    public readonly TermKind[] Kinds = kinds;

    /// <summary>The ordered unknown that each term depends on, or -1.</summary>
    public readonly int[] Owners = owners;
    public readonly double[] Values = new double[kinds.Length];
    public readonly double[] Slopes = new double[kinds.Length * PaddedVectors.Padded(shared + (ordered > 0 ? 1 : 0))];

    /// <summary>
    /// What the problem knows of its second derivatives beyond JᵀJ, for half the objective: a row for each shared
    /// unknown, or empty.
    /// </summary>
    public double[] Curvature { get; init; } = [];

    public int StepLength => Width + PaddedVectors.Padded(Ordered);

    [MethodImpl(Hot.Inline)]
    public ReadOnlySpan<double> Row(int term) => Slopes.AsSpan(term * Width, Width);

    /// <summary>How much a term changes along a step, to first order.</summary>
    [MethodImpl(Hot.Inline)]
    public double Change(int term, double[] step) =>
        PaddedVectors.Dot(Row(term), step)
        + (Owners[term] < 0 ? 0 : Slopes[term * Width + Shared] * step[Width + Owners[term]]);

    [MethodImpl(Hot.Loop)]
    public double CurvatureAlong(double[] step)
    {
        var sum = 0.0;
        for (var row = 0; row * Width < Curvature.Length; row++)
            sum += step[row] * PaddedVectors.Dot(Curvature.AsSpan(row * Width, Width), step);
        return sum;
    }

    /// <summary>The objective and the summed violation that these values of the terms would give.</summary>
    [MethodImpl(Hot.Loop)]
    public (double Objective, double Violation) SumTerms(double[] values, double equalityTolerance)
    {
        double objective = 0, violation = 0;
        for (var term = 0; term < values.Length; term++)
        {
            var value = values[term];
            objective += Kinds[term] == TermKind.Residual ? value * value : Kinds[term] == TermKind.Cost ? value : 0;
            var excess = Kinds[term] == TermKind.Zero ? Math.Abs(value) - equalityTolerance : value;
            violation += Kinds[term] < TermKind.AtMostZero || excess <= 0 ? 0 : excess;
        }

        return (objective, violation);
    }
}
