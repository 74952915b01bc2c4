using System.Numerics;

namespace Atoll.Mechanisms.Checking;

/// <summary>
/// The dot or cross product of the lines from one joint to two others keeps its value. That states a length, a joint's
/// place on a plate, and a slot alike. Every equation is thus quadratic, and its slopes are linear in the joints.
/// </summary>
/// <remarks>
/// A check is over before the runtime optimises it, and until then a property is a call. So the
/// solver's innermost types have fields.
/// </remarks>
internal sealed class LoopEquation(int origin, int first, int second, bool isCross, double weight, double value)
{
    public readonly int Origin = origin, First = first, Second = second;
    public readonly bool IsCross = isCross;

    /// <summary>Gives the slopes a size of 1 in the drawn pose.</summary>
    public readonly double Weight = weight;

    public readonly double Value = value;

    /// <summary>The equation that these places of its joints satisfy.</summary>
    public static LoopEquation Keeping(int origin, int first, int second, bool isCross, Complex[] places)
    {
        Complex one = places[first] - places[origin], other = places[second] - places[origin];
        var weight = (first == second ? 0.5 : 1) / one.Magnitude;
        var product = Complex.Conjugate(one) * other;
        return new(origin, first, second, isCross, weight, weight * (isCross ? product.Imaginary : product.Real));
    }

    public double Product(Complex[] points) => Product(points, points);

    /// <summary>How fast the product changes as the joints move at these rates.</summary>
    public double Rate(Complex[] points, Complex[] rates) => Product(rates, points) + Product(points, rates);

    /// <summary>Adds the product's slopes by each joint that is solved for.</summary>
    /// <param name="columns">See <see cref="GroupEquations.Columns"/>.</param>
    public void AddSlopes(SquareMatrix matrix, int row, int[] columns, Complex[] points)
    {
        Complex one = points[First] - points[Origin], other = points[Second] - points[Origin];
        double oneX = Weight * one.Real, oneY = Weight * one.Imaginary;
        double otherX = Weight * other.Real, otherY = Weight * other.Imaginary;
        if (IsCross)
            (oneX, oneY, otherX, otherY) = (-oneY, oneX, otherY, -otherX);
        matrix.AddPair(row, columns[First], otherX, otherY);
        matrix.AddPair(row, columns[Second], oneX, oneY);
        matrix.AddPair(row, columns[Origin], -otherX - oneX, -otherY - oneY);
    }

    private double Product(Complex[] forFirst, Complex[] forSecond)
    {
        Complex one = forFirst[First] - forFirst[Origin], other = forSecond[Second] - forSecond[Origin];
        return Weight * (IsCross
            ? one.Real * other.Imaginary - one.Imaginary * other.Real
            : one.Real * other.Real + one.Imaginary * other.Imaginary);
    }
}
