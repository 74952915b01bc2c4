using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;
using Simd = System.Numerics.Vector;

namespace Atoll.Numerics;

/// <summary>
/// As many lanes as one register holds, with the same results as <see cref="Lanes"/>: two on ARM64 and four with AVX2.
/// A long formula runs on one such part after another, since eight lanes of all its values would not fit the registers.
/// </summary>
internal readonly struct NativeLanes(Vector<double> vector) : IReal<NativeLanes>
{
    public readonly Vector<double> Vector = vector;

    public static int Count
    {
        [MethodImpl(Hot.Inline)]
        get => Vector<double>.Count;
    }

    /// <summary>0, 1, and so on.</summary>
    public static NativeLanes Indices => new(Vector<double>.Indices);

    public double this[int lane]
    {
        [MethodImpl(Hot.Inline)]
        get
        {
            // The vector's own indexer would keep its caller from being precompiled.
            var copy = this;
            return MemoryMarshal.CreateReadOnlySpan(ref Unsafe.As<NativeLanes, double>(ref copy), Count)[lane];
        }
    }

    [MethodImpl(Hot.Inline)]
    public static implicit operator NativeLanes(double value) => new(new(value));

    [MethodImpl(Hot.Inline)]
    public static NativeLanes operator +(NativeLanes left, NativeLanes right) => new(left.Vector + right.Vector);

    [MethodImpl(Hot.Inline)]
    public static NativeLanes operator -(NativeLanes left, NativeLanes right) => new(left.Vector - right.Vector);

    [MethodImpl(Hot.Inline)]
    public static NativeLanes operator -(NativeLanes value) => new(-value.Vector);

    [MethodImpl(Hot.Inline)]
    public static NativeLanes operator *(NativeLanes left, NativeLanes right) => new(left.Vector * right.Vector);

    [MethodImpl(Hot.Inline)]
    public static NativeLanes operator *(double left, NativeLanes right) =>
        new(new Vector<double>(left) * right.Vector);

    [MethodImpl(Hot.Inline)]
    public static NativeLanes operator /(NativeLanes left, NativeLanes right) => new(left.Vector / right.Vector);

    [MethodImpl(Hot.Inline)]
    public static NativeLanes MultiplyAdd(NativeLanes left, NativeLanes right, NativeLanes addend) =>
        new(Simd.FusedMultiplyAdd(left.Vector, right.Vector, addend.Vector));

    [MethodImpl(Hot.Inline)]
    public static NativeLanes Sqrt(NativeLanes value) => new(Simd.SquareRoot(value.Vector));

    [MethodImpl(Hot.Inline)]
    public static NativeLanes Abs(NativeLanes value) => new(Simd.Abs(value.Vector));

    // Only x86's own minimum and maximum treat NaN and signed zeros as the contract says.
    [MethodImpl(Hot.Inline)]
    public static NativeLanes Min(NativeLanes left, NativeLanes right) => new(Sse2.IsSupported
        ? Simd.MinNative(left.Vector, right.Vector)
        : Simd.ConditionalSelect(Simd.LessThan<double>(left.Vector, right.Vector), left.Vector, right.Vector));

    [MethodImpl(Hot.Inline)]
    public static NativeLanes Max(NativeLanes left, NativeLanes right) => new(Sse2.IsSupported
        ? Simd.MaxNative(left.Vector, right.Vector)
        : Simd.ConditionalSelect(Simd.LessThan<double>(right.Vector, left.Vector), left.Vector, right.Vector));

    [MethodImpl(Hot.Inline)]
    public static NativeLanes Round(NativeLanes value) => new(Simd.Round(value.Vector));

    [MethodImpl(Hot.Inline)]
    public static NativeLanes IfLess(NativeLanes left, NativeLanes right, NativeLanes then, NativeLanes otherwise) =>
        new(Simd.ConditionalSelect(Simd.LessThan<double>(left.Vector, right.Vector), then.Vector, otherwise.Vector));

    [MethodImpl(Hot.Inline)]
    public static bool AnyLess(NativeLanes left, NativeLanes right) => Simd.LessThanAny(left.Vector, right.Vector);

    [MethodImpl(Hot.Inline)]
    public static (NativeLanes Sin, NativeLanes Cos) SinCos(NativeLanes radians) => Elementary.SinCos(radians);

    [MethodImpl(Hot.Loop)]
    public static NativeLanes Atan2(NativeLanes y, NativeLanes x) => Elementary.Atan2(y, x);

    [MethodImpl(Hot.Loop)]
    public static NativeLanes Exp(NativeLanes value)
    {
        var all = default(Lanes);
        Unsafe.As<Lanes, NativeLanes>(ref all) = value;
        all = Elementary.Exp(all);
        return Unsafe.As<Lanes, NativeLanes>(ref all);
    }
}
