using System.Runtime.CompilerServices;
using Atoll.Numerics;

namespace Atoll.Mechanisms.Kinematics;

/// <summary>A point or direction in space.</summary>
internal readonly struct Triple<T>(T x, T y, T z) where T : struct, IReal<T>
{
    public readonly T X = x;
    public readonly T Y = y;
    public readonly T Z = z;

    [MethodImpl(Hot.Inline)]
    public static Triple<T> operator *(T factor, in Triple<T> vector) =>
        new(factor * vector.X, factor * vector.Y, factor * vector.Z);

    /// <summary>This plus a multiple of another.</summary>
    [MethodImpl(Hot.Inline)]
    public Triple<T> Plus(T factor, in Triple<T> other) =>
        new(T.MultiplyAdd(factor, other.X, X), T.MultiplyAdd(factor, other.Y, Y), T.MultiplyAdd(factor, other.Z, Z));

    [MethodImpl(Hot.Inline)]
    public T Dot(in Triple<T> other) => T.MultiplyAdd(X, other.X, T.MultiplyAdd(Y, other.Y, Z * other.Z));

    [MethodImpl(Hot.Inline)]
    public Triple<T> Cross(in Triple<T> other) =>
        new(Y * other.Z - Z * other.Y, Z * other.X - X * other.Z, X * other.Y - Y * other.X);
}
