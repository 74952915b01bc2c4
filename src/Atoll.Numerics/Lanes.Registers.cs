using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Register = System.Numerics.Vector<double>;

namespace Atoll.Numerics;

// The instructions on eight lanes: in four registers of 128 bits, in one of 512, or in two of 256. .NET can split a
// Vector512 by itself, but through so many calls that the compiler soon stops inlining. For the same reason each test
// of the width is written out, which lets the compiler drop the other branches unread.
[StructLayout(LayoutKind.Explicit)]
internal readonly partial struct Lanes
{
    [FieldOffset(0)] public readonly Vector512<double> Vector;
    [FieldOffset(0)] private readonly Vector256<double> low;
    [FieldOffset(32)] private readonly Vector256<double> high;
    [FieldOffset(0)] private readonly Vector128<double> a;
    [FieldOffset(16)] private readonly Vector128<double> b;
    [FieldOffset(32)] private readonly Vector128<double> c;
    [FieldOffset(48)] private readonly Vector128<double> d;

    [MethodImpl(Hot.Inline)]
    public Lanes(Vector512<double> vector)
    {
        Unsafe.SkipInit(out this);
        Vector = vector;
    }

    [MethodImpl(Hot.Inline)]
    private Lanes(Vector256<double> low, Vector256<double> high)
    {
        Unsafe.SkipInit(out this);
        this.low = low;
        this.high = high;
    }

    [MethodImpl(Hot.Inline)]
    private Lanes(Vector128<double> a, Vector128<double> b, Vector128<double> c, Vector128<double> d)
    {
        Unsafe.SkipInit(out this);
        this.a = a;
        this.b = b;
        this.c = c;
        this.d = d;
    }

    /// <summary>0, 1, ..., 7.</summary>
    public static Lanes Indices
    {
        [MethodImpl(Hot.Inline)]
        get => Register.Count == 2
            ? new(Vector128.Create(0d, 1), Vector128.Create(2d, 3), Vector128.Create(4d, 5), Vector128.Create(6d, 7))
            : Avx512F.IsSupported ? new(Vector512<double>.Indices)
            : new(Vector256.Create(0d, 1, 2, 3), Vector256.Create(4d, 5, 6, 7));
    }

    [MethodImpl(Hot.Inline)]
    public static implicit operator Lanes(double value) => Register.Count == 2
        ? new(Vector128.Create(value), Vector128.Create(value), Vector128.Create(value), Vector128.Create(value))
        : Avx512F.IsSupported ? new(Vector512.Create(value))
        : new(Vector256.Create(value), Vector256.Create(value));

    [MethodImpl(Hot.Inline)]
    public static Lanes operator +(Lanes left, Lanes right) => Register.Count == 2
        ? new(left.a + right.a, left.b + right.b, left.c + right.c, left.d + right.d)
        : Avx512F.IsSupported ? new(left.Vector + right.Vector)
        : new(left.low + right.low, left.high + right.high);

    [MethodImpl(Hot.Inline)]
    public static Lanes operator -(Lanes left, Lanes right) => Register.Count == 2
        ? new(left.a - right.a, left.b - right.b, left.c - right.c, left.d - right.d)
        : Avx512F.IsSupported ? new(left.Vector - right.Vector)
        : new(left.low - right.low, left.high - right.high);

    [MethodImpl(Hot.Inline)]
    public static Lanes operator *(Lanes left, Lanes right) => Register.Count == 2
        ? new(left.a * right.a, left.b * right.b, left.c * right.c, left.d * right.d)
        : Avx512F.IsSupported ? new(left.Vector * right.Vector)
        : new(left.low * right.low, left.high * right.high);

    [MethodImpl(Hot.Inline)]
    public static Lanes operator /(Lanes left, Lanes right) => Register.Count == 2
        ? new(left.a / right.a, left.b / right.b, left.c / right.c, left.d / right.d)
        : Avx512F.IsSupported ? new(left.Vector / right.Vector)
        : new(left.low / right.low, left.high / right.high);

    [MethodImpl(Hot.Inline)]
    public static Lanes operator &(Lanes left, Lanes right) => Register.Count == 2
        ? new(left.a & right.a, left.b & right.b, left.c & right.c, left.d & right.d)
        : Avx512F.IsSupported ? new(left.Vector & right.Vector)
        : new(left.low & right.low, left.high & right.high);

    [MethodImpl(Hot.Inline)]
    public static Lanes operator |(Lanes left, Lanes right) => Register.Count == 2
        ? new(left.a | right.a, left.b | right.b, left.c | right.c, left.d | right.d)
        : Avx512F.IsSupported ? new(left.Vector | right.Vector)
        : new(left.low | right.low, left.high | right.high);

    [MethodImpl(Hot.Inline)]
    public static Lanes operator ^(Lanes left, Lanes right) => Register.Count == 2
        ? new(left.a ^ right.a, left.b ^ right.b, left.c ^ right.c, left.d ^ right.d)
        : Avx512F.IsSupported ? new(left.Vector ^ right.Vector)
        : new(left.low ^ right.low, left.high ^ right.high);

    [MethodImpl(Hot.Inline)]
    public static Lanes operator -(Lanes value) => Register.Count == 2
        ? new(-value.a, -value.b, -value.c, -value.d)
        : Avx512F.IsSupported ? new(-value.Vector)
        : new(-value.low, -value.high);

    [MethodImpl(Hot.Inline)]
    public static Lanes MultiplyAdd(Lanes left, Lanes right, Lanes addend) => Register.Count == 2
        ? new(
            Vector128.FusedMultiplyAdd(left.a, right.a, addend.a),
            Vector128.FusedMultiplyAdd(left.b, right.b, addend.b),
            Vector128.FusedMultiplyAdd(left.c, right.c, addend.c),
            Vector128.FusedMultiplyAdd(left.d, right.d, addend.d))
        : Avx512F.IsSupported ? new(Vector512.FusedMultiplyAdd(left.Vector, right.Vector, addend.Vector))
        : new(
            Vector256.FusedMultiplyAdd(left.low, right.low, addend.low),
            Vector256.FusedMultiplyAdd(left.high, right.high, addend.high));

    [MethodImpl(Hot.Inline)]
    public static Lanes Sqrt(Lanes value) => Register.Count == 2
        ? new(Vector128.Sqrt(value.a), Vector128.Sqrt(value.b), Vector128.Sqrt(value.c), Vector128.Sqrt(value.d))
        : Avx512F.IsSupported ? new(Vector512.Sqrt(value.Vector))
        : new(Vector256.Sqrt(value.low), Vector256.Sqrt(value.high));

    [MethodImpl(Hot.Inline)]
    public static Lanes Abs(Lanes value) => Register.Count == 2
        ? new(Vector128.Abs(value.a), Vector128.Abs(value.b), Vector128.Abs(value.c), Vector128.Abs(value.d))
        : Avx512F.IsSupported ? new(Vector512.Abs(value.Vector))
        : new(Vector256.Abs(value.low), Vector256.Abs(value.high));

    [MethodImpl(Hot.Inline)]
    public static Lanes Round(Lanes value) => Register.Count == 2
        ? new(Vector128.Round(value.a), Vector128.Round(value.b), Vector128.Round(value.c), Vector128.Round(value.d))
        : Avx512F.IsSupported ? new(Vector512.Round(value.Vector))
        : new(Vector256.Round(value.low), Vector256.Round(value.high));

    [MethodImpl(Hot.Inline)]
    public static Lanes Floor(Lanes value) => Register.Count == 2
        ? new(Vector128.Floor(value.a), Vector128.Floor(value.b), Vector128.Floor(value.c), Vector128.Floor(value.d))
        : Avx512F.IsSupported ? new(Vector512.Floor(value.Vector))
        : new(Vector256.Floor(value.low), Vector256.Floor(value.high));

    [MethodImpl(Hot.Inline)]
    public static Lanes IfLess(Lanes left, Lanes right, Lanes then, Lanes otherwise) => Register.Count == 2
        ? new(
            Vector128.ConditionalSelect(Vector128.LessThan(left.a, right.a), then.a, otherwise.a),
            Vector128.ConditionalSelect(Vector128.LessThan(left.b, right.b), then.b, otherwise.b),
            Vector128.ConditionalSelect(Vector128.LessThan(left.c, right.c), then.c, otherwise.c),
            Vector128.ConditionalSelect(Vector128.LessThan(left.d, right.d), then.d, otherwise.d))
        : Avx512F.IsSupported ? new(
            Vector512.ConditionalSelect(Vector512.LessThan(left.Vector, right.Vector), then.Vector, otherwise.Vector))
        : new(
            Vector256.ConditionalSelect(Vector256.LessThan(left.low, right.low), then.low, otherwise.low),
            Vector256.ConditionalSelect(Vector256.LessThan(left.high, right.high), then.high, otherwise.high));

    /// <summary>Lane 0 is the lowest bit.</summary>
    [MethodImpl(Hot.Inline)]
    public static int SignBits(Lanes value) => (int)(Register.Count == 2
        ? value.a.ExtractMostSignificantBits() | value.b.ExtractMostSignificantBits() << 2
            | value.c.ExtractMostSignificantBits() << 4 | value.d.ExtractMostSignificantBits() << 6
        : Avx512F.IsSupported ? value.Vector.ExtractMostSignificantBits()
        : value.low.ExtractMostSignificantBits() | value.high.ExtractMostSignificantBits() << 4);

    /// <summary>Adds the lanes in a fixed order, which the library's own sum does not promise.</summary>
    [MethodImpl(Hot.Inline)]
    public static double Sum(Lanes value)
    {
        if (Register.Count == 2)
            return Vector128.Sum(value.a + value.c + (value.b + value.d));
        var four = Avx512F.IsSupported ? value.Vector.GetLower() + value.Vector.GetUpper() : value.low + value.high;
        return Vector128.Sum(four.GetLower() + four.GetUpper());
    }

    [MethodImpl(Hot.Inline)]
    private static Lanes LessThan(Lanes left, Lanes right) => Register.Count == 2
        ? new(
            Vector128.LessThan(left.a, right.a), Vector128.LessThan(left.b, right.b),
            Vector128.LessThan(left.c, right.c), Vector128.LessThan(left.d, right.d))
        : Avx512F.IsSupported ? new(Vector512.LessThan(left.Vector, right.Vector))
        : new(Vector256.LessThan(left.low, right.low), Vector256.LessThan(left.high, right.high));

    [MethodImpl(Hot.Inline)]
    private static Lanes LessThanOrEqual(Lanes left, Lanes right) => Register.Count == 2
        ? new(
            Vector128.LessThanOrEqual(left.a, right.a), Vector128.LessThanOrEqual(left.b, right.b),
            Vector128.LessThanOrEqual(left.c, right.c), Vector128.LessThanOrEqual(left.d, right.d))
        : Avx512F.IsSupported ? new(Vector512.LessThanOrEqual(left.Vector, right.Vector))
        : new(Vector256.LessThanOrEqual(left.low, right.low), Vector256.LessThanOrEqual(left.high, right.high));

    [MethodImpl(Hot.Inline)]
    private static Lanes EqualTo(Lanes left, Lanes right) => Register.Count == 2
        ? new(
            Vector128.Equals(left.a, right.a), Vector128.Equals(left.b, right.b),
            Vector128.Equals(left.c, right.c), Vector128.Equals(left.d, right.d))
        : Avx512F.IsSupported ? new(Vector512.Equals(left.Vector, right.Vector))
        : new(Vector256.Equals(left.low, right.low), Vector256.Equals(left.high, right.high));

    [MethodImpl(Hot.Inline)]
    private static Lanes MinNative(Lanes left, Lanes right) => Register.Count == 2
        ? new(
            Vector128.MinNative(left.a, right.a), Vector128.MinNative(left.b, right.b),
            Vector128.MinNative(left.c, right.c), Vector128.MinNative(left.d, right.d))
        : Avx512F.IsSupported ? new(Vector512.MinNative(left.Vector, right.Vector))
        : new(Vector256.MinNative(left.low, right.low), Vector256.MinNative(left.high, right.high));

    [MethodImpl(Hot.Inline)]
    private static Lanes MaxNative(Lanes left, Lanes right) => Register.Count == 2
        ? new(
            Vector128.MaxNative(left.a, right.a), Vector128.MaxNative(left.b, right.b),
            Vector128.MaxNative(left.c, right.c), Vector128.MaxNative(left.d, right.d))
        : Avx512F.IsSupported ? new(Vector512.MaxNative(left.Vector, right.Vector))
        : new(Vector256.MaxNative(left.low, right.low), Vector256.MaxNative(left.high, right.high));

    [MethodImpl(Hot.Inline)]
    private static Lanes Blend(Lanes mask, Lanes then, Lanes otherwise) => Register.Count == 2
        ? new(
            Vector128.ConditionalSelect(mask.a, then.a, otherwise.a),
            Vector128.ConditionalSelect(mask.b, then.b, otherwise.b),
            Vector128.ConditionalSelect(mask.c, then.c, otherwise.c),
            Vector128.ConditionalSelect(mask.d, then.d, otherwise.d))
        : Avx512F.IsSupported ? new(Vector512.ConditionalSelect(mask.Vector, then.Vector, otherwise.Vector))
        : new(
            Vector256.ConditionalSelect(mask.low, then.low, otherwise.low),
            Vector256.ConditionalSelect(mask.high, then.high, otherwise.high));
}
