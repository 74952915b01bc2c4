using System.Runtime.CompilerServices;

namespace Atoll.Numerics;

/// <summary>One plain number, with exactly the results that a single lane of <see cref="Lanes"/> gives.</summary>
internal readonly struct Real(double value) : IReal<Real>
{
    public readonly double Value = value;

    [MethodImpl(Hot.Inline)]
    public static implicit operator Real(double value) => new(value);

    [MethodImpl(Hot.Inline)]
    public static Real operator +(Real left, Real right) => left.Value + right.Value;

    [MethodImpl(Hot.Inline)]
    public static Real operator -(Real left, Real right) => left.Value - right.Value;

    [MethodImpl(Hot.Inline)]
    public static Real operator -(Real value) => -value.Value;

    [MethodImpl(Hot.Inline)]
    public static Real operator *(Real left, Real right) => left.Value * right.Value;

    [MethodImpl(Hot.Inline)]
    public static Real operator *(double left, Real right) => left * right.Value;

    [MethodImpl(Hot.Inline)]
    public static Real operator /(Real left, Real right) => left.Value / right.Value;

    [MethodImpl(Hot.Inline)]
    public static Real MultiplyAdd(Real left, Real right, Real addend) =>
        Math.FusedMultiplyAdd(left.Value, right.Value, addend.Value);

    [MethodImpl(Hot.Inline)]
    public static Real Sqrt(Real value) => Math.Sqrt(value.Value);

    [MethodImpl(Hot.Inline)]
    public static Real Abs(Real value) => Math.Abs(value.Value);

    [MethodImpl(Hot.Inline)]
    public static Real Min(Real left, Real right) => left.Value < right.Value ? left : right;

    [MethodImpl(Hot.Inline)]
    public static Real Max(Real left, Real right) => left.Value > right.Value ? left : right;

    [MethodImpl(Hot.Inline)]
    public static Real Round(Real value) => Math.Round(value.Value);

    [MethodImpl(Hot.Inline)]
    public static Real IfLess(Real left, Real right, Real then, Real otherwise) =>
        left.Value < right.Value ? then : otherwise;

    [MethodImpl(Hot.Inline)]
    public static bool AnyLess(Real left, Real right) => left.Value < right.Value;

    [MethodImpl(Hot.Loop)]
    public static (Real Sin, Real Cos) SinCos(Real radians) => Elementary.SinCos(radians);

    [MethodImpl(Hot.Loop)]
    public static Real Atan2(Real y, Real x) => Elementary.Atan2(y, x);

    public static Real Exp(Real value) => Lanes.Exp(value.Value)[0];

    public static Real Log(Real value) => Lanes.Log(value.Value)[0];
}
