using System.Runtime.CompilerServices;

namespace Atoll.Numerics.LeastSquares;

/// <summary>
/// For an objective that is no sum of squares: the curvature of its other terms and of its active constraints,
/// learned from step to step by Powell's damped BFGS update. With it, a step is one of sequential quadratic
/// programming.
/// </summary>
internal sealed class SecantCurvature(int shared, int width)
{
    /// <summary>For half the objective, like JᵀJ.</summary>
    public readonly double[] Matrix = new double[shared * width];

    private readonly double[] change = new double[width], product = new double[width];

    public void Reset(double diagonal)
    {
        Array.Clear(Matrix);
        for (var index = 0; index < shared; index++)
            Matrix[index * width + index] = diagonal;
    }

    /// <summary>stepᵀ M step.</summary>
    [MethodImpl(Hot.Loop)]
    public double Along(double[] step)
    {
        for (var row = 0; row < shared; row++)
            product[row] = PaddedVectors.Dot(Matrix.AsSpan(row * width, width), step);
        return PaddedVectors.Dot(product, step);
    }

    [MethodImpl(Hot.Loop)]
    public void Learn(Linearisation before, Linearisation after, double[] step, double[] multipliers)
    {
        Array.Clear(change);
        for (var term = 0; term < multipliers.Length; term++)
        {
            var weight = before.Kinds[term] == TermKind.Cost ? 0.5 : multipliers[term];
            if (weight == 0)
                continue;
            PaddedVectors.Add(change, weight, after.Row(term));
            PaddedVectors.Add(change, -weight, before.Row(term));
        }

        double expected = Along(step), seen = PaddedVectors.Dot(change, step);
        if (!(expected > 0) || !double.IsFinite(seen))
            return;

        // Lean towards the old curvature as far as it takes to keep the matrix positive definite.
        var trust = seen >= 0.2 * expected ? 1 : 0.8 * expected / (expected - seen);
        for (var index = 0; index < width; index++)
            change[index] = index < shared ? trust * change[index] + (1 - trust) * product[index] : 0;
        PaddedVectors.AddOuter(Matrix, shared, -1 / expected, product);
        PaddedVectors.AddOuter(Matrix, shared, 1 / PaddedVectors.Dot(change, step), change);
    }
}
