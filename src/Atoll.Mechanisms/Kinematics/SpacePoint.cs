using System.Runtime.CompilerServices;
using Atoll.Numerics;

namespace Atoll.Mechanisms.Kinematics;

/// <summary>A point or direction in space.</summary>
internal readonly struct SpacePoint<T>(T x, T y, T z) where T : struct, IReal<T>
{
    public readonly T X = x;
    public readonly T Y = y;
    public readonly T Z = z;

    [MethodImpl(Hot.Inline)]
    public static SpacePoint<T> operator *(T factor, in SpacePoint<T> vector) =>
        new(factor * vector.X, factor * vector.Y, factor * vector.Z);

    /// <summary>This plus a multiple of another.</summary>
    [MethodImpl(Hot.Inline)]
    public SpacePoint<T> Plus(T factor, in SpacePoint<T> other) =>
        new(T.MultiplyAdd(factor, other.X, X), T.MultiplyAdd(factor, other.Y, Y), T.MultiplyAdd(factor, other.Z, Z));

    [MethodImpl(Hot.Inline)]
    public T Dot(in SpacePoint<T> other) => T.MultiplyAdd(X, other.X, T.MultiplyAdd(Y, other.Y, Z * other.Z));

    [MethodImpl(Hot.Inline)]
    public SpacePoint<T> Cross(in SpacePoint<T> other) =>
        new(Y * other.Z - Z * other.Y, Z * other.X - X * other.Z, X * other.Y - Y * other.X);
}
