using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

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
        for (var word = 0; word < Words * Lanes.Count; word++)
            WordAt(word) = NextBits();
    }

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
    public void Fill(Span<Lanes> values) => Fill(values, coarsely: false);

    /// <summary>
    /// Cheaper still, but each number has only 16 bits of its own, which is enough to set against a rate.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    public void FillCoarsely(Span<Lanes> values) => Fill(values, coarsely: true);

    /// <summary>Standard normal in every lane, by the Box-Muller transform.</summary>
    [MethodImpl(Hot.Loop)]
    public Lanes Normal() => Lanes.Sqrt(-2 * Lanes.Log(1 - Next())) * Lanes.SinCos(Math.Tau * Next()).Cos;

    public void Save(BinaryWriter writer)
    {
        writer.Write(counter);
        for (var word = 0; word < Words * Lanes.Count; word++)
            writer.Write(WordAt(word));
    }

    public void Load(BinaryReader reader)
    {
        counter = reader.ReadUInt64();
        for (var word = 0; word < Words * Lanes.Count; word++)
            WordAt(word) = reader.ReadUInt64();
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

    /// <summary>Stored formats list the words of the first four generators, and then those of the others.</summary>
    private ref ulong WordAt(int stored) =>
        ref MemoryMarshal.Cast<double, ulong>(generators.Numbers)[
            stored / 4 % Words * Lanes.Count + stored / (4 * Words) * 4 + stored % 4];

    /// <summary>As many generators at a time as a register holds.</summary>
    [MethodImpl(Hot.Loop)]
    private void Fill(Span<Lanes> values, bool coarsely)
    {
        ref var words = ref Unsafe.As<double, Vector<ulong>>(ref MemoryMarshal.GetReference(generators.Numbers));
        ref var numbers = ref Unsafe.As<Lanes, Vector<double>>(ref MemoryMarshal.GetReference(values));
        nint parts = Lanes.Count / Vector<double>.Count, end = values.Length * parts;
        var one = Vector<double>.One;
        for (nint part = 0; part < parts; part++)
        {
            Vector<ulong> first = Unsafe.Add(ref words, part), second = Unsafe.Add(ref words, parts + part);
            Vector<ulong> third = Unsafe.Add(ref words, 2 * parts + part);
            Vector<ulong> fourth = Unsafe.Add(ref words, 3 * parts + part);
            for (var place = part; place < end; place += parts)
            {
                Vector<ulong> bits = first + fourth, shifted = second << 17;
                third ^= first;
                fourth ^= second;
                second ^= third;
                first ^= fourth;
                third ^= shifted;
                fourth = (fourth << 45) | (fourth >>> 19);
                Unsafe.Add(ref numbers, place) = ToUnit(bits, one);
                if (coarsely && (place += parts) < end)
                    Unsafe.Add(ref numbers, place) = ToUnit(bits << 16, one);
                if (coarsely && (place += parts) < end)
                    Unsafe.Add(ref numbers, place) = ToUnit(bits << 32, one);
                if (coarsely && (place += parts) < end)
                    Unsafe.Add(ref numbers, place) = ToUnit(bits << 48, one);
            }

            Unsafe.Add(ref words, part) = first;
            Unsafe.Add(ref words, parts + part) = second;
            Unsafe.Add(ref words, 2 * parts + part) = third;
            Unsafe.Add(ref words, 3 * parts + part) = fourth;
        }
    }

    /// <summary>The highest 52 bits, as a number in [0, 1).</summary>
    [MethodImpl(Hot.Inline)]
    private static Vector<double> ToUnit(Vector<ulong> bits, Vector<double> one) =>
        (Vector.AsVectorDouble(bits >>> 12) | one) - one;
}
