using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Atoll.Numerics;

/// <summary>
/// Random numbers that belong to one island: eight xoshiro256+ generators side by side (Blackman and Vigna), and
/// SplitMix64 to seed them and to make single choices.
/// </summary>
internal sealed class RandomStream
{
    private const ulong GoldenStep = 0x9E3779B97F4A7C15;
    private const int Words = 4 * Lanes.Count;

    private readonly ulong[] state = new ulong[Words + 1];

    public RandomStream(ulong seed)
    {
        state[Words] = seed;
        for (var word = 0; word < Words; word++)
            state[word] = NextBits();
    }

    /// <summary>Everything that must be stored to go on exactly where the stream stopped.</summary>
    public Span<ulong> State => state;

    /// <summary>An unrelated seed for each <paramref name="index"/>: an island's, a stage's or a run's.</summary>
    public static ulong Derive(ulong seed, int index) => Mix(Mix(seed + GoldenStep) + (ulong)index * GoldenStep);

    /// <summary>A whole number from 0 to <paramref name="count"/> - 1.</summary>
    [MethodImpl(Hot.Inline)]
    public int Below(int count) => (int)Math.BigMul(NextBits(), (ulong)count, out _);

    /// <summary>Uniform in [0, 1).</summary>
    [MethodImpl(Hot.Inline)]
    public double Uniform() => (long)(NextBits() >> 11) * (1.0 / (1L << 53));

    /// <summary>Uniform in [0, 1) in every lane.</summary>
    [MethodImpl(Hot.Inline)]
    public Lanes Next()
    {
        Lanes result = default;
        Fill(new Span<Lanes>(ref result));
        return result;
    }

    /// <summary>Uniform in [0, 1) in every lane of every element; far cheaper than one call for each.</summary>
    [MethodImpl(Hot.Loop)]
    public void Fill(Span<Lanes> values)
    {
        var words = MemoryMarshal.Cast<ulong, Vector512<ulong>>(state.AsSpan(0, Words));
        Vector512<ulong> first = words[0], second = words[1], third = words[2], fourth = words[3];
        var one = Vector512<double>.One;
        foreach (ref var value in values)
        {
            value = new Lanes((((first + fourth) >>> 12).AsDouble() | one) - one);
            var shifted = second << 17;
            third ^= first;
            fourth ^= second;
            second ^= third;
            first ^= fourth;
            third ^= shifted;
            fourth = (fourth << 45) | (fourth >>> 19);
        }

        words[0] = first;
        words[1] = second;
        words[2] = third;
        words[3] = fourth;
    }

    /// <summary>Standard normal in every lane, by the Box-Muller transform.</summary>
    [MethodImpl(Hot.Loop)]
    public Lanes Normal() => Lanes.Sqrt(-2 * Lanes.Log(1 - Next())) * Lanes.SinCos(Math.Tau * Next()).Cos;

    [MethodImpl(Hot.Inline)]
    private static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }

    [MethodImpl(Hot.Inline)]
    private ulong NextBits() => Mix(state[Words] += GoldenStep);
}
