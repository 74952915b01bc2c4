namespace Atoll.Mechanisms.Motors;

/// <summary>
/// One step of the three-stage Radau IIA method for M y' = f(y) with a diagonal M. It is of fifth order and stable
/// however stiff the system, and a zero in M makes that equation algebraic.
/// </summary>
/// <param name="scales">A typical size of each unknown.</param>
internal sealed class RadauIntegrator(Func<double[], double[]> rates, double[] masses, double[] scales)
{
    private const int Stages = 3;
    private const int MostIterations = 12;

    private static readonly double Root = Math.Sqrt(6);

    private static readonly double[][] Tableau =
    [
        [(88 - 7 * Root) / 360, (296 - 169 * Root) / 1800, (-2 + 3 * Root) / 225],
        [(296 + 169 * Root) / 1800, (88 + 7 * Root) / 360, (-2 - 3 * Root) / 225],
        [(16 - Root) / 36, (16 + Root) / 36, 1.0 / 9],
    ];

    /// <summary>Of the stages, in the mean of any function of the state over the step.</summary>
    public static IReadOnlyList<double> Weights => Tableau[^1];

    /// <returns>
    /// The state at each stage, the last being the step's end; null if Newton's method does not settle.
    /// </returns>
    public double[][]? Step(double[] start, double step)
    {
        var size = start.Length;
        var matrix = NewtonMatrix(start, step);
        var order = Factorise(matrix);
        double[][] stages = [[.. start], [.. start], [.. start]];
        var defects = new double[Stages * size];
        for (var iteration = 0; iteration < MostIterations; iteration++)
        {
            var slopes = Array.ConvertAll(stages, stage => rates(stage));
            for (var row = 0; row < defects.Length; row++)
            {
                var (stage, unknown) = Math.DivRem(order[row], size);
                defects[row] = masses[unknown] * (start[unknown] - stages[stage][unknown]);
                for (var other = 0; other < Stages; other++)
                    defects[row] += step * Tableau[stage][other] * slopes[other][unknown];
            }

            Substitute(matrix, defects);
            var settled = true;
            for (var row = 0; row < defects.Length; row++)
            {
                var (stage, unknown) = Math.DivRem(row, size);
                stages[stage][unknown] += defects[row];
                settled &= Math.Abs(defects[row]) <= 1e-12 * scales[unknown] + 1e-14 * Math.Abs(start[unknown]);
            }

            if (settled)
                return stages;
        }

        return null;
    }

    /// <summary>Gaussian elimination in place, with partial pivoting.</summary>
    /// <returns>Where each row came from.</returns>
    private static int[] Factorise(double[][] matrix)
    {
        var order = Enumerable.Range(0, matrix.Length).ToArray();
        for (var column = 0; column < matrix.Length; column++)
        {
            var pivot = column;
            for (var row = column + 1; row < matrix.Length; row++)
                pivot = Math.Abs(matrix[row][column]) > Math.Abs(matrix[pivot][column]) ? row : pivot;
            (matrix[column], matrix[pivot]) = (matrix[pivot], matrix[column]);
            (order[column], order[pivot]) = (order[pivot], order[column]);
            for (var row = column + 1; row < matrix.Length; row++)
            {
                var factor = matrix[row][column] /= matrix[column][column];
                for (var rest = column + 1; rest < matrix.Length; rest++)
                    matrix[row][rest] -= factor * matrix[column][rest];
            }
        }

        return order;
    }

    private static void Substitute(double[][] factors, double[] values)
    {
        for (var row = 0; row < values.Length; row++)
        {
            for (var column = 0; column < row; column++)
                values[row] -= factors[row][column] * values[column];
        }

        for (var row = values.Length - 1; row >= 0; row--)
        {
            for (var column = row + 1; column < values.Length; column++)
                values[row] -= factors[row][column] * values[column];
            values[row] /= factors[row][row];
        }
    }

    /// <summary>The Jacobian of all stages' equations, from differences at the step's start.</summary>
    private double[][] NewtonMatrix(double[] start, double step)
    {
        var size = start.Length;
        var matrix = new double[Stages * size][];
        for (var row = 0; row < matrix.Length; row++)
        {
            matrix[row] = new double[matrix.Length];
            matrix[row][row] = masses[row % size];
        }

        var before = rates(start);
        for (var unknown = 0; unknown < size; unknown++)
        {
            double[] moved = [.. start];
            moved[unknown] += 1e-7 * scales[unknown];
            var after = rates(moved);
            for (var row = 0; row < matrix.Length; row++)
            {
                var slope = (after[row % size] - before[row % size]) / (moved[unknown] - start[unknown]);
                for (var stage = 0; stage < Stages; stage++)
                    matrix[row][stage * size + unknown] -= step * Tableau[row / size][stage] * slope;
            }
        }

        return matrix;
    }
}
