namespace Atoll.Mechanisms.Checking;

/// <summary>
/// A small Jacobian that is inverted in place. Most are 2 by 2 and a check inverts thousands, so nothing allocates.
/// </summary>
internal sealed class SquareMatrix(int size)
{
    private readonly double[] cells = new double[size * size];
    private readonly int[] swaps = new int[size];

    public double this[int row, int column] => cells[row * size + column];

    public void Clear() => Array.Clear(cells);

    /// <summary>Adds to a column and the next, unless the column is -1.</summary>
    public void AddPair(int row, int column, double first, double second)
    {
        if (column < 0)
            return;
        cells[row * size + column] += first;
        cells[row * size + column + 1] += second;
    }

    public void Add(int row, int column, double value) => cells[row * size + column] += value;

    public double RowTimes(int row, double[] vector)
    {
        var sum = 0.0;
        for (var column = 0; column < size; column++)
            sum += cells[row * size + column] * vector[column];
        return sum;
    }

    /// <summary>Frobenius's, like <see cref="NormOfProduct"/>, so that turning a drawing does not change it.</summary>
    public double Norm()
    {
        var squares = 0.0;
        foreach (var cell in cells)
            squares += cell * cell;
        return Math.Sqrt(squares);
    }

    public double NormOfProduct(SquareMatrix other)
    {
        var squares = 0.0;
        for (var row = 0; row < size; row++)
        {
            for (var column = 0; column < size; column++)
            {
                var sum = 0.0;
                for (var inner = 0; inner < size; inner++)
                    sum += cells[row * size + inner] * other.cells[inner * size + column];
                squares += sum * sum;
            }
        }

        return Math.Sqrt(squares);
    }

    /// <summary>Gauss-Jordan elimination with partial pivoting.</summary>
    /// <returns>The sign of the determinant, or 0 if there is no inverse.</returns>
    public int Invert()
    {
        var sign = 1;
        for (var column = 0; column < size; column++)
        {
            var best = column;
            for (var row = column + 1; row < size; row++)
                best = Math.Abs(this[row, column]) > Math.Abs(this[best, column]) ? row : best;
            var pivot = this[best, column];
            if (pivot == 0 || !double.IsFinite(pivot))
                return 0;
            sign = (pivot < 0) == (best != column) ? sign : -sign;
            Swap(column * size, (swaps[column] = best) * size, 1);
            Eliminate(column, pivot);
        }

        for (var column = size - 1; column >= 0; column--)
            Swap(column, swaps[column], size);
        return sign;
    }

    private void Eliminate(int column, double pivot)
    {
        var lead = column * size;
        cells[lead + column] = 1;
        for (var index = 0; index < size; index++)
            cells[lead + index] /= pivot;
        for (var start = 0; start < cells.Length; start += size)
        {
            var factor = cells[start + column];
            if (start == lead || factor == 0)
                continue;
            cells[start + column] = 0;
            for (var index = 0; index < size; index++)
                cells[start + index] -= factor * cells[lead + index];
        }
    }

    /// <summary>Two rows or two columns, by their first cells and the stride between their cells.</summary>
    private void Swap(int one, int other, int stride)
    {
        for (var count = 0; count < size && one != other; count++, one += stride, other += stride)
            (cells[one], cells[other]) = (cells[other], cells[one]);
    }
}
