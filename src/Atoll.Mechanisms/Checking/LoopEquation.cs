using System.Numerics;

namespace Atoll.Mechanisms.Checking;

/// <summary>
/// The dot or cross product of the lines from one joint to two others keeps its value. That states a length, a joint's
/// place on a plate, and a slot alike. Every equation is thus quadratic, and its slopes are linear in the joints.
/// </summary>
/// <param name="Weight">Gives the slopes a size of 1 in the drawn pose.</param>
internal sealed record LoopEquation(int Origin, int First, int Second, bool IsCross, double Weight, double Value)
{
    /// <summary>The equation that these three places of its joints satisfy.</summary>
    public static LoopEquation Keeping(int origin, int first, int second, bool isCross, Func<int, Complex> place)
    {
        Complex one = place(first) - place(origin), other = place(second) - place(origin);
        var weight = (first == second ? 0.5 : 1) / one.Magnitude;
        var product = Complex.Conjugate(one) * other;
        return new(origin, first, second, isCross, weight, weight * (isCross ? product.Imaginary : product.Real));
    }

    public double Product(Complex[] points)
    {
        Complex one = points[First] - points[Origin], other = points[Second] - points[Origin];
        return Weight * (IsCross
            ? one.Real * other.Imaginary - one.Imaginary * other.Real
            : one.Real * other.Real + one.Imaginary * other.Imaginary);
    }

    /// <summary>
    /// The slopes of <see cref="Product"/> by the first and the second joint; the origin's is minus both.
    /// </summary>
    public (Complex First, Complex Second) Slopes(Complex[] points)
    {
        Complex one = Weight * (points[First] - points[Origin]), other = Weight * (points[Second] - points[Origin]);
        return IsCross ? (new(other.Imaginary, -other.Real), new(-one.Imaginary, one.Real)) : (other, one);
    }

    /// <summary>How fast <see cref="Product"/> changes as the joints move at these rates.</summary>
    public double Rate(Complex[] points, Complex[] rates)
    {
        var (first, second) = Slopes(points);
        Complex one = rates[First] - rates[Origin], other = rates[Second] - rates[Origin];
        return first.Real * one.Real + first.Imaginary * one.Imaginary
            + second.Real * other.Real + second.Imaginary * other.Imaginary;
    }
}
