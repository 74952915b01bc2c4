using System.Runtime.CompilerServices;
using Atoll.Numerics;

namespace Atoll.Mechanisms.FourBars;

/// <summary>Random lengths that make a crank-rocker, always in the order ground, crank, coupler, rocker.</summary>
internal static class CrankRockerDraw
{
    /// <summary>
    /// The elitist starting population of Peñuñuri et al. (2011), section V C: four lengths that break Grashof's rule
    /// are mirrored within their range, which makes them keep it, and the shortest becomes the crank.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public static void Mend(Span<Lanes> lengths, double shortest, double longest)
    {
        Lanes least = lengths[0], most = lengths[0], sum = 0;
        foreach (var length in lengths)
        {
            least = Lanes.Min(least, length);
            most = Lanes.Max(most, length);
            sum += length;
        }

        var broken = 2 * (least + most) > sum;
        foreach (ref var length in lengths)
            length = Lanes.Select(broken, shortest + longest - length, length);
        foreach (ref var length in lengths)
        {
            Lanes other = length, crank = lengths[1];
            length = Lanes.Max(other, crank);
            lengths[1] = Lanes.Min(other, crank);
        }
    }

    /// <summary>
    /// A shape whose crank is 1 and that keeps the limit on the transmission angle. It draws that angle's two extremes,
    /// which with the ratio of rocker to coupler fix the other two lengths.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public static void Shape(Span<Lanes> lengths, CrankRockerLimits limits, RandomStream random)
    {
        Lanes shortest = 0;
        for (var attempt = 0; attempt < 3; attempt++)
        {
            var coupler = Lanes.MultiplyAdd(random.Next(), 0.8, 0.1);
            var rocker = 1 - coupler;
            Lanes one = Lanes.MultiplyAdd(random.Next(), 2, -1), other = Lanes.MultiplyAdd(random.Next(), 2, -1);
            Lanes squares = coupler * coupler + rocker * rocker, product = 2 * limits.CosineLimit * (coupler * rocker);
            var near = Lanes.Sqrt(squares - product * Lanes.Max(one, other));
            var far = Lanes.Sqrt(squares - product * Lanes.Min(one, other));
            var scale = 2 / Lanes.Max(far - near, 1e-9);
            var ratio = 1 / (scale * Lanes.Max(0.5 * (far + near), Lanes.Max(coupler, rocker)));

            // Only the lanes whose crank is too short for the link ratio are drawn again.
            var wanted = (shortest < Math.Max(limits.LeastRatio, 0.05)) & (shortest < ratio);
            shortest = Lanes.Select(wanted, ratio, shortest);
            lengths[0] = Lanes.Select(wanted, 0.5 * (far + near) * scale, lengths[0]);
            lengths[2] = Lanes.Select(wanted, coupler * scale, lengths[2]);
            lengths[3] = Lanes.Select(wanted, rocker * scale, lengths[3]);
        }

        lengths[1] = 1;
    }
}
