using System.Runtime.CompilerServices;

namespace Atoll.Numerics;

/// <summary>A value and its exact derivative by one variable. Nest two for the second derivative.</summary>
internal readonly struct Dual<T>(T value, T derivative) : IReal<Dual<T>> where T : struct, IReal<T>
{
    public readonly T Value = value;
    public readonly T Derivative = derivative;

    [MethodImpl(Hot.Inline)]
    public static Dual<T> Constant(T value) => new(value, 0);

    [MethodImpl(Hot.Inline)]
    public static Dual<T> Variable(T value) => new(value, 1);

    [MethodImpl(Hot.Inline)]
    public static implicit operator Dual<T>(double value) => new(value, 0);

    [MethodImpl(Hot.Inline)]
    public static Dual<T> operator +(Dual<T> left, Dual<T> right) =>
        new(left.Value + right.Value, left.Derivative + right.Derivative);

    [MethodImpl(Hot.Inline)]
    public static Dual<T> operator -(Dual<T> left, Dual<T> right) =>
        new(left.Value - right.Value, left.Derivative - right.Derivative);

    [MethodImpl(Hot.Inline)]
    public static Dual<T> operator -(Dual<T> value) => new(-value.Value, -value.Derivative);

    [MethodImpl(Hot.Inline)]
    public static Dual<T> operator *(Dual<T> left, Dual<T> right) =>
        new(left.Value * right.Value, T.MultiplyAdd(left.Value, right.Derivative, left.Derivative * right.Value));

    [MethodImpl(Hot.Inline)]
    public static Dual<T> operator *(double left, Dual<T> right) => new(left * right.Value, left * right.Derivative);

    [MethodImpl(Hot.Inline)]
    public static Dual<T> operator /(Dual<T> left, Dual<T> right)
    {
        var quotient = left.Value / right.Value;
        return new(quotient, (left.Derivative - quotient * right.Derivative) / right.Value);
    }

    [MethodImpl(Hot.Inline)]
    public static Dual<T> MultiplyAdd(Dual<T> left, Dual<T> right, Dual<T> addend) => new(
        T.MultiplyAdd(left.Value, right.Value, addend.Value),
        T.MultiplyAdd(left.Value, right.Derivative, T.MultiplyAdd(left.Derivative, right.Value, addend.Derivative)));

    [MethodImpl(Hot.Inline)]
    public static Dual<T> Sqrt(Dual<T> value)
    {
        var root = T.Sqrt(value.Value);
        return new(root, value.Derivative / T.Max(root + root, Elementary.Tiny));
    }

    [MethodImpl(Hot.Inline)]
    public static Dual<T> Abs(Dual<T> value) =>
        new(T.Abs(value.Value), T.IfLess(value.Value, 0, -value.Derivative, value.Derivative));

    [MethodImpl(Hot.Inline)]
    public static Dual<T> Min(Dual<T> left, Dual<T> right) => IfLess(left, right, left, right);

    [MethodImpl(Hot.Inline)]
    public static Dual<T> Max(Dual<T> left, Dual<T> right) => IfLess(right, left, left, right);

    [MethodImpl(Hot.Inline)]
    public static Dual<T> Round(Dual<T> value) => Constant(T.Round(value.Value));

    [MethodImpl(Hot.Inline)]
    public static Dual<T> IfLess(Dual<T> left, Dual<T> right, Dual<T> then, Dual<T> otherwise) => new(
        T.IfLess(left.Value, right.Value, then.Value, otherwise.Value),
        T.IfLess(left.Value, right.Value, then.Derivative, otherwise.Derivative));

    [MethodImpl(Hot.Inline)]
    public static bool AnyLess(Dual<T> left, Dual<T> right) => T.AnyLess(left.Value, right.Value);

    [MethodImpl(Hot.Inline)]
    public static (Dual<T> Sin, Dual<T> Cos) SinCos(Dual<T> radians)
    {
        var (sin, cos) = T.SinCos(radians.Value);
        return (new(sin, cos * radians.Derivative), new(cos, -(sin * radians.Derivative)));
    }

    [MethodImpl(Hot.Inline)]
    public static Dual<T> Atan2(Dual<T> y, Dual<T> x) => new(
        T.Atan2(y.Value, x.Value),
        (x.Value * y.Derivative - y.Value * x.Derivative)
            / T.Max(x.Value * x.Value + y.Value * y.Value, Elementary.Tiny));

    [MethodImpl(Hot.Inline)]
    public static Dual<T> Exp(Dual<T> value)
    {
        var power = T.Exp(value.Value);
        return new(power, power * value.Derivative);
    }
}
