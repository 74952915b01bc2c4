using System.Runtime.CompilerServices;
using Atoll.Numerics;

namespace Atoll.Mechanisms.Layouts;

/// <summary>Finds the peaks of a quantity that is known at even steps, in every lane at once.</summary>
internal static class GridPeaks
{
    /// <summary>The highest peaks of the samples' sizes, in cells from the first sample, by a parabola each.</summary>
    [MethodImpl(Hot.Loop)]
    public static void Highest<T>(ReadOnlySpan<T> samples, Span<T> places, Span<T> heights) where T : struct, IReal<T>
    {
        for (var peak = 0; peak < heights.Length; peak++)
            (places[peak], heights[peak]) = (0, -1);
        for (var cell = 1; cell < samples.Length - 1; cell++)
        {
            var sign = T.IfLess(samples[cell], 0, -1, 1);
            T before = sign * samples[cell - 1], here = sign * samples[cell], after = sign * samples[cell + 1];
            var rise = T.IfLess(here, after, 0, here - before);
            if (!T.AnyLess(0, rise))
                continue;
            var offset = Vertex(before, here, after);
            T height = T.IfLess(0, rise, T.MultiplyAdd(0.25 * offset, after - before, here), -1), place = offset + cell;
            for (var peak = 0; peak < heights.Length; peak++)
            {
                T held = heights[peak], heldAt = places[peak];
                (heights[peak], places[peak]) = (T.Max(height, held), T.IfLess(held, height, place, heldAt));
                (height, place) = (T.Min(height, held), T.IfLess(held, height, heldAt, place));
            }
        }
    }

    /// <summary>
    /// The top of the parabola through three values, in steps from the middle one, and at most 4 of them.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    public static T Vertex<T>(T before, T here, T after) where T : struct, IReal<T> =>
        0.5 * (after - before)
            / T.Max(here + here - before - after, T.MultiplyAdd(T.Abs(after - before), 0.125, 1e-100));
}
