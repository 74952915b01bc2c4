using System.Runtime.CompilerServices;
using Atoll.Evolution.Problems;
using Atoll.Numerics;

namespace Atoll.Mechanisms.Standard;

/// <summary>
/// A problem of the CEC 2006 suite (Liang et al.). The constraints are left unscaled, as everyone else runs them.
/// </summary>
internal abstract class ConstrainedProblem(Box box) : SmoothProblem
{
    /// <summary>How far the suite lets an equality be missed.</summary>
    protected const double SuiteTolerance = 1e-4;

    public override Box Box => box;

    public override double Cost => 10 + 2 * box.Dimension;

    [MethodImpl(Hot.Inline)]
    protected static T Square<T>(T value) where T : struct, IReal<T> => value * value;

    [MethodImpl(Hot.Inline)]
    protected static T Cube<T>(T value) where T : struct, IReal<T> => value * value * value;
}

internal sealed class G01(Box box) : ConstrainedProblem(box)
{
    [MethodImpl(Hot.Loop)]
    public override void Evaluate<T, TTerms>(ReadOnlySpan<T> genes, ref TTerms terms)
    {
        for (var index = 0; index < genes.Length; index++)
            terms.Cost(index < 4 ? 5 * (genes[index] - Square(genes[index])) : -genes[index]);
        terms.AtMostZero(2 * (genes[0] + genes[1]) + genes[9] + genes[10] - 10);
        terms.AtMostZero(2 * (genes[0] + genes[2]) + genes[9] + genes[11] - 10);
        terms.AtMostZero(2 * (genes[1] + genes[2]) + genes[10] + genes[11] - 10);
        for (var index = 0; index < 3; index++)
            terms.AtMostZero(genes[9 + index] - 8 * genes[index]);
        for (var index = 0; index < 3; index++)
            terms.AtMostZero(genes[9 + index] - 2 * genes[3 + 2 * index] - genes[4 + 2 * index]);
    }
}

internal sealed class G06(Box box) : ConstrainedProblem(box)
{
    [MethodImpl(Hot.Loop)]
    public override void Evaluate<T, TTerms>(ReadOnlySpan<T> genes, ref TTerms terms)
    {
        T x1 = genes[0], x2 = genes[1];
        terms.Cost(Cube(x1 - 10) + Cube(x2 - 20));
        terms.AtMostZero(100 - Square(x1 - 5) - Square(x2 - 5));
        terms.AtMostZero(Square(x1 - 6) + Square(x2 - 5) - 82.81);
    }
}

internal sealed class G09(Box box) : ConstrainedProblem(box)
{
    [MethodImpl(Hot.Loop)]
    public override void Evaluate<T, TTerms>(ReadOnlySpan<T> genes, ref TTerms terms)
    {
        T x1 = genes[0], x2 = genes[1], x3 = genes[2], x4 = genes[3], x5 = genes[4], x6 = genes[5], x7 = genes[6];
        terms.Cost(Square(x1 - 10) + 5 * Square(x2 - 12) + Square(x3 * x3) + 3 * Square(x4 - 11));
        terms.Cost(10 * Square(Cube(x5)) + 7 * x6 * x6 + Square(x7 * x7) - 4 * x6 * x7 - 10 * x6 - 8 * x7);
        terms.AtMostZero(2 * x1 * x1 + 3 * Square(x2 * x2) + x3 + 4 * x4 * x4 + 5 * x5 - 127);
        terms.AtMostZero(7 * x1 + 3 * x2 + 10 * x3 * x3 + x4 - x5 - 282);
        terms.AtMostZero(23 * x1 + x2 * x2 + 6 * x6 * x6 - 8 * x7 - 196);
        terms.AtMostZero(4 * x1 * x1 + x2 * x2 - 3 * x1 * x2 + 2 * x3 * x3 + 5 * x6 - 11 * x7);
    }
}

internal sealed class G11(Box box) : ConstrainedProblem(box)
{
    public override double EqualityTolerance => SuiteTolerance;

    [MethodImpl(Hot.Loop)]
    public override void Evaluate<T, TTerms>(ReadOnlySpan<T> genes, ref TTerms terms)
    {
        terms.Residual(genes[0]);
        terms.Residual(genes[1] - 1);
        terms.Zero(genes[1] - Square(genes[0]));
    }
}

internal sealed class G13(Box box) : ConstrainedProblem(box)
{
    public override double EqualityTolerance => SuiteTolerance;

    [MethodImpl(Hot.Loop)]
    public override void Evaluate<T, TTerms>(ReadOnlySpan<T> genes, ref TTerms terms)
    {
        T x1 = genes[0], x2 = genes[1], x3 = genes[2], x4 = genes[3], x5 = genes[4];
        terms.Cost(T.Exp(x1 * x2 * x3 * x4 * x5));
        terms.Zero(x1 * x1 + x2 * x2 + x3 * x3 + x4 * x4 + x5 * x5 - 10);
        terms.Zero(x2 * x3 - 5 * x4 * x5);
        terms.Zero(Cube(x1) + Cube(x2) + 1);
    }
}
