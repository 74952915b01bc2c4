using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Atoll.Numerics;

/// <summary>An array of lanes that starts on a cache line, so that no load or store straddles two.</summary>
internal readonly struct LaneBuffer
{
    private const int CacheLine = 64;

    private readonly double[] storage;
    private readonly int offset;
    private readonly int length;

    public LaneBuffer(int length)
    {
        this.length = length;
        storage = GC.AllocateArray<double>((length + 1) * Lanes.Count, pinned: true);
        offset = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(storage, 0) & (CacheLine - 1)) / sizeof(double);
    }

    public int Length => length;

    public Span<Lanes> Span
    {
        [MethodImpl(Hot.Inline)]
        get => MemoryMarshal.CreateSpan(ref Unsafe.As<double, Lanes>(ref Start), length);
    }

    /// <summary>The same memory number by number: lane k of element j is at 8 j + k.</summary>
    public Span<double> Numbers
    {
        [MethodImpl(Hot.Inline)]
        get => MemoryMarshal.CreateSpan(ref Start, length * Lanes.Count);
    }

    private ref double Start
    {
        [MethodImpl(Hot.Inline)]
        get => ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(storage), offset);
    }
}
