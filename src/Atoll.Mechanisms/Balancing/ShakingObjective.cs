using System.Runtime.CompilerServices;
using Atoll.Evolution.Problems;
using Atoll.Mechanisms.Kinematics;
using Atoll.Mechanisms.Outlines;
using Atoll.Numerics;

namespace Atoll.Mechanisms.Balancing;

/// <summary>
/// The search's objective. Force and moment are linear in the links' moments of mass, so each mean square is a
/// quadratic form that is summed over the turn once, and a candidate costs the same however fine the sampling.
/// </summary>
internal sealed class ShakingObjective
{
    /// <summary>Rounds off the root's corner at perfect balance, which it lifts to 1e-6.</summary>
    private const double Smoothing = 1e-12;

    private readonly BalanceTask task;

    /// <summary>In the first moment that turns with the crank (x, y), that of the rod (x, y), and 1.</summary>
    private readonly double[,] force = new double[5, 5];

    /// <summary>In the rod's first moment (x, y), its inertia about the crank pin, and 1.</summary>
    private readonly double[,] moment = new double[4, 4];

    public ShakingObjective(BalanceTask task)
    {
        this.task = task;
        Real crank = task.Crank.Length, rod = task.Rod.Length;
        var left = new Point<Real>(0, 1);
        foreach (var angle in task.CrankAngles)
        {
            var input = Point<Real>.Direction(angle);
            var sin = (task.Offset - crank * input.Y) / rod;
            var along = new Point<Real>(Real.Sqrt(1 - sin * sin), sin);
            var rate = -crank * input.X / (rod * along.X);
            var acceleration = (crank * input.Y + rod * rate * rate * sin) / (rod * along.X);
            var swing = new Point<Real>(-rate * rate, acceleration) * along;
            var slider = task.SliderMass * (rod * swing.X - crank * input.X);

            Add(force, task.UnitForce, [-input.X, input.Y, swing.X, -swing.Y, slider]);
            Add(force, task.UnitForce, [-input.Y, -input.X, swing.Y, swing.X, 0]);
            Point<Real> pin = crank * input, both = swing + along;
            Add(moment, task.UnitMoment,
                [pin.Cross(both), pin.Cross(left * both), acceleration, -task.Offset * slider]);
        }
    }

    /// <summary>An objective that is as good as zero.</summary>
    public double Negligible => 1e-5 * (task.ForceWeight + task.MomentWeight);

    /// <summary>Links whose mass is fixed must have it to within this share.</summary>
    public double EqualityTolerance => task.Links.Any(link => link.Mass.IsFixed) ? 5e-10 : 0;

    /// <summary>Gives the objective, and the limits on both links.</summary>
    [MethodImpl(Hot.Loop)]
    public void Evaluate<T, TTerms>(in MassMoments<T> crank, in MassMoments<T> rod, ref TTerms terms)
        where T : struct, IReal<T>
        where TTerms : struct, ITerms<T>
    {
        var turning = crank.Moment.X + task.Crank.Length * rod.Mass;
        terms.Cost(
            task.ForceWeight * Root<T>(force, [turning, crank.Moment.Y, rod.Moment.X, rod.Moment.Y, 1])
            + task.MomentWeight * Root<T>(moment, [rod.Moment.X, rod.Moment.Y, rod.JointInertia, 1]));
        task.Crank.Require(crank, ref terms);
        task.Rod.Require(rod, ref terms);
    }

    [MethodImpl(Hot.Loop)]
    private static T Root<T>(double[,] form, ReadOnlySpan<T> values) where T : struct, IReal<T>
    {
        T total = 0;
        for (var row = 0; row < values.Length; row++)
        {
            var sum = form[row, row] * values[row];
            for (var column = 0; column < row; column++)
                sum += 2 * form[row, column] * values[column];
            total = T.MultiplyAdd(sum, values[row], total);
        }

        return T.Sqrt(T.Max(0, total) + Smoothing);
    }

    private void Add(double[,] form, double unit, ReadOnlySpan<Real> coefficients)
    {
        var divisor = unit * unit * task.CrankAngles.Count;
        for (var row = 0; row < coefficients.Length; row++)
        {
            for (var column = 0; column <= row; column++)
                form[row, column] += coefficients[row].Value * coefficients[column].Value / divisor;
        }
    }
}
