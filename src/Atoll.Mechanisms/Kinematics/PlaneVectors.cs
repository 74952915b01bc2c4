using System.Numerics;
using System.Runtime.CompilerServices;
using Atoll.Numerics;

namespace Atoll.Mechanisms.Kinematics;

/// <summary>
/// Complex numbers as vectors, for code that feeds a search. Their own magnitude and phase use the runtime's functions,
/// whose last digits differ between systems.
/// </summary>
internal static class PlaneVectors
{
    [MethodImpl(Hot.Inline)]
    public static double Dot(this Complex one, Complex other) =>
        one.Real * other.Real + one.Imaginary * other.Imaginary;

    [MethodImpl(Hot.Inline)]
    public static double SquaredLength(this Complex vector) => vector.Dot(vector);

    [MethodImpl(Hot.Inline)]
    public static double Length(this Complex vector) => Math.Sqrt(vector.SquaredLength());

    /// <summary>In radians, from -π to π.</summary>
    public static double Angle(this Complex vector) => Real.Atan2(vector.Imaginary, vector.Real).Value;

    /// <summary>The unit vector at an angle anticlockwise from the x axis.</summary>
    public static Complex Direction(double radians)
    {
        var (sin, cos) = Real.SinCos(radians);
        return new(cos.Value, sin.Value);
    }
}
