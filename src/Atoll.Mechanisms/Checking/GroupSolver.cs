using System.Numerics;

namespace Atoll.Mechanisms.Checking;

/// <summary>
/// Newton's method on one group's equations, and what their Jacobian says of a pose. Not thread-safe.
/// </summary>
internal sealed class GroupSolver(GroupEquations group)
{
    private const int MostIterations = 12;

    private readonly int size = group.Equations.Count;
    private readonly SquareMatrix jacobian = new(group.Equations.Count), change = new(group.Equations.Count);
    private readonly double[] right = new double[group.Equations.Count];
    private readonly Complex[] shifts = new Complex[group.Columns.Length];

    /// <summary>
    /// Of the Jacobian's determinant. It names the branch, since it cannot change but through a dead point.
    /// </summary>
    public int Sign { get; private set; }

    /// <summary>Near the Jacobian's least singular value: 0 at a dead point, and about 0.7 for a square dyad.</summary>
    public double Regularity => 1 / jacobian.Norm();

    /// <summary>Moves the group's joints from a guess to the nearby solution.</summary>
    /// <param name="actuatorLength">Used only by the group that has the actuator; likewise below.</param>
    /// <returns>False unless every step at least halved the one before, as it does close to a solution.</returns>
    public bool Close(Complex[] positions, double actuatorLength)
    {
        var previous = double.PositiveInfinity;
        for (var iteration = 0; iteration < MostIterations; iteration++)
        {
            double residual = 0, extent = 1;
            for (var row = 0; row < size; row++)
            {
                var equation = group.Equations[row];
                var value = row == group.ActuatorRow
                    ? equation.Weight * actuatorLength * actuatorLength
                    : equation.Value;
                right[row] = value - equation.Product(positions);
                residual = Math.Max(residual, Math.Abs(right[row]));
                extent = Math.Max(extent, positions[equation.Second].Magnitude);
            }

            Fill(jacobian, positions);
            if ((Sign = jacobian.Invert()) == 0)
                return false;
            var step = Shift(positions);
            if (step <= 1e-13 * extent)
                return true;

            // Close to a dead point, rounding in the residual stops the steps from shrinking further.
            if (!(step <= previous / 2))
                return residual <= 1e-14 * extent;
            previous = step;
        }

        return false;
    }

    /// <summary>
    /// Differentiates the equations twice by the input. The unknown joints' rates must start at zero.
    /// </summary>
    public void Differentiate(LinkageState state, double actuatorLength)
    {
        for (var row = 0; row < size; row++)
        {
            var driven = row == group.ActuatorRow ? 2 * group.Equations[row].Weight * actuatorLength : 0;
            right[row] = driven - group.Equations[row].Rate(state.Positions, state.Velocities);
        }

        Shift(state.Velocities);
        for (var row = 0; row < size; row++)
        {
            var equation = group.Equations[row];
            right[row] = (row == group.ActuatorRow ? 2 * equation.Weight : 0)
                - equation.Rate(state.Positions, state.Accelerations) - 2 * equation.Product(state.Velocities);
        }

        Shift(state.Accelerations);
    }

    /// <summary>
    /// How fast the Jacobian changes beside itself as the joints move at these rates. It cannot become singular
    /// before this times the step reaches 1.
    /// </summary>
    public double RelativeChange(Complex[] rates)
    {
        Fill(change, rates);
        return jacobian.NormOfProduct(change);
    }

    /// <summary>
    /// In degrees. Cut a bar or a slot and hold the input: the cut ends can now move in one way, and this is 90° less
    /// the least angle between such a motion and the force that was cut. For a dyad it is the angle between its links.
    /// </summary>
    public double Transmission(Complex[] positions)
    {
        var least = Math.PI / 2;
        foreach (var row in group.ForceRows)
        {
            for (var index = 0; index < group.Unknowns.Count; index++)
                shifts[group.Unknowns[index]] = new(jacobian[2 * index, row], jacobian[2 * index + 1, row]);
            var cut = group.Equations[row];
            var (origin, first, second, isSlot) = (cut.Origin, cut.First, cut.Second, cut.IsCross);
            var (line, opening) = (positions[first] - positions[origin], shifts[second] - shifts[origin]);
            if (isSlot)
                opening -= (shifts[first] - shifts[origin]) / line * (positions[second] - positions[origin]);
            var seen = opening * Complex.Conjugate(line);
            double along = Math.Abs(seen.Real), across = Math.Abs(seen.Imaginary);
            least = Math.Min(least, isSlot ? Math.Atan2(across, along) : Math.Atan2(along, across));
        }

        return double.RadiansToDegrees(least);
    }

    private void Fill(SquareMatrix matrix, Complex[] points)
    {
        matrix.Clear();
        for (var row = 0; row < size; row++)
            group.Equations[row].AddSlopes(matrix, row, group.Columns, points);
    }

    /// <summary>Adds the inverse Jacobian times the right-hand side, and returns the size of what was added.</summary>
    private double Shift(Complex[] points)
    {
        var squares = 0.0;
        for (var index = 0; index < group.Unknowns.Count; index++)
        {
            double x = jacobian.RowTimes(2 * index, right), y = jacobian.RowTimes(2 * index + 1, right);
            points[group.Unknowns[index]] += new Complex(x, y);
            squares += x * x + y * y;
        }

        return Math.Sqrt(squares);
    }
}
