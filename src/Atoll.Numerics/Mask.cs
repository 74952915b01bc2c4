using System.Numerics;
using System.Runtime.CompilerServices;

namespace Atoll.Numerics;

/// <summary>A yes or no for each lane.</summary>
internal readonly struct Mask(Lanes lanes)
{
    /// <summary>Every bit of a lane is set for yes, and clear for no.</summary>
    public readonly Lanes Lanes = lanes;

    /// <summary>Lane 0 is the lowest bit.</summary>
    public int Bits
    {
        [MethodImpl(Hot.Inline)]
        get => Lanes.SignBits(Lanes);
    }

    public bool Any
    {
        [MethodImpl(Hot.Inline)]
        get => Bits != 0;
    }

    [MethodImpl(Hot.Inline)]
    public static Mask First(int count) => Lanes.Indices < count;

    [MethodImpl(Hot.Inline)]
    public static Mask operator &(Mask left, Mask right) => new(left.Lanes & right.Lanes);

    [MethodImpl(Hot.Inline)]
    public static Mask operator |(Mask left, Mask right) => new(left.Lanes | right.Lanes);

    [MethodImpl(Hot.Inline)]
    public static Mask operator !(Mask mask) => new(mask.Lanes ^ Lanes.Equal(default, default).Lanes);

    /// <summary>Lets a foreach loop visit the lanes that say yes, lowest first.</summary>
    [MethodImpl(Hot.Inline)]
    public LaneEnumerator GetEnumerator() => new(Bits);

    internal struct LaneEnumerator(int bits)
    {
        public int Current { get; private set; }

        [MethodImpl(Hot.Inline)]
        public bool MoveNext()
        {
            if (bits == 0)
                return false;
            Current = BitOperations.TrailingZeroCount(bits);
            bits &= bits - 1;
            return true;
        }
    }
}
