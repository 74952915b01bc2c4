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

    private readonly double[] normal = new double[width * width], reduced = new double[width * width];

    // L without its diagonal, by rows and by columns, with zeros outside the triangle; and that diagonal, inverted.
    private readonly double[] rows = new double[shared * width], columns = new double[shared * width];
    private readonly double[] inverseDiagonal = new double[shared], work = new double[width];
    private readonly double[] coupling = new double[ordered * width], pooledCoupling = new double[ordered * width];
    private readonly double[] inverseRoots = new double[ordered];
    private int[] residuals = [];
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
        Array.Clear(coupling);
        var count = 0;
        residuals = residuals.Length < model.Kinds.Length ? new int[model.Kinds.Length] : residuals;
        for (var term = 0; term < model.Kinds.Length; term++)
        {
            if (model.Kinds[term] != TermKind.Residual)
                continue;
            residuals[count++] = term * width;
            if (model.Owners[term] >= 0 && model.Row(term) is var row)
                PaddedVectors.Add(coupling.AsSpan(model.Owners[term] * width), row[shared], row);
        }

        PaddedVectors.SumOuter(normal, shared, width, model.Slopes, residuals.AsSpan(0, count));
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
        Array.Copy(normal, reduced, normal.Length);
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
            PaddedVectors.AddOuter(reduced, shared, -inverse, pooledCoupling.AsSpan(pool * width, width));
        }

        for (var column = 0; column < shared; column++)
        {
            for (var row = column; row < shared; row++)
                work[row] = reduced[row * width + column] + (row == column ? damping : 0);
            PaddedVectors.SubtractEach(work, rows.AsSpan(column * width, column), columns, column);
            if (!(work[column] > 0))
                return false;
            var inverse = inverseDiagonal[column] = 1 / Math.Sqrt(work[column]);
            for (var row = column + 1; row < shared; row++)
                rows[row * width + column] = columns[column * width + row] = work[row] * inverse;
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

        // Four entries are solved on their own, and then taken off all that follow.
        for (var first = 0; first < shared; first += 4)
        {
            var end = Math.Min(first + 4, shared);
            for (var row = first; row < end; row++)
            {
                var sum = vector[row];
                for (var column = first; column < row; column++)
                    sum -= rows[row * width + column] * vector[column];
                vector[row] = sum * inverseDiagonal[row];
            }

            for (var column = first; column < end && end < shared; column++)
                PaddedVectors.Subtract(vector, vector[column], columns.AsSpan(column * width, width), end);
        }
    }

    /// <summary>Applies L⁻ᵀ to such a vector.</summary>
    [MethodImpl(Hot.Loop)]
    public void Backward(double[] vector)
    {
        for (var row = shared - 1; row >= 0; row--)
        {
            var (value, first) = (vector[row] *= inverseDiagonal[row], row & ~3);
            for (var column = first; column < row; column++)
                vector[column] -= rows[row * width + column] * value;
            PaddedVectors.Subtract(vector, value, rows.AsSpan(row * width, first), 0);
        }

        for (var pool = 0; pool < pools; pool++)
        {
            var pull = PaddedVectors.Dot(pooledCoupling.AsSpan(pool * width, width), vector);
            vector[width + pool] = (vector[width + pool] - pull * inverseRoots[pool]) * inverseRoots[pool];
        }
    }
}
