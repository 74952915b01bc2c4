using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Atoll.Numerics.LeastSquares;

/// <summary>Vectors whose length is a multiple of eight. Sums run in a fixed order on every processor.</summary>
internal static class PaddedVectors
{
    [MethodImpl(Hot.Inline)]
    public static int Padded(int length) => (length + Lanes.Count - 1) / Lanes.Count * Lanes.Count;

    /// <summary>Over the length of <paramref name="left"/>.</summary>
    [MethodImpl(Hot.Inline)]
    public static double Dot(ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        ref double one = ref MemoryMarshal.GetReference(left),
            other = ref MemoryMarshal.GetReference(right[..left.Length]);
        Lanes sums = 0;
        for (nint index = 0; index + Lanes.Count <= left.Length; index += Lanes.Count)
            sums = Lanes.MultiplyAdd(At(ref one, index), At(ref other, index), sums);
        return Lanes.Sum(sums);
    }

    /// <summary>target += factor × source, over the length of <paramref name="source"/>.</summary>
    [MethodImpl(Hot.Inline)]
    public static void Add(Span<double> target, double factor, ReadOnlySpan<double> source)
    {
        ref double sums = ref MemoryMarshal.GetReference(target[..source.Length]),
            terms = ref MemoryMarshal.GetReference(source);
        Lanes scale = factor;
        for (nint index = 0; index + Lanes.Count <= source.Length; index += Lanes.Count)
            At(ref sums, index) = Lanes.MultiplyAdd(scale, At(ref terms, index), At(ref sums, index));
    }

    /// <summary>
    /// target -= factor × source from <paramref name="first"/> on, with the product rounded on its own. The source may
    /// have any length.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    public static void Subtract(Span<double> target, double factor, ReadOnlySpan<double> source, int first)
    {
        ref double sums = ref MemoryMarshal.GetReference(target[..source.Length]),
            terms = ref MemoryMarshal.GetReference(source);
        NativeLanes scale = factor;
        nint index = first;
        for (; index + NativeLanes.Count <= source.Length; index += NativeLanes.Count)
            PartAt(ref sums, index) -= scale * PartAt(ref terms, index);
        for (; index < source.Length; index++)
            Unsafe.Add(ref sums, index) -= factor * Unsafe.Add(ref terms, index);
    }

    /// <summary><see cref="Subtract"/> for each factor and row of a matrix in turn, summed in registers.</summary>
    [MethodImpl(Hot.Loop)]
    public static void SubtractEach(
        Span<double> target, ReadOnlySpan<double> factors, ReadOnlySpan<double> matrix, int first)
    {
        ref double sums = ref MemoryMarshal.GetReference(target),
            terms = ref MemoryMarshal.GetReference(matrix[..(factors.Length * target.Length)]);
        for (nint index = first & ~7; index + Lanes.Count <= target.Length; index += Lanes.Count)
        {
            var (rest, place) = (At(ref sums, index), index);
            foreach (var factor in factors)
            {
                rest -= factor * At(ref terms, place);
                place += target.Length;
            }

            At(ref sums, index) = rest;
        }
    }

    /// <summary>matrix += factor × vector vectorᵀ, in its first <paramref name="rows"/> rows.</summary>
    [MethodImpl(Hot.Loop)]
    public static void AddOuter(Span<double> matrix, int rows, double factor, ReadOnlySpan<double> vector)
    {
        ref double sums = ref MemoryMarshal.GetReference(matrix[..(rows * vector.Length)]);
        ref var terms = ref MemoryMarshal.GetReference(vector[..Math.Max(rows, vector.Length)]);
        for (nint index = 0; index + Lanes.Count <= vector.Length; index += Lanes.Count)
        {
            var scaled = factor * At(ref terms, index);
            for (nint row = 0, place = index; row < rows; row++, place += vector.Length)
                At(ref sums, place) = Lanes.MultiplyAdd(Unsafe.Add(ref terms, row), scaled, At(ref sums, place));
        }
    }

    /// <summary>
    /// Sets the lower triangle of a square matrix, and some entries beside it, to the sum over some vectors of
    /// vector vectorᵀ. Four rows by eight columns are summed at a time, in registers.
    /// </summary>
    /// <param name="starts">Where each vector begins among <paramref name="vectors"/>.</param>
    [MethodImpl(Hot.Loop)]
    public static void SumOuter(
        Span<double> matrix, int rows, int width, ReadOnlySpan<double> vectors, ReadOnlySpan<int> starts)
    {
        ref var sums = ref MemoryMarshal.GetReference(matrix[..(width * width)]);
        foreach (var start in starts)
            _ = vectors.Slice(start, width);
        for (nint row = 0; row < rows; row += 4)
        {
            for (nint column = 0; column <= row; column += Lanes.Count)
            {
                Lanes first = 0, second = 0, third = 0, fourth = 0;
                foreach (var start in starts)
                {
                    ref var vector = ref Unsafe.Add(ref MemoryMarshal.GetReference(vectors), start);
                    var columns = At(ref vector, column);
                    first = Lanes.MultiplyAdd(Unsafe.Add(ref vector, row), columns, first);
                    second = Lanes.MultiplyAdd(Unsafe.Add(ref vector, row + 1), columns, second);
                    third = Lanes.MultiplyAdd(Unsafe.Add(ref vector, row + 2), columns, third);
                    fourth = Lanes.MultiplyAdd(Unsafe.Add(ref vector, row + 3), columns, fourth);
                }

                var place = row * width + column;
                At(ref sums, place) = first;
                At(ref sums, place + width) = second;
                At(ref sums, place + 2 * width) = third;
                At(ref sums, place + 3 * width) = fourth;
            }
        }
    }

    [MethodImpl(Hot.Inline)]
    private static ref Lanes At(ref double start, nint index) =>
        ref Unsafe.As<double, Lanes>(ref Unsafe.Add(ref start, index));

    [MethodImpl(Hot.Inline)]
    private static ref NativeLanes PartAt(ref double start, nint index) =>
        ref Unsafe.As<double, NativeLanes>(ref Unsafe.Add(ref start, index));
}
