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
    private const int Words = 4;

    private readonly LaneBuffer generators = new(Words);
    private ulong counter;

    public RandomStream(ulong seed)
    {
        counter = seed;
        foreach (ref var word in Generators)
            word = NextBits();
    }

    private Span<ulong> Generators => MemoryMarshal.Cast<double, ulong>(generators.Numbers);

    /// <summary>An unrelated seed for each <paramref name="index"/>: an island's, a stage's or a run's.</summary>
    public static ulong Derive(ulong seed, int index) => Mix(Mix(seed + GoldenStep) + (ulong)index * GoldenStep);

    /// <summary>A whole number from 0 to <paramref name="count"/> - 1.</summary>
    [MethodImpl(Hot.Inline)]
    public int Below(int count) => (int)((NextBits() >> 32) * (ulong)count >> 32);

    /// <summary>Uniform in [0, 1).</summary>
    [MethodImpl(Hot.Inline)]
    public double Uniform() => (long)(NextBits() >> 11) * (1.0 / (1L << 53));

    /// <summary>Uniform in [0, 1) in every lane.</summary>
    [MethodImpl(Hot.Inline)]
    public Lanes Next()
    {
        Unsafe.SkipInit(out Lanes result);
        Fill(new Span<Lanes>(ref result));
        return result;
    }

    /// <summary>Uniform in [0, 1) in every lane of every element; far cheaper than one call for each.</summary>
    [MethodImpl(Hot.Inline)]
    public void Fill(Span<Lanes> values) => Fill(values, 1);

    /// <summary>
    /// Cheaper still, but each number has only 16 bits of its own, which is enough to set against a rate.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    public void FillCoarsely(Span<Lanes> values) => Fill(values, 4);

    /// <summary>Standard normal in every lane, by the Box-Muller transform.</summary>
    [MethodImpl(Hot.Loop)]
    public Lanes Normal() => Lanes.Sqrt(-2 * Lanes.Log(1 - Next())) * Lanes.SinCos(Math.Tau * Next()).Cos;

    public void Save(BinaryWriter writer)
    {
        writer.Write(counter);
        foreach (var word in Generators)
            writer.Write(word);
    }

    public void Load(BinaryReader reader)
    {
        counter = reader.ReadUInt64();
        foreach (ref var word in Generators)
            word = reader.ReadUInt64();
    }

    [MethodImpl(Hot.Inline)]
    private static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }

    [MethodImpl(Hot.Inline)]
    private ulong NextBits() => Mix(counter += GoldenStep);

    /// <summary>Both halves advance in one loop, whose two chains of dependent steps overlap.</summary>
    [MethodImpl(Hot.Loop)]
    private void Fill(Span<Lanes> values, int numbersPerDraw)
    {
        var words = MemoryMarshal.Cast<ulong, XoshiroGenerators>(Generators);
        XoshiroGenerators lower = words[0], upper = words[1];
        var one = Vector256<double>.One;
        for (var index = 0; index < values.Length;)
        {
            Vector256<ulong> low = lower.Advance(), high = upper.Advance();
            for (var end = Math.Min(values.Length, index + numbersPerDraw); index < end; index++)
            {
                values[index] = HalfLanes.Join(
                    new(((low >>> 12).AsDouble() | one) - one), new(((high >>> 12).AsDouble() | one) - one));
                low <<= 16;
                high <<= 16;
            }
        }

        (words[0], words[1]) = (lower, upper);
    }

    /// <summary>Four generators.</summary>
    private struct XoshiroGenerators
    {
        private Vector256<ulong> first, second, third, fourth;

        [MethodImpl(Hot.Inline)]
        public Vector256<ulong> Advance()
        {
            Vector256<ulong> bits = first + fourth, shifted = second << 17;
            third ^= first;
            fourth ^= second;
            second ^= third;
            first ^= fourth;
            third ^= shifted;
            fourth = (fourth << 45) | (fourth >>> 19);
            return bits;
        }
    }
}
