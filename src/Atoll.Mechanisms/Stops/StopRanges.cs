using Atoll.Evolution.Settings;
using Atoll.Mechanisms.Checking;
using Atoll.Numerics;

namespace Atoll.Mechanisms.Stops;

/// <summary>
/// Where each target may be met as the input moves one way. A row's input is start + direction × its progress.
/// </summary>
internal sealed class StopRanges
{
    public StopRanges(LinkageMovement movement, LinkageTargets targets, int direction)
    {
        var (timing, covered) = (targets.Timing, movement.Covered);
        (Direction, Closed, Width) = (direction, movement.Period is not null, covered.Upper - covered.Lower);
        (First, Last) = direction > 0 ? (covered.Lower, covered.Upper) : (covered.Upper, covered.Lower);
        var latest = Closed ? Last : First + direction * Math.Max(0, Width - timing.TimedSpan);
        Start = new(Math.Min(First, latest), Math.Max(First, latest));
        if (timing.WorldStart is { } world)
        {
            var drawn = movement.Drawing.Span(movement.Drawing.Input.Joints);
            var start = movement.Drawing.HasCrank
                ? Angles.NearestTurn(world - Angles.ToDegrees(drawn.Phase), Start.Middle)
                : world - drawn.Magnitude;
            Start = new(start, start);
        }

        // A free row lies between the timed rows around it, and a whole turn leaves room to keep the order strict.
        var (rows, longest) = (timing.Progress.Count, Closed ? Width * (1 - 1e-6) : Width);
        var (lower, upper) = (new double[rows], new double[rows]);
        var earliest = Closed ? timing.TimedSpan - longest : direction * (First - Start.Lower);
        for (int row = 0, back = rows - 1; row < rows; row++, back--)
        {
            lower[row] = timing.Progress[row] ?? (row > 0 ? lower[row - 1] : Math.Min(0, earliest));
            upper[back] = timing.Progress[back] ?? (row > 0 ? upper[back + 1] : Math.Max(longest, timing.TimedSpan));
        }

        Progress = [.. lower.Zip(upper, (from, to) => new Interval(from, to))];
    }

    public int Direction { get; }

    /// <summary>The motion comes back to its first pose, so a target may be met on the next turn.</summary>
    public bool Closed { get; }

    /// <summary>The inputs at which the motion begins and ends, going this way.</summary>
    public double First { get; }

    public double Last { get; }

    public double Width { get; }

    public Interval Start { get; }

    /// <summary>For each row. A timed row's range is fixed.</summary>
    public Interval[] Progress { get; }
}
