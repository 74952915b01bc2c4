using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Atoll.Numerics.LeastSquares;

/// <summary>
/// Vectors whose length is a multiple of eight. Sums run in a fixed order on every processor. They are worked in
/// halves, which AVX2 keeps in registers and which cost wider hardware little at these lengths.
/// </summary>
internal static class PaddedVectors
{
    public static int Padded(int length) => (length + Lanes.Count - 1) / Lanes.Count * Lanes.Count;

    /// <summary>Over the length of <paramref name="left"/>.</summary>
    [MethodImpl(Hot.Loop)]
    public static double Dot(ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        ref double one = ref MemoryMarshal.GetReference(left),
            other = ref MemoryMarshal.GetReference(right[..left.Length]);
        Vector256<double> low = default, high = default;
        for (nint index = 0; index + Lanes.Count <= left.Length; index += Lanes.Count)
        {
            low = Vector256.FusedMultiplyAdd(Load(ref one, index), Load(ref other, index), low);
            high = Vector256.FusedMultiplyAdd(Load(ref one, index + 4), Load(ref other, index + 4), high);
        }

        var four = low + high;
        var two = four.GetLower() + four.GetUpper();
        return two[0] + two[1];
    }

    /// <summary>target += factor × source, over the length of <paramref name="source"/>.</summary>
    [MethodImpl(Hot.Loop)]
    public static void Add(Span<double> target, double factor, ReadOnlySpan<double> source)
    {
        ref double sums = ref MemoryMarshal.GetReference(target[..source.Length]),
            terms = ref MemoryMarshal.GetReference(source);
        var scale = Vector256.Create(factor);
        for (nint index = 0; index + 4 <= source.Length; index += 4)
            Store(Vector256.FusedMultiplyAdd(scale, Load(ref terms, index), Load(ref sums, index)), ref sums, index);
    }

    /// <summary>
    /// target -= factor × source from <paramref name="first"/> on, with the product rounded on its own.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    public static void Subtract(Span<double> target, double factor, ReadOnlySpan<double> source, int first)
    {
        ref double sums = ref MemoryMarshal.GetReference(target[..source.Length]),
            terms = ref MemoryMarshal.GetReference(source);
        var scale = Vector256.Create(factor);
        for (nint index = first & ~3; index + 4 <= source.Length; index += 4)
            Store(Load(ref sums, index) - scale * Load(ref terms, index), ref sums, index);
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
            var (low, high, place) = (Load(ref sums, index), Load(ref sums, index + 4), index);
            foreach (var factor in factors)
            {
                var scale = Vector256.Create(factor);
                low -= scale * Load(ref terms, place);
                high -= scale * Load(ref terms, place + 4);
                place += target.Length;
            }

            Store(low, high, ref sums, index);
        }
    }

    /// <summary>matrix += factor × vector vectorᵀ, in its first <paramref name="rows"/> rows.</summary>
    [MethodImpl(Hot.Loop)]
    public static void AddOuter(Span<double> matrix, int rows, double factor, ReadOnlySpan<double> vector)
    {
        ref double sums = ref MemoryMarshal.GetReference(matrix[..(rows * vector.Length)]);
        ref var terms = ref MemoryMarshal.GetReference(vector[..Math.Max(rows, vector.Length)]);
        for (nint index = 0; index + 4 <= vector.Length; index += 4)
        {
            var scaled = Vector256.Create(factor) * Load(ref terms, index);
            for (nint row = 0, place = index; row < rows; row++, place += vector.Length)
            {
                var own = Vector256.Create(Unsafe.Add(ref terms, row));
                Store(Vector256.FusedMultiplyAdd(own, scaled, Load(ref sums, place)), ref sums, place);
            }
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
                Vector256<double> a0 = default, a1 = default, b0 = default, b1 = default;
                Vector256<double> c0 = default, c1 = default, d0 = default, d1 = default;
                foreach (var start in starts)
                {
                    ref var vector = ref Unsafe.Add(ref MemoryMarshal.GetReference(vectors), start);
                    Vector256<double> low = Load(ref vector, column), high = Load(ref vector, column + 4);
                    Accumulate(Unsafe.Add(ref vector, row), low, high, ref a0, ref a1);
                    Accumulate(Unsafe.Add(ref vector, row + 1), low, high, ref b0, ref b1);
                    Accumulate(Unsafe.Add(ref vector, row + 2), low, high, ref c0, ref c1);
                    Accumulate(Unsafe.Add(ref vector, row + 3), low, high, ref d0, ref d1);
                }

                var place = row * width + column;
                Store(a0, a1, ref sums, place);
                Store(b0, b1, ref sums, place + width);
                Store(c0, c1, ref sums, place + 2 * width);
                Store(d0, d1, ref sums, place + 3 * width);
            }
        }
    }

    [MethodImpl(Hot.Inline)]
    private static void Accumulate(
        double factor, Vector256<double> low, Vector256<double> high, ref Vector256<double> lowSum,
        ref Vector256<double> highSum)
    {
        var spread = Vector256.Create(factor);
        lowSum = Vector256.FusedMultiplyAdd(spread, low, lowSum);
        highSum = Vector256.FusedMultiplyAdd(spread, high, highSum);
    }

    [MethodImpl(Hot.Inline)]
    private static Vector256<double> Load(ref double start, nint index) =>
        Vector256.LoadUnsafe(ref start, (nuint)index);

    [MethodImpl(Hot.Inline)]
    private static void Store(Vector256<double> value, ref double start, nint index) =>
        value.StoreUnsafe(ref start, (nuint)index);

    [MethodImpl(Hot.Inline)]
    private static void Store(Vector256<double> low, Vector256<double> high, ref double start, nint index)
    {
        Store(low, ref start, index);
        Store(high, ref start, index + 4);
    }
}
