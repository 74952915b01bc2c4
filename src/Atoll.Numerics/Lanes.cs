using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Atoll.Numerics;

/// <summary>
/// Eight numbers side by side; in a search, one variable of eight candidates. The width is eight on every processor,
/// and .NET splits it where the hardware is narrower, so results never depend on the instruction set.
/// </summary>
internal readonly struct Lanes(Vector512<double> vector) : IReal<Lanes>
{
    public const int Count = 8;

    public readonly Vector512<double> Vector = vector;

    /// <summary>0, 1, ..., 7.</summary>
    public static Lanes Indices => new(Vector512<double>.Indices);

    public double this[int lane] => Vector[lane];

    [MethodImpl(Hot.Inline)]
    public static implicit operator Lanes(double value) => new(Vector512.Create(value));

    [MethodImpl(Hot.Inline)]
    public static Lanes operator +(Lanes left, Lanes right) => new(left.Vector + right.Vector);

    [MethodImpl(Hot.Inline)]
    public static Lanes operator -(Lanes left, Lanes right) => new(left.Vector - right.Vector);

    [MethodImpl(Hot.Inline)]
    public static Lanes operator -(Lanes value) => new(-value.Vector);

    [MethodImpl(Hot.Inline)]
    public static Lanes operator *(Lanes left, Lanes right) => new(left.Vector * right.Vector);

    [MethodImpl(Hot.Inline)]
    public static Lanes operator *(double left, Lanes right) => new(Vector512.Create(left) * right.Vector);

    [MethodImpl(Hot.Inline)]
    public static Lanes operator /(Lanes left, Lanes right) => new(left.Vector / right.Vector);

    [MethodImpl(Hot.Inline)]
    public static Mask operator <(Lanes left, Lanes right) => new(Vector512.LessThan(left.Vector, right.Vector));

    [MethodImpl(Hot.Inline)]
    public static Mask operator >(Lanes left, Lanes right) => right < left;

    [MethodImpl(Hot.Inline)]
    public static Mask operator <=(Lanes left, Lanes right) =>
        new(Vector512.LessThanOrEqual(left.Vector, right.Vector));

    [MethodImpl(Hot.Inline)]
    public static Mask operator >=(Lanes left, Lanes right) => right <= left;

    [MethodImpl(Hot.Inline)]
    public static Mask Equal(Lanes left, Lanes right) => new(Vector512.Equals(left.Vector, right.Vector));

    [MethodImpl(Hot.Inline)]
    public static Lanes Select(Mask mask, Lanes then, Lanes otherwise) =>
        new(Vector512.ConditionalSelect(mask.Vector, then.Vector, otherwise.Vector));

    [MethodImpl(Hot.Inline)]
    public static Lanes Load(ReadOnlySpan<double> values, int start) =>
        new(Vector512.Create(values.Slice(start, Count)));

    [MethodImpl(Hot.Inline)]
    public static Lanes MultiplyAdd(Lanes left, Lanes right, Lanes addend) =>
        new(Vector512.FusedMultiplyAdd(left.Vector, right.Vector, addend.Vector));

    [MethodImpl(Hot.Inline)]
    public static Lanes Sqrt(Lanes value) => new(Vector512.Sqrt(value.Vector));

    [MethodImpl(Hot.Inline)]
    public static Lanes Abs(Lanes value) => new(Vector512.Abs(value.Vector));

    // Only x86's own minimum and maximum treat NaN and signed zeros as the contract says.
    [MethodImpl(Hot.Inline)]
    public static Lanes Min(Lanes left, Lanes right) => Sse2.IsSupported
        ? new(Vector512.MinNative(left.Vector, right.Vector))
        : Select(left < right, left, right);

    [MethodImpl(Hot.Inline)]
    public static Lanes Max(Lanes left, Lanes right) => Sse2.IsSupported
        ? new(Vector512.MaxNative(left.Vector, right.Vector))
        : Select(left > right, left, right);

    [MethodImpl(Hot.Inline)]
    public static Lanes Round(Lanes value) => new(Vector512.Round(value.Vector));

    [MethodImpl(Hot.Inline)]
    public static Lanes Floor(Lanes value) => new(Vector512.Floor(value.Vector));

    [MethodImpl(Hot.Inline)]
    public static Lanes IfLess(Lanes left, Lanes right, Lanes then, Lanes otherwise) =>
        new(Vector512.ConditionalSelect(Vector512.LessThan(left.Vector, right.Vector), then.Vector, otherwise.Vector));

    [MethodImpl(Hot.Inline)]
    public static bool AnyLess(Lanes left, Lanes right) => (left < right).Any;

    [MethodImpl(Hot.Inline)]
    public static (Lanes Sin, Lanes Cos) SinCos(Lanes radians) => Elementary.SinCos(radians);

    [MethodImpl(Hot.Loop)]
    public static Lanes Atan2(Lanes y, Lanes x) => Elementary.Atan2(y, x);

    public static Lanes Exp(Lanes value) => Elementary.Exp(value);

    /// <summary>The natural logarithm of positive, normal numbers.</summary>
    public static Lanes Log(Lanes value) => Elementary.Log(value);

    [MethodImpl(Hot.Inline)]
    public void Store(Span<double> values, int start) => Vector.CopyTo(values.Slice(start, Count));

    /// <summary>Adds the lanes in a fixed order, which the library's own sum does not promise.</summary>
    [MethodImpl(Hot.Inline)]
    public double Sum()
    {
        var four = Vector.GetLower() + Vector.GetUpper();
        var two = four.GetLower() + four.GetUpper();
        return two[0] + two[1];
    }
}
