using System.Runtime.CompilerServices;
using Atoll.Evolution.Problems;
using Atoll.Numerics;

namespace Atoll.Mechanisms.Standard;

/// <summary>An unconstrained function of any number of variables, whose least value is 0.</summary>
/// <param name="shift">How far the function is moved along every axis.</param>
internal abstract class ScalableProblem(Box box, double shift) : SmoothProblem
{
    public override Box Box => box;

    public override double Cost => 10 + 2 * box.Dimension;

    /// <summary>Just above the rounding error of Ackley's and Griewank's functions.</summary>
    public override double Negligible => 1e-14;

    protected double Shift => shift;
}

internal sealed class Sphere(Box box, double shift) : ScalableProblem(box, shift)
{
    [MethodImpl(Hot.Loop)]
    public override void Evaluate<T, TTerms>(ReadOnlySpan<T> genes, ref TTerms terms)
    {
        foreach (ref readonly var gene in genes)
            terms.Residual(gene - Shift);
    }
}

/// <summary>Σ 100 (x[i+1] - x[i]²)² + (1 - x[i])².</summary>
internal sealed class Rosenbrock(Box box, double shift) : ScalableProblem(box, shift)
{
    [MethodImpl(Hot.Loop)]
    public override void Evaluate<T, TTerms>(ReadOnlySpan<T> genes, ref TTerms terms)
    {
        for (var index = 0; index + 1 < genes.Length; index++)
        {
            var x = genes[index] - Shift;
            terms.Residual(10 * (genes[index + 1] - Shift - x * x));
            terms.Residual(1 - x);
        }
    }
}

/// <summary>Σ x² + 10 (1 - cos 2πx), written as Σ x² + 20 sin² πx, which loses no digits near the optimum.</summary>
internal sealed class Rastrigin(Box box, double shift) : ScalableProblem(box, shift)
{
    [MethodImpl(Hot.Loop)]
    public override void Evaluate<T, TTerms>(ReadOnlySpan<T> genes, ref TTerms terms)
    {
        foreach (ref readonly var gene in genes)
        {
            var x = gene - Shift;
            terms.Residual(x);
            terms.Residual(Math.Sqrt(20) * T.SinCos(Math.PI * x).Sin);
        }
    }
}

/// <summary>20 - 20 exp(-0.2 √mean x²) + e - exp(mean cos 2πx).</summary>
internal sealed class Ackley(Box box, double shift) : ScalableProblem(box, shift)
{
    [MethodImpl(Hot.Loop)]
    public override void Evaluate<T, TTerms>(ReadOnlySpan<T> genes, ref TTerms terms)
    {
        T squares = 0, cosines = 0;
        foreach (ref readonly var gene in genes)
        {
            var x = gene - Shift;
            squares = T.MultiplyAdd(x, x, squares);
            cosines += T.SinCos(Math.Tau * x).Cos;
        }

        terms.Cost(20 * (1 - T.Exp(-0.2 * T.Sqrt(squares / genes.Length))));
        terms.Cost(Math.E * (1 - T.Exp(cosines / genes.Length - 1)));
    }
}

/// <summary>1 + Σ x[i]² / 4000 - Π cos(x[i] / √i), with i counted from 1.</summary>
internal sealed class Griewank(Box box, double shift) : ScalableProblem(box, shift)
{
    [MethodImpl(Hot.Loop)]
    public override void Evaluate<T, TTerms>(ReadOnlySpan<T> genes, ref TTerms terms)
    {
        T product = 1;
        for (var index = 0; index < genes.Length; index++)
        {
            var x = genes[index] - Shift;
            terms.Residual(1 / Math.Sqrt(4000) * x);
            product *= T.SinCos(1 / Math.Sqrt(index + 1) * x).Cos;
        }

        terms.Cost(1 - product);
    }
}
