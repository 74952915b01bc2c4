using System.Runtime.CompilerServices;
using Atoll.Numerics;

namespace Atoll.Mechanisms.Kinematics;

/// <summary>A point or direction of the plane, which multiplies as the complex number x + iy.</summary>
internal readonly struct Point<T>(T x, T y) where T : struct, IReal<T>
{
    public readonly T X = x;
    public readonly T Y = y;

    /// <summary>The unit vector at an angle anticlockwise from the x axis.</summary>
    [MethodImpl(Hot.Inline)]
    public static Point<T> Direction(T radians)
    {
        var (sin, cos) = T.SinCos(radians);
        return new(cos, sin);
    }

    [MethodImpl(Hot.Inline)]
    public static Point<T> operator +(Point<T> left, Point<T> right) => new(left.X + right.X, left.Y + right.Y);

    [MethodImpl(Hot.Inline)]
    public static Point<T> operator -(Point<T> left, Point<T> right) => new(left.X - right.X, left.Y - right.Y);

    [MethodImpl(Hot.Inline)]
    public static Point<T> operator *(T factor, Point<T> point) => new(factor * point.X, factor * point.Y);

    /// <summary>Turns and scales one by the other.</summary>
    [MethodImpl(Hot.Inline)]
    public static Point<T> operator *(Point<T> left, Point<T> right) =>
        new(left.X * right.X - left.Y * right.Y, T.MultiplyAdd(left.X, right.Y, left.Y * right.X));

    [MethodImpl(Hot.Inline)]
    public static Point<T> IfNegative(T number, Point<T> then, Point<T> otherwise) =>
        new(T.IfLess(number, 0, then.X, otherwise.X), T.IfLess(number, 0, then.Y, otherwise.Y));

    [MethodImpl(Hot.Inline)]
    public Point<T> Conjugate() => new(X, -Y);

    [MethodImpl(Hot.Inline)]
    public T Dot(Point<T> other) => T.MultiplyAdd(X, other.X, Y * other.Y);

    /// <summary>Positive if <paramref name="other"/> points to the left of this.</summary>
    [MethodImpl(Hot.Inline)]
    public T Cross(Point<T> other) => X * other.Y - Y * other.X;

    [MethodImpl(Hot.Inline)]
    public T SquaredLength() => T.MultiplyAdd(X, X, Y * Y);

    /// <summary>The direction in [-π, π].</summary>
    [MethodImpl(Hot.Inline)]
    public T Angle() => T.Atan2(Y, X);
}
