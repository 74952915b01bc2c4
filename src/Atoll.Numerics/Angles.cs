using System.Runtime.CompilerServices;

namespace Atoll.Numerics;

/// <summary>Angles are degrees in files and on screens, and radians in a search.</summary>
internal static class Angles
{
    public static double ToRadians(double degrees) => degrees / 180 * Math.PI;

    public static double ToDegrees(double radians) => radians / Math.PI * 180;

    /// <summary>The same direction within [-π, π].</summary>
    [MethodImpl(Hot.Inline)]
    public static T Wrap<T>(T radians) where T : struct, IReal<T> =>
        T.MultiplyAdd(T.Round(1 / Math.Tau * radians), -Math.Tau, radians);

    public static double Wrap(double radians) => Wrap<Real>(radians).Value;

    /// <summary>The same direction in degrees, within half a turn of another.</summary>
    public static double NearestTurn(double degrees, double other) => other + Math.IEEERemainder(degrees - other, 360);
}
