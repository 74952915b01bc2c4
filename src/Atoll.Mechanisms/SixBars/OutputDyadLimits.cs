using System.Runtime.CompilerServices;
using Atoll.Evolution.Problems;
using Atoll.Mechanisms.Kinematics;
using Atoll.Numerics;

namespace Atoll.Mechanisms.SixBars;

/// <summary>
/// The limits on the output dyad over a whole turn: its transmission angle, which also keeps it assembled, and the
/// output's swing. Their extremes have no closed form, so they are found on a grid of crank angles and then refined.
/// </summary>
/// <param name="leastSwing">In radians; 0 if there is no limit.</param>
internal sealed class OutputDyadLimits(double cosineLimit, double leastSwing)
{
    public const int GridSize = 64;

    /// <summary>In degrees. Closer to folding, the coupler can whip round between two angles of the grid.</summary>
    public const double LeastTransmission = 5;

    private const double Spacing = Math.Tau / GridSize;

    /// <summary>A peak of the cosine that the grid puts further than this from the limit is not refined.</summary>
    private const double Close = 0.1;

    /// <summary>
    /// In radians. A peak of the output that the grid puts this far behind the highest cannot overtake it.
    /// </summary>
    private const double Ripple = 5e-4;

    /// <summary>
    /// Covers rounding between the search and the check of a finished design, as a share of the swing.
    /// </summary>
    private const double SwingMargin = 1e-8;

    private static readonly Point<Real>[] Grid =
        [.. Enumerable.Range(0, GridSize).Select(index => Point<Real>.Direction(index * Spacing))];

    [MethodImpl(Hot.Loop)]
    public TurnExtremes<T> Locate<T, TKinematics>(ref TKinematics linkage)
        where T : struct, IReal<T>
        where TKinematics : struct, IStephensonKinematics<T>
    {
        GridSamples<T> cosines = default, angles = default;
        for (var index = 0; index < GridSize; index++)
        {
            var crank = new Point<T>(Grid[index].X.Value, Grid[index].Y.Value);
            var tracer = linkage.Trace(crank);
            cosines[index + 1] = linkage.CosineAtC(tracer);
            if (leastSwing > 0)
                angles[index + 1] = angles[index] + Angles.Wrap(linkage.OutputAngle(crank, tracer) - angles[index]);
        }

        var found = default(TurnExtremes<T>);
        for (var side = 0; side < 2; side++)
        {
            // A limit that binds often does so at two places at once, so each needs a constraint of its own.
            var sign = 1 - 2 * side;
            var (highest, next) = Peaks(ref cosines, sign);
            found[2 * side] = Refine(ref linkage, highest, sign, false, cosineLimit - Close);
            found[2 * side + 1] = Refine(ref linkage, next, sign, false, cosineLimit - Close);
        }

        if (leastSwing == 0)
            return found;
        Peak<T> most = Furthest(ref linkage, ref angles, 1), least = Furthest(ref linkage, ref angles, -1);
        (found[TurnExtremes<T>.Most], found[TurnExtremes<T>.Least]) = (most.At, least.At);
        found[TurnExtremes<T>.RoughSwing] =
            T.IfLess(T.Abs(angles[GridSize] - angles[1]), Math.PI, most.Value + least.Value, 3 * Math.Tau);
        return found;
    }

    [MethodImpl(Hot.Loop)]
    public void Require<T, TKinematics, TTerms>(ref TKinematics linkage, in TurnExtremes<T> extremes, ref TTerms terms)
        where T : struct, IReal<T>
        where TKinematics : struct, IStephensonKinematics<T>
        where TTerms : struct, ITerms<T>
    {
        for (var peak = 0; peak < 4; peak++)
            terms.AtMostZero((peak < 2 ? 1 : -1) * Read(ref linkage, extremes[peak], false) - cosineLimit);
        if (leastSwing == 0)
            return;
        var rough = extremes[TurnExtremes<T>.RoughSwing];
        var difference =
            Read(ref linkage, extremes[TurnExtremes<T>.Most], true)
                - Read(ref linkage, extremes[TurnExtremes<T>.Least], true);
        terms.AtMostZero(1 + SwingMargin - 1 / leastSwing * (rough + Angles.Wrap(difference - rough)));
    }

    /// <summary>
    /// An end of the swing. The output ripples in a dwell, by less than the grid can tell, so two peaks are tried.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    private static Peak<T> Furthest<T, TKinematics>(ref TKinematics linkage, ref GridSamples<T> angles, double sign)
        where T : struct, IReal<T>
        where TKinematics : struct, IStephensonKinematics<T>
    {
        var (highest, next) = Peaks(ref angles, sign);
        var at = Refine(ref linkage, highest, sign, true, double.MinValue);
        var rival = highest.Value - Ripple;
        if (!T.AnyLess(rival, next.Value))
            return highest with { At = at };
        var other = Refine(ref linkage, next, sign, true, double.MinValue);
        var gain = sign * Angles.Wrap(Read(ref linkage, other, true) - Read(ref linkage, at, true));
        return highest with { At = T.IfLess(rival, next.Value, T.IfLess(0, gain, other, at), at) };
    }

    /// <summary>
    /// The two highest peaks of sign × samples. If there is one, the second lies across the turn from it.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    private static (Peak<T> Highest, Peak<T> Next) Peaks<T>(ref GridSamples<T> samples, double sign)
        where T : struct, IReal<T>
    {
        const double None = -1e30;
        (samples[0], samples[GridSize + 1]) = (samples[GridSize], samples[1]);
        T highest = None, highestAt = 0, next = None, nextAt = 0;
        for (var index = 0; index < GridSize; index++)
        {
            T before = sign * samples[index], here = sign * samples[index + 1], after = sign * samples[index + 2];
            var overAfter = T.IfLess(here, after, None, here - before);
            if (!T.AnyLess(0, overAfter))
                continue;
            var offset = Vertex(before, here, after);
            var value = T.IfLess(0, overAfter, T.MultiplyAdd(0.25 * offset, after - before, here), None);
            var at = Spacing * (offset + index);
            nextAt = T.IfLess(highest, value, highestAt, T.IfLess(next, value, at, nextAt));
            next = T.Max(T.Min(value, highest), next);
            highestAt = T.IfLess(highest, value, at, highestAt);
            highest = T.Max(value, highest);
        }

        return (new(highestAt, highest), new(T.IfLess(None, next, nextAt, highestAt + Math.PI), next));
    }

    /// <summary>Fits two ever narrower parabolas, unless the peak is below <paramref name="threshold"/>.</summary>
    [MethodImpl(Hot.Loop)]
    private static T Refine<T, TKinematics>(
        ref TKinematics linkage, in Peak<T> peak, double sign, bool angle, double threshold)
        where T : struct, IReal<T>
        where TKinematics : struct, IStephensonKinematics<T>
    {
        var at = peak.At;
        if (!T.AnyLess(threshold, peak.Value))
            return at;
        for (var step = Spacing / 4; step > Spacing / 100; step /= 8)
        {
            var here = Read(ref linkage, at, angle);
            T before = Read(ref linkage, at - step, angle) - here, after = Read(ref linkage, at + step, angle) - here;
            if (angle)
                (before, after) = (Angles.Wrap(before), Angles.Wrap(after));
            at += step * Vertex(sign * before, 0, sign * after);
        }

        return T.IfLess(threshold, peak.Value, at, peak.At);
    }

    /// <summary>
    /// The top of the parabola through three values, in steps from the middle one, and at most 4 of them.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    private static T Vertex<T>(T before, T here, T after) where T : struct, IReal<T> =>
        0.5 * (after - before)
            / T.Max(here + here - before - after, T.MultiplyAdd(T.Abs(after - before), 0.125, 1e-100));

    [MethodImpl(Hot.Loop)]
    private static T Read<T, TKinematics>(ref TKinematics linkage, in T radians, bool angle)
        where T : struct, IReal<T>
        where TKinematics : struct, IStephensonKinematics<T>
    {
        var crank = Directions.Of(radians);
        var tracer = linkage.Trace(crank);
        return angle ? linkage.OutputAngle(crank, tracer) : linkage.CosineAtC(tracer);
    }

    private readonly record struct Peak<T>(T At, T Value);

    /// <summary>A value at each angle of the grid, with one more at either end to close the turn.</summary>
    [InlineArray(GridSize + 2)]
    private struct GridSamples<T>
    {
        private T first;
    }
}

/// <summary>
/// Crank angles in radians: those of the two highest and the two lowest cosines at C, then those of the output's
/// extremes. Last comes the swing on the grid, which says how many whole turns lie between those two.
/// </summary>
[InlineArray(Count)]
internal struct TurnExtremes<T>
{
    public const int Most = 4, Least = 5, RoughSwing = 6, Count = 7;

    private T first;
}
