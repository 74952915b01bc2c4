using System.Numerics;
using Atoll.Mechanisms.Checking;
using Atoll.Mechanisms.Model;

namespace Atoll.Mechanisms.Stops;

/// <summary>Finds when a given linkage comes nearest to its targets. Inputs are measured from the drawn pose.</summary>
internal static class StopFinder
{
    /// <summary>How many rough matches are polished in each direction.</summary>
    private const int Matches = 3;

    /// <summary>Beyond this many targets only the best of all is, and their order is taken on trust.</summary>
    private const int ManyTargets = 2000;

    /// <summary>
    /// At the drawing's own stops if it has one for each target, and otherwise at the best there are.
    /// </summary>
    public static TargetSchedule Schedule(LinkageMovement movement, LinkageTargets targets)
    {
        PoseReading? Read(double input) => movement.At(input)?.Read(movement.Drawing);
        if (movement.Drawing.Stops is var stops && stops.Count == targets.Rows.Count)
        {
            var direction = targets.Timing.Direction ?? (stops[^1] < stops[0] ? -1 : 1);
            return targets.Schedule(Retimed(stops, new(movement, targets, direction), targets), direction, Read);
        }

        (TargetSchedule Schedule, TargetFit Fit)? best = null;
        var isLong = targets.Rows.Count > ManyTargets;
        var matches = targets.Directions.Select(direction => new StopRanges(movement, targets, direction))
            .SelectMany(ranges => new CoarseStops(movement, targets, ranges).Candidates().Take(isLong ? 1 : Matches)
                .Select(match => (Ranges: ranges, Match: match)));
        matches = isLong ? matches.OrderBy(each => each.Match.Error).Take(1) : matches;
        foreach (var (ranges, (_, start, progress)) in matches)
        {
            var inputs = new StopsProblem(movement, targets, ranges).Polish(start, progress);
            var schedule = targets.Schedule(inputs, ranges.Direction, Read);
            if (isLong)
                return schedule;
            var fit = new TargetFit(schedule, Read);
            if (best is not { Fit.Objective: >= 0 and var least } || fit.Objective < least * (1 - 1e-9))
                best = (schedule, fit);
        }

        var (found, missed) = best!.Value;
        return OutOfOrder(movement, targets, found, missed) is { } nearest
            ? targets.Schedule(nearest, found.Direction, Read)
            : found;
    }

    /// <summary>The crank column decides when a timed row is met, whatever its stop says.</summary>
    private static double[] Retimed(IReadOnlyList<double> stops, StopRanges ranges, LinkageTargets targets)
    {
        var first = stops[Array.FindIndex(ranges.Progress, range => range.IsFixed)];
        var turns = ranges.Closed ? 360 * Math.Round((first - ranges.Start.Lower) / 360) : 0;
        var start = targets.Timing.WorldStart is null ? first : ranges.Start.Lower + turns;
        return [.. stops.Zip(targets.Timing.Progress, (stop, progress) => start + ranges.Direction * progress ?? stop)];
    }

    /// <summary>
    /// Where the path is nearest to each target, if it passes close to them all but the best ordered match does not.
    /// The fault is then their order, and a verdict of large misses would hide that.
    /// </summary>
    private static double[]? OutOfOrder(
        LinkageMovement movement, LinkageTargets targets, TargetSchedule ordered, TargetFit fit)
    {
        var worst = fit.Misses.Max(miss => miss.Distance) ?? 0;
        if (movement.Drawing.Point is not { } point
            || !targets.Rows.All(row => row is { X: not null, Y: not null, Crank: null, Coupler: null, Output: null })
            || worst < 0.02 * TargetExtent.Of(targets.Rows)!.Size)
        {
            return null;
        }

        var nearest = targets.Rows
            .Select(row => new Complex(row.X ?? 0, row.Y ?? 0))
            .Select(place => movement.Greatest(state => -(state.PlaceOf(point) - place).Magnitude))
            .ToList();
        if (worst < 4 * nearest.Max(each => -each.Value))
            return null;
        var (first, direction) = (nearest[0].At, ordered.Direction);
        return [.. nearest.Select(each => movement.Period is { } period
            ? each.At - direction * period * Math.Floor(direction * (each.At - first) / period)
            : each.At)];
    }
}
