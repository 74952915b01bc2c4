using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;

namespace Atoll.Numerics;

/// <summary>
/// Eight numbers side by side; in a search, one variable of eight candidates. The width is eight on every processor,
/// and is split where the registers are narrower, so results never depend on the instruction set.
/// </summary>
internal readonly partial struct Lanes : IReal<Lanes>
{
    public const int Count = 8;

    /// <summary>As with AVX-512.</summary>
    public static bool FitOneRegister
    {
        [MethodImpl(Hot.Inline)]
        get => NativeLanes.Count > 2 && Avx512F.IsSupported;
    }

    public double this[int lane]
    {
        [MethodImpl(Hot.Inline)]
        get
        {
            // Through a copy, so that only the copy has to leave the registers.
            var copy = this;
            return MemoryMarshal.CreateReadOnlySpan(ref Unsafe.As<Lanes, double>(ref copy), Count)[lane];
        }
    }

    [MethodImpl(Hot.Inline)]
    public static Lanes operator *(double left, Lanes right) => (Lanes)left * right;

    [MethodImpl(Hot.Inline)]
    public static Mask operator <(Lanes left, Lanes right) => new(LessThan(left, right));

    [MethodImpl(Hot.Inline)]
    public static Mask operator >(Lanes left, Lanes right) => new(LessThan(right, left));

    [MethodImpl(Hot.Inline)]
    public static Mask operator <=(Lanes left, Lanes right) => new(LessThanOrEqual(left, right));

    [MethodImpl(Hot.Inline)]
    public static Mask operator >=(Lanes left, Lanes right) => new(LessThanOrEqual(right, left));

    [MethodImpl(Hot.Inline)]
    public static Mask Equal(Lanes left, Lanes right) => new(EqualTo(left, right));

    [MethodImpl(Hot.Inline)]
    public static Lanes Select(Mask mask, Lanes then, Lanes otherwise) => Blend(mask.Lanes, then, otherwise);

    // Only x86's own minimum and maximum treat NaN and signed zeros as the contract says.
    [MethodImpl(Hot.Inline)]
    public static Lanes Min(Lanes left, Lanes right) =>
        Sse2.IsSupported ? MinNative(left, right) : IfLess(left, right, left, right);

    [MethodImpl(Hot.Inline)]
    public static Lanes Max(Lanes left, Lanes right) =>
        Sse2.IsSupported ? MaxNative(left, right) : IfLess(right, left, left, right);

    [MethodImpl(Hot.Inline)]
    public static bool AnyLess(Lanes left, Lanes right) => SignBits(LessThan(left, right)) != 0;

    [MethodImpl(Hot.Inline)]
    public static (Lanes Sin, Lanes Cos) SinCos(Lanes radians) => Elementary.SinCos(radians);

    [MethodImpl(Hot.Loop)]
    public static Lanes Atan2(Lanes y, Lanes x) => Elementary.Atan2(y, x);

    [MethodImpl(Hot.Inline)]
    public static Lanes Exp(Lanes value) => Elementary.Exp(value);

    /// <summary>The natural logarithm of positive, normal numbers.</summary>
    [MethodImpl(Hot.Inline)]
    public static Lanes Log(Lanes value) => Elementary.Log(value);

    [MethodImpl(Hot.Inline)]
    public static Lanes Load(ReadOnlySpan<double> values, int start) =>
        Unsafe.As<double, Lanes>(ref MemoryMarshal.GetReference(values.Slice(start, Count)));

    [MethodImpl(Hot.Inline)]
    public void Store(Span<double> values, int start) =>
        Unsafe.As<double, Lanes>(ref MemoryMarshal.GetReference(values.Slice(start, Count))) = this;
}
