using System.Numerics;
using Atoll.Numerics;

namespace Atoll.Mechanisms.Drawings;

/// <summary>The ruler and compasses with which a family draws one pose of a design from its dimensions.</summary>
internal static class Construction
{
    public static Complex Polar(double length, double degrees) =>
        Complex.FromPolarCoordinates(length, Angles.ToRadians(degrees));

    /// <summary>
    /// The pin of two links whose far ends are known; NaN if they cannot meet, or only when all but in line.
    /// </summary>
    /// <param name="branch">+1 puts it left of the line from the first end to the second, and -1 right.</param>
    public static Complex Pin(Complex first, double firstLength, Complex second, double secondLength, int branch)
    {
        var span = (second - first).Magnitude;
        double one = firstLength / span, other = secondLength / span;
        var along = (1 + (one - other) * (one + other)) / 2;
        var across = Math.Sqrt((one - along) * (one + along));
        return across > 1e-5 * one * other
            ? first + (second - first) * new Complex(along, branch * across)
            : Complex.NaN;
    }

    /// <summary>A point given along the line from one joint to another, and to the left of it.</summary>
    public static Complex Beside(Complex from, Complex towards, Complex offset) =>
        from + offset * (towards - from) / (towards - from).Magnitude;

    /// <summary>+1 if the pin is left of the line from the first end to the second, and -1 if right.</summary>
    public static int BranchOf(Complex first, Complex second, Complex pin) =>
        ((pin - first) / (second - first)).Imaginary < 0 ? -1 : 1;

    /// <summary>
    /// The drawing at this crank angle, or else at the nearest quarter degree at which it can be made.
    /// </summary>
    /// <param name="onwards">Look only anticlockwise, for a whole turn.</param>
    public static (Drawing? Drawing, double Crank) NearestPose(
        double crank, Func<double, Drawing> draw, bool onwards = false)
    {
        for (var step = 0; step <= 1440; step++)
        {
            var angle = crank + (onwards ? step : step % 2 == 0 ? -step / 2 : step / 2 + 1) / 4.0;
            if (draw(angle) is var drawing && drawing.Joints.All(joint => Complex.IsFinite(joint.Position)))
                return (drawing, angle);
        }

        return (null, crank);
    }
}
