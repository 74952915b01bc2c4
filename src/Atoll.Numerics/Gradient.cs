using System.Runtime.CompilerServices;

namespace Atoll.Numerics;

/// <summary>
/// A dual number with eight directions: one value and its exact derivatives by eight variables, so a Jacobian takes
/// one pass for every eight columns. The value has the same bits as <see cref="Real"/> gives.
/// </summary>
internal readonly struct Gradient(double value, Lanes slopes) : IReal<Gradient>
{
    public readonly Lanes Slopes = slopes;
    public readonly double Value = value;

    [MethodImpl(Hot.Inline)]
    public static implicit operator Gradient(double value) => new(value, default);

    [MethodImpl(Hot.Inline)]
    public static Gradient operator +(Gradient left, Gradient right) =>
        new(left.Value + right.Value, left.Slopes + right.Slopes);

    [MethodImpl(Hot.Inline)]
    public static Gradient operator -(Gradient left, Gradient right) =>
        new(left.Value - right.Value, left.Slopes - right.Slopes);

    [MethodImpl(Hot.Inline)]
    public static Gradient operator -(Gradient value) => new(-value.Value, -value.Slopes);

    [MethodImpl(Hot.Inline)]
    public static Gradient operator *(Gradient left, Gradient right) =>
        new(left.Value * right.Value, Lanes.MultiplyAdd(left.Value, right.Slopes, right.Value * left.Slopes));

    [MethodImpl(Hot.Inline)]
    public static Gradient operator *(double left, Gradient right) => new(left * right.Value, left * right.Slopes);

    [MethodImpl(Hot.Inline)]
    public static Gradient operator /(Gradient left, Gradient right)
    {
        var quotient = left.Value / right.Value;
        return new(quotient, 1 / right.Value * Lanes.MultiplyAdd(-quotient, right.Slopes, left.Slopes));
    }

    [MethodImpl(Hot.Inline)]
    public static Gradient MultiplyAdd(Gradient left, Gradient right, Gradient addend) => new(
        Math.FusedMultiplyAdd(left.Value, right.Value, addend.Value),
        Lanes.MultiplyAdd(left.Value, right.Slopes, Lanes.MultiplyAdd(right.Value, left.Slopes, addend.Slopes)));

    [MethodImpl(Hot.Inline)]
    public static Gradient Sqrt(Gradient value)
    {
        var root = Math.Sqrt(value.Value);
        return new(root, 0.5 / Real.Max(root, Elementary.Tiny).Value * value.Slopes);
    }

    [MethodImpl(Hot.Inline)]
    public static Gradient Abs(Gradient value) => new(Math.Abs(value.Value), (value.Value < 0 ? -1 : 1) * value.Slopes);

    [MethodImpl(Hot.Inline)]
    public static Gradient Min(Gradient left, Gradient right) => left.Value < right.Value ? left : right;

    [MethodImpl(Hot.Inline)]
    public static Gradient Max(Gradient left, Gradient right) => left.Value > right.Value ? left : right;

    [MethodImpl(Hot.Inline)]
    public static Gradient Round(Gradient value) => Math.Round(value.Value);

    [MethodImpl(Hot.Inline)]
    public static Gradient IfLess(Gradient left, Gradient right, Gradient then, Gradient otherwise) =>
        left.Value < right.Value ? then : otherwise;

    [MethodImpl(Hot.Inline)]
    public static bool AnyLess(Gradient left, Gradient right) => left.Value < right.Value;

    [MethodImpl(Hot.Inline)]
    public static (Gradient Sin, Gradient Cos) SinCos(Gradient radians)
    {
        var (sin, cos) = Real.SinCos(radians.Value);
        return (new(sin.Value, cos.Value * radians.Slopes), new(cos.Value, -sin.Value * radians.Slopes));
    }

    [MethodImpl(Hot.Loop)]
    public static Gradient Atan2(Gradient y, Gradient x) => new(
        Real.Atan2(y.Value, x.Value).Value,
        1 / Math.Max(x.Value * x.Value + y.Value * y.Value, Elementary.Tiny)
            * (x.Value * y.Slopes - y.Value * x.Slopes));

    public static Gradient Exp(Gradient value)
    {
        var power = Real.Exp(value.Value).Value;
        return new(power, power * value.Slopes);
    }
}
