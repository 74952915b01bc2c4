using System.Runtime.CompilerServices;

namespace Atoll.Numerics;

/// <summary>
/// Sorts eight lists at once, one in each lane, by Batcher's merge exchange (Knuth, algorithm 5.2.2M).
/// </summary>
internal sealed class SortingNetwork(int length)
{
    /// <summary>Laid out on first use, since a problem of many targets that is only polished never sorts.</summary>
    private int[]? pairs;

    /// <summary>Into rising order.</summary>
    [MethodImpl(Hot.Loop)]
    public void Sort(Span<Lanes> values)
    {
        // Late in a search nearly every batch is in order already.
        Lanes leastRise = 0;
        for (var index = 1; index < values.Length; index++)
            leastRise = Lanes.Min(values[index] - values[index - 1], leastRise);
        if (!Lanes.AnyLess(leastRise, 0))
            return;

        var indices = (pairs ??= Pairs()).AsSpan();
        for (var pair = 0; pair + 1 < indices.Length; pair += 2)
        {
            ref Lanes low = ref values[indices[pair]], high = ref values[indices[pair + 1]];
            Lanes one = low, other = high;
            low = Lanes.Min(one, other);
            high = Lanes.Max(other, one);
        }
    }

    private int[] Pairs()
    {
        List<int> found = [];
        var top = length < 2 ? 0 : 1 << int.Log2(length - 1);
        for (var bit = top; bit > 0; bit /= 2)
        {
            for (int limit = top, wanted = 0, distance = bit;
                distance > 0;
                distance = limit - bit, limit /= 2, wanted = bit)
            {
                for (var index = 0; index + distance < length; index++)
                {
                    if ((index & bit) != wanted)
                        continue;
                    found.Add(index);
                    found.Add(index + distance);
                }
            }
        }

        return [.. found];
    }
}
