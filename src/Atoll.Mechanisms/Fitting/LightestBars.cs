using System.Numerics;
using Atoll.Mechanisms.Drawings;
using Atoll.Mechanisms.Kinematics;

namespace Atoll.Mechanisms.Fitting;

/// <summary>
/// A link of four or more joints can be braced in several ways, and the order in which a drawing lists them says which;
/// see <see cref="DrawingGeometry.Bars"/>. This finds a light one, by adding the nearest joint to every first pair.
/// </summary>
internal static class LightestBars
{
    /// <returns>The bars, each ending at the joint that it adds.</returns>
    public static List<JointPair> Of(int[] link, Func<int, Complex> placeOf)
    {
        if (link.Length <= 3)
        {
            return link switch
            {
                [var one, var other] => [new(one, other)],
                [var one, var other, var third] => [new(one, other), new(one, third), new(other, third)],
                _ => [],
            };
        }

        var apart = new double[link.Length, link.Length];
        for (var one = 0; one < link.Length; one++)
        {
            for (var other = 0; other < one; other++)
                apart[one, other] = apart[other, one] = (placeOf(link[one]) - placeOf(link[other])).Length();
        }

        var (best, least) = ((One: 0, Other: 1), double.MaxValue);
        for (var other = 1; other < link.Length; other++)
        {
            for (var one = 0; one < other; one++)
            {
                if (Brace(link, apart, one, other, null) is var length && length < least)
                    (best, least) = ((one, other), length);
            }
        }

        List<JointPair> bars = [new(link[best.One], link[best.Other])];
        Brace(link, apart, best.One, best.Other, bars);
        return bars;
    }

    /// <summary>The same linkage, with each link's joints in the order of its lightest bracing.</summary>
    public static Drawing Reordered(Drawing drawing) => drawing with
    {
        Links =
        [
            .. drawing.Links.Select(link => link with
            {
                Joints =
                    [.. Of(link.Joints, drawing.PositionOf).SelectMany(bar => new[] { bar.From, bar.To }).Distinct()],
            }),
        ],
    };

    private static double Brace(int[] link, double[,] apart, int one, int other, List<JointPair>? bars)
    {
        Span<bool> held = stackalloc bool[link.Length];
        held.Clear();
        held[one] = held[other] = true;
        var length = apart[one, other];
        for (var count = 2; count < link.Length; count++)
        {
            var (next, from, to, least) = (-1, 0, 0, 0.0);
            for (var joint = 0; joint < link.Length; joint++)
            {
                var (nearest, second) = apart[joint, one] <= apart[joint, other] ? (one, other) : (other, one);
                for (var earlier = 0; earlier < link.Length && !held[joint]; earlier++)
                {
                    if (held[earlier] && earlier != one && earlier != other
                        && apart[joint, earlier] < apart[joint, second])
                        (nearest, second) = apart[joint, earlier] < apart[joint, nearest]
                            ? (earlier, nearest)
                            : (nearest, earlier);
                }

                if (!held[joint] && apart[joint, nearest] + apart[joint, second] is var both
                    && (next < 0 || both < least))
                    (next, from, to, least) = (joint, nearest, second, both);
            }

            (held[next], length) = (true, length + least);
            bars?.AddRange([new(link[from], link[next]), new(link[to], link[next])]);
        }

        return length;
    }
}
