using System.Runtime.CompilerServices;
using Atoll.Mechanisms.Kinematics;
using Atoll.Numerics;

namespace Atoll.Mechanisms.SixBars;

/// <summary>
/// Geometry on a flat map: the plane itself, or the sphere's stereographic projection. That keeps circles and angles,
/// and turns rotations into Möbius maps, so one construction serves both surfaces.
/// </summary>
/// <param name="curvature">0 for the plane and 1 for the unit sphere.</param>
internal readonly struct ConformalMap(int curvature)
{
    /// <summary>Where a point lies on the map that is centred on <paramref name="from"/>.</summary>
    [MethodImpl(Hot.Loop)]
    public Point<Lanes> Seen(in Point<Lanes> from, in Point<Lanes> point)
    {
        if (curvature == 0)
            return point - from;
        var divisor = new Point<Lanes>(1, 0) + from.Conjugate() * point;
        return 1 / divisor.SquaredLength() * ((point - from) * divisor.Conjugate());
    }

    /// <summary>The inverse of <see cref="Seen"/>.</summary>
    [MethodImpl(Hot.Inline)]
    public Point<Lanes> Placed(in Point<Lanes> from, in Point<Lanes> seen) => Seen(new(-from.X, -from.Y), seen);

    /// <summary>A length, or an arc in radians.</summary>
    [MethodImpl(Hot.Loop)]
    public Lanes Distance(in Point<Lanes> from, in Point<Lanes> to)
    {
        var seen = Lanes.Sqrt(Seen(from, to).SquaredLength());
        return curvature == 0 ? seen : 2 * Lanes.Atan2(seen, 1);
    }

    /// <summary>A branch gene: positive if <paramref name="knee"/> is left of the way between the other two.</summary>
    [MethodImpl(Hot.Loop)]
    public Lanes Side(in Point<Lanes> from, in Point<Lanes> to, in Point<Lanes> knee) =>
        Lanes.IfLess(Seen(from, to).Cross(Seen(from, knee)), 0, -0.5, 0.5);

    /// <summary>
    /// The centre of the circle that fits best, and the RMS of the points' distances from that circle.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public (Point<Lanes> Centre, Lanes Miss) FitCircle(ReadOnlySpan<Point<Lanes>> points)
    {
        Lanes share = 1.0 / points.Length, xx = 0, xy = 0, yy = 0, fourth = 0;
        Point<Lanes> mean = default, third = default;
        foreach (ref readonly var point in points)
            mean += share * point;
        foreach (ref readonly var point in points)
        {
            var offset = point - mean;
            var square = offset.SquaredLength();
            (xx, xy, yy) = (xx + offset.X * offset.X, xy + offset.X * offset.Y, yy + offset.Y * offset.Y);
            (third, fourth) = (third + square * offset, fourth + square * square);
        }

        // Kåsa's fit, which is linear: |p|² = 2 c · p + k.
        var shift =
            0.5 / (xx * yy - xy * xy) * new Point<Lanes>(yy * third.X - xy * third.Y, xx * third.Y - xy * third.X);
        var squaredRadius = shift.SquaredLength() + share * (xx + yy);
        var residue = fourth - share * (xx + yy) * (xx + yy) - 2 * shift.Dot(third);
        var miss = Lanes.Sqrt(Lanes.Max(0.25 * share * residue / squaredRadius, 0));
        var centre = mean + shift;
        if (curvature == 0)
            return (centre, miss);

        // A circle's centre on the sphere is not that of its image. Of its two poles, this is the nearer to the origin.
        var power = 1 + squaredRadius - centre.SquaredLength();
        var root = Lanes.Sqrt(power * power + 4 * centre.SquaredLength());
        return (2 / Lanes.IfLess(power, 0, power - root, power + root) * centre,
            miss / (1 + mean.SquaredLength() + share * (xx + yy)));
    }
}
