using System.Runtime.CompilerServices;

namespace Atoll.Numerics.LeastSquares;

/// <summary>
/// Finds the point nearest to a start that keeps some linear inequalities, by Goldfarb and Idnani's dual method: the
/// caller adds broken ones, one at a time, and those that are no longer needed are dropped on the way.
/// </summary>
internal sealed class ActiveSet(int length, int capacity)
{
    public readonly int[] Labels = new int[capacity];
    public readonly double[] Multipliers = new double[capacity];

    // The active normals as Q R, with orthonormal rows in the basis.
    private readonly double[][] normals = new double[capacity][], basis = new double[capacity][];
    private readonly double[] triangle = new double[capacity * capacity], rates = new double[capacity];

    public int Count { get; set; }

    /// <summary>Moves <paramref name="point"/> until normal · point has fallen by <paramref name="excess"/>.</summary>
    /// <returns>False if the inequalities contradict one another.</returns>
    [MethodImpl(Hot.Loop)]
    public bool Add(int label, double[] normal, double excess, double[] point)
    {
        double multiplier = 0, size = PaddedVectors.Dot(normal, normal);
        while (Count < capacity)
        {
            var freedom = Orthogonalise(Count, normal);
            var full = freedom > 1e-22 * size ? excess / freedom : double.PositiveInfinity;
            var (step, blocker) = (full, -1);
            for (var row = Count - 1; row >= 0; row--)
            {
                var sum = triangle[row * capacity + Count];
                for (var column = row + 1; column < Count; column++)
                    sum -= triangle[row * capacity + column] * rates[column];
                rates[row] = sum / triangle[row * capacity + row];
                if (rates[row] > 0 && Multipliers[row] < step * rates[row])
                    (step, blocker) = (Multipliers[row] / rates[row], row);
            }

            if (!double.IsFinite(step))
                return false;
            for (var row = 0; row < Count; row++)
                Multipliers[row] -= step * rates[row];
            multiplier += step;
            if (double.IsFinite(full))
            {
                PaddedVectors.Add(point, -step * Math.Sqrt(freedom), basis[Count]);
                excess -= step * freedom;
            }

            if (blocker < 0)
            {
                Array.Copy(normal, normals[Count] ??= new double[length], length);
                (Labels[Count], Multipliers[Count]) = (label, multiplier);
                Count++;
                return true;
            }

            Drop(blocker);
        }

        return false;
    }

    [MethodImpl(Hot.Loop)]
    private void Drop(int place)
    {
        Count--;
        for (var row = place; row < Count; row++)
        {
            (normals[row], normals[row + 1]) = (normals[row + 1], normals[row]);
            (Labels[row], Multipliers[row]) = (Labels[row + 1], Multipliers[row + 1]);
            Orthogonalise(row, normals[row]);
        }
    }

    /// <returns>The squared length of what the earlier normals leave of this one.</returns>
    [MethodImpl(Hot.Loop)]
    private double Orthogonalise(int place, double[] normal)
    {
        var rest = basis[place] ??= new double[length];
        Array.Copy(normal, rest, length);
        for (var row = 0; row < place; row++)
            PaddedVectors.Add(
                rest, -(triangle[row * capacity + place] = PaddedVectors.Dot(basis[row], rest)), basis[row]);
        var squared = PaddedVectors.Dot(rest, rest);
        var inverse = 1 / (triangle[place * capacity + place] = Math.Sqrt(squared));
        for (var index = 0; index < rest.Length; index++)
            rest[index] *= inverse;
        return squared;
    }
}
