using System.Runtime.CompilerServices;

namespace Atoll.Numerics.LeastSquares;

/// <summary>
/// The Cholesky factor L of the damped normal matrix JᵀJ + curvature + λI. The ordered unknowns touch only the shared
/// ones, so the matrix is an arrow, and eliminating them first takes time in step with their number.
/// </summary>
internal sealed class ArrowFactor(int shared, int ordered, int width)
{
    /// <summary>The damped diagonal of the ordered unknowns.</summary>
    public readonly double[] Stiffness = new double[ordered];

    private readonly double[] normal = new double[shared * width], lower = new double[shared * width];
    private readonly double[] coupling = new double[ordered * width], pooledCoupling = new double[ordered * width];
    private readonly double[] inverseRoots = new double[ordered];
    private int pools;

    /// <summary>The largest entry on the diagonal of JᵀJ.</summary>
    public double Scale { get; private set; }

    /// <summary>A row of JᵀJ for an ordered unknown: its shared entries, then its diagonal.</summary>
    [MethodImpl(Hot.Inline)]
    public ReadOnlySpan<double> Coupling(int index) => coupling.AsSpan(index * width, width);

    /// <param name="curvature">Added to the shared block, or empty.</param>
    [MethodImpl(Hot.Loop)]
    public void Gather(Linearisation model, double[] curvature)
    {
        Array.Clear(normal);
        Array.Clear(coupling);
        for (var term = 0; term < model.Kinds.Length; term++)
        {
            if (model.Kinds[term] != TermKind.Residual)
                continue;
            var row = model.Row(term);
            PaddedVectors.AddOuter(normal, shared, 1, row);
            if (model.Owners[term] >= 0)
                PaddedVectors.Add(coupling.AsSpan(model.Owners[term] * width), row[shared], row);
        }

        Scale = 0;
        for (var index = 0; index < shared; index++)
            Scale = Real.Max(normal[index * width + index], Scale).Value;
        PaddedVectors.Add(normal, 1, curvature);
    }

    /// <returns>False if rounding has left the matrix without a factor; more damping mends that.</returns>
    [MethodImpl(Hot.Loop)]
    public bool Factor(double damping, OrderedPools chain)
    {
        pools = chain.Count;
        Array.Copy(normal, lower, normal.Length);
        Array.Clear(pooledCoupling);
        Array.Clear(inverseRoots);
        for (var index = 0; index < ordered; index++)
        {
            Stiffness[index] = Coupling(index)[shared] + damping / ordered;
            inverseRoots[chain.PoolOf[index]] += Stiffness[index];
            PaddedVectors.Add(pooledCoupling.AsSpan(chain.PoolOf[index] * width), 1, Coupling(index));
        }

        for (var pool = 0; pool < pools; pool++)
        {
            var inverse = chain.Pinned[pool] ? 0 : 1 / inverseRoots[pool];
            inverseRoots[pool] = Math.Sqrt(inverse);
            pooledCoupling[pool * width + shared] = 0;
            PaddedVectors.AddOuter(lower, shared, -inverse, pooledCoupling.AsSpan(pool * width, width));
        }

        // The diagonal is stored inverted.
        for (var row = 0; row < shared; row++)
        {
            for (var column = 0; column <= row; column++)
            {
                var sum = lower[row * width + column] + (row == column ? damping : 0);
                for (var inner = 0; inner < column; inner++)
                    sum -= lower[row * width + inner] * lower[column * width + inner];
                if (row == column && !(sum > 0))
                    return false;
                lower[row * width + column] = row == column ? 1 / Math.Sqrt(sum) : sum * lower[column * width + column];
            }
        }

        return true;
    }

    /// <summary>Applies L⁻¹ to a vector of shared entries followed by one entry for each pool.</summary>
    [MethodImpl(Hot.Loop)]
    public void Forward(double[] vector)
    {
        for (var pool = 0; pool < pools; pool++)
        {
            var value = vector[width + pool] *= inverseRoots[pool];
            if (value != 0)
                PaddedVectors.Add(vector, -value * inverseRoots[pool], pooledCoupling.AsSpan(pool * width, width));
        }

        for (var row = 0; row < shared; row++)
        {
            var sum = vector[row];
            for (var column = 0; column < row; column++)
                sum -= lower[row * width + column] * vector[column];
            vector[row] = sum * lower[row * width + row];
        }
    }

    /// <summary>Applies L⁻ᵀ to such a vector.</summary>
    [MethodImpl(Hot.Loop)]
    public void Backward(double[] vector)
    {
        for (var row = shared - 1; row >= 0; row--)
        {
            var value = vector[row] *= lower[row * width + row];
            for (var column = 0; column < row; column++)
                vector[column] -= lower[row * width + column] * value;
        }

        for (var pool = 0; pool < pools; pool++)
        {
            var pull = PaddedVectors.Dot(pooledCoupling.AsSpan(pool * width, width), vector);
            vector[width + pool] = (vector[width + pool] - pull * inverseRoots[pool]) * inverseRoots[pool];
        }
    }
}
