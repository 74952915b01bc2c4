using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Atoll.Numerics.LeastSquares;

/// <summary>Vectors whose length is a multiple of eight. Sums run in a fixed order on every processor.</summary>
internal static class PaddedVectors
{
    public static int Padded(int length) => (length + Lanes.Count - 1) / Lanes.Count * Lanes.Count;

    /// <summary>Over the length of <paramref name="left"/>.</summary>
    [MethodImpl(Hot.Loop)]
    public static double Dot(ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        ReadOnlySpan<Lanes> one = MemoryMarshal.Cast<double, Lanes>(left);
        ReadOnlySpan<Lanes> other = MemoryMarshal.Cast<double, Lanes>(right);
        Lanes sum = default;
        for (var index = 0; index < one.Length; index++)
            sum = Lanes.MultiplyAdd(one[index], other[index], sum);
        return sum.Sum();
    }

    /// <summary>target += factor × source, over the length of <paramref name="source"/>.</summary>
    [MethodImpl(Hot.Loop)]
    public static void Add(Span<double> target, double factor, ReadOnlySpan<double> source)
    {
        var sums = MemoryMarshal.Cast<double, Lanes>(target);
        var terms = MemoryMarshal.Cast<double, Lanes>(source);
        for (var index = 0; index < terms.Length; index++)
            sums[index] = Lanes.MultiplyAdd(factor, terms[index], sums[index]);
    }

    /// <summary>matrix += factor × vector vectorᵀ, in its first <paramref name="rows"/> rows.</summary>
    [MethodImpl(Hot.Loop)]
    public static void AddOuter(Span<double> matrix, int rows, double factor, ReadOnlySpan<double> vector)
    {
        var sums = MemoryMarshal.Cast<double, Lanes>(matrix);
        var terms = MemoryMarshal.Cast<double, Lanes>(vector);
        for (var index = 0; index < terms.Length; index++)
        {
            var scaled = factor * terms[index];
            for (int row = 0, place = index; row < rows; row++, place += terms.Length)
                sums[place] = Lanes.MultiplyAdd(vector[row], scaled, sums[place]);
        }
    }
}
