using System.Runtime.CompilerServices;
using Atoll.Numerics;

namespace Atoll.Mechanisms.Kinematics;

internal static class Directions
{
    /// <summary>
    /// <see cref="Point{T}.Direction"/> as a call of its own, for a method that needs many: inlined, they would use
    /// up what the compiler allows one method.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public static Point<T> Of<T>(in T radians) where T : struct, IReal<T> => Point<T>.Direction(radians);

    [MethodImpl(Hot.Loop)]
    public static Point<T> Unit<T>(in Point<T> point) where T : struct, IReal<T> =>
        1 / T.Max(T.Sqrt(point.SquaredLength()), Elementary.Tiny) * point;
}
