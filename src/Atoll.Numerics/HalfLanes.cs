using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Atoll.Numerics;

/// <summary>
/// Four of the eight lanes, with the same results. Where the hardware is 256 bits wide, .NET splits each operation on
/// <see cref="Lanes"/> through memory, so a long formula runs more than twice as fast on one half after the other.
/// </summary>
internal readonly struct HalfLanes(Vector256<double> vector) : IReal<HalfLanes>
{
    public readonly Vector256<double> Vector = vector;

    public static bool ArePreferred => Avx2.IsSupported && !Avx512F.IsSupported;

    [MethodImpl(Hot.Inline)]
    public static Lanes Join(HalfLanes lower, HalfLanes upper) => Avx512F.IsSupported
        ? new(Avx512F.InsertVector256(lower.Vector.ToVector512Unsafe(), upper.Vector, 1))
        : new(Vector512.Create(lower.Vector, upper.Vector));

    [MethodImpl(Hot.Inline)]
    public static implicit operator HalfLanes(double value) => new(Vector256.Create(value));

    [MethodImpl(Hot.Inline)]
    public static HalfLanes operator +(HalfLanes left, HalfLanes right) => new(left.Vector + right.Vector);

    [MethodImpl(Hot.Inline)]
    public static HalfLanes operator -(HalfLanes left, HalfLanes right) => new(left.Vector - right.Vector);

    [MethodImpl(Hot.Inline)]
    public static HalfLanes operator -(HalfLanes value) => new(-value.Vector);

    [MethodImpl(Hot.Inline)]
    public static HalfLanes operator *(HalfLanes left, HalfLanes right) => new(left.Vector * right.Vector);

    [MethodImpl(Hot.Inline)]
    public static HalfLanes operator *(double left, HalfLanes right) => new(Vector256.Create(left) * right.Vector);

    [MethodImpl(Hot.Inline)]
    public static HalfLanes operator /(HalfLanes left, HalfLanes right) => new(left.Vector / right.Vector);

    [MethodImpl(Hot.Inline)]
    public static HalfLanes MultiplyAdd(HalfLanes left, HalfLanes right, HalfLanes addend) =>
        new(Vector256.FusedMultiplyAdd(left.Vector, right.Vector, addend.Vector));

    [MethodImpl(Hot.Inline)]
    public static HalfLanes Sqrt(HalfLanes value) => new(Vector256.Sqrt(value.Vector));

    [MethodImpl(Hot.Inline)]
    public static HalfLanes Abs(HalfLanes value) => new(Vector256.Abs(value.Vector));

    [MethodImpl(Hot.Inline)]
    public static HalfLanes Min(HalfLanes left, HalfLanes right) =>
        Avx.IsSupported ? new(Avx.Min(left.Vector, right.Vector)) : IfLess(left, right, left, right);

    [MethodImpl(Hot.Inline)]
    public static HalfLanes Max(HalfLanes left, HalfLanes right) =>
        Avx.IsSupported ? new(Avx.Max(left.Vector, right.Vector)) : IfLess(right, left, left, right);

    [MethodImpl(Hot.Inline)]
    public static HalfLanes Round(HalfLanes value) => new(Vector256.Round(value.Vector));

    [MethodImpl(Hot.Inline)]
    public static HalfLanes IfLess(HalfLanes left, HalfLanes right, HalfLanes then, HalfLanes otherwise) =>
        new(Vector256.ConditionalSelect(Vector256.LessThan(left.Vector, right.Vector), then.Vector, otherwise.Vector));

    [MethodImpl(Hot.Inline)]
    public static bool AnyLess(HalfLanes left, HalfLanes right) => Vector256.LessThanAny(left.Vector, right.Vector);

    [MethodImpl(Hot.Inline)]
    public static (HalfLanes Sin, HalfLanes Cos) SinCos(HalfLanes radians) => Elementary.SinCos(radians);

    [MethodImpl(Hot.Loop)]
    public static HalfLanes Atan2(HalfLanes y, HalfLanes x) => Elementary.Atan2(y, x);

    public static HalfLanes Exp(HalfLanes value) => new(Lanes.Exp(Join(value, value)).Vector.GetLower());
}
