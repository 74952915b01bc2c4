using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Atoll.Numerics;

namespace Atoll.Mechanisms.Kinematics;

/// <summary>
/// A thread's working memory for scores whose size depends on the job, taken and given back like a stack. It spares
/// the search from allocating, and keeps lanes on their cache lines.
/// </summary>
internal sealed class Scratch
{
    /// <summary>
    /// In lanes. Enough for the largest drawing on nested dual numbers; pages never used cost nothing.
    /// </summary>
    private const int Capacity = 1 << 15;

    [ThreadStatic]
    private static Scratch? current;

    private readonly LaneBuffer buffer = new(Capacity);

    public static Scratch OfThread => current ??= new();

    /// <summary>Set it back to what it was, to give back all that was taken since.</summary>
    public int Used { get; set; }

    /// <summary>The memory holds whatever was last left in it.</summary>
    [MethodImpl(Hot.Inline)]
    public Span<T> Take<T>(int count) where T : struct
    {
        var lanes = (count * Unsafe.SizeOf<T>() + Unsafe.SizeOf<Lanes>() - 1) / Unsafe.SizeOf<Lanes>();
        ref var first = ref MemoryMarshal.GetReference(buffer.Span.Slice(Used, lanes));
        Used += lanes;
        return MemoryMarshal.CreateSpan(ref Unsafe.As<Lanes, T>(ref first), count);
    }
}
