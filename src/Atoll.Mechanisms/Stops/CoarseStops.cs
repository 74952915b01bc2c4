using Atoll.Mechanisms.Checking;
using Atoll.Mechanisms.Model;
using Atoll.Numerics;

namespace Atoll.Mechanisms.Stops;

/// <summary>
/// The best order-keeping match between a few key targets and a grid of poses, by dynamic programming, for each of
/// many starts. It sees the whole motion, so it cannot settle on the wrong loop of a curve that crosses itself.
/// </summary>
internal sealed class CoarseStops
{
    private const int Steps = 720, MostKeys = 40, MostStarts = 120;

    private readonly LinkageTargets targets;
    private readonly StopRanges ranges;
    private readonly PoseReading[] poses;
    private readonly int[] keys;
    private readonly double step;

    public CoarseStops(LinkageMovement movement, LinkageTargets targets, StopRanges ranges)
    {
        (this.targets, this.ranges, step) = (targets, ranges, ranges.Width / Steps);
        poses = Array.ConvertAll(
            Sweep.Evenly(ranges.First, ranges.Last, Steps + 1), input => movement.Within(input).Read(movement.Drawing));
        var count = Math.Min(MostKeys, targets.Rows.Count);
        keys = [.. Enumerable.Range(0, count).Select(key => key * (targets.Rows.Count - 1) / Math.Max(1, count - 1))];
    }

    /// <summary>The starts that do better than those beside them, best first, with every row's progress.</summary>
    public IEnumerable<(double Error, double Start, double[] Progress)> Candidates()
    {
        var count = ranges.Progress.All(range => range.IsFixed) ? Steps : MostStarts;
        var starts = ranges.Start.IsFixed
            ? [ranges.Start.Lower]
            : Sweep.Evenly(ranges.Start.Lower, ranges.Start.Upper, count);
        var matches = Array.ConvertAll(starts, Match);
        return Enumerable.Range(0, starts.Length)
            .Where(index => !(matches[Math.Max(index - 1, 0)].Error < matches[index].Error))
            .Where(index => index == starts.Length - 1 || !(matches[index + 1].Error <= matches[index].Error))
            .OrderBy(index => matches[index].Error)
            .Select(index => (matches[index].Error, starts[index], Interpolate(matches[index].Progress)));
    }

    private (double Error, double[] Progress) Match(double start)
    {
        var origin = ranges.Direction * (start - ranges.First) / step;
        var first = (int)Math.Floor(ranges.Progress[0].Lower / step);
        var cells = (int)Math.Ceiling(ranges.Progress[^1].Upper / step) - first + 1;
        var (best, choices) = (new double[cells], new List<int[]>());
        var starts =
            (Coupler: PoseAt(origin).Coupler - targets.Rows[0].Coupler, Output: PoseAt(origin).Output - Output(0));
        foreach (var row in keys)
        {
            // best[cell] is the least error of the rows so far with the last of them at or before that cell.
            var (from, to) = (CellOf(ranges.Progress[row].Lower), CellOf(ranges.Progress[row].Upper));
            var (choice, least, at) = (new int[cells], double.PositiveInfinity, from);
            for (var cell = 0; cell < cells; cell++)
            {
                var error = cell < from || cell > to || (cell > from && !ranges.Closed && origin + first + cell > Steps)
                    ? double.PositiveInfinity
                    : best[cell] + Error(row, PoseAt(origin + first + cell), starts.Coupler, starts.Output);
                (least, at) = error < least ? (error, cell) : (least, at);
                (best[cell], choice[cell]) = (least, at);
            }

            choices.Add(choice);
        }

        var progress = new double[keys.Length];
        for (int key = keys.Length - 1, cell = cells - 1; key >= 0; key--)
        {
            var range = ranges.Progress[keys[key]];
            progress[key] = Math.Clamp((first + (cell = choices[key][cell])) * step, range.Lower, range.Upper);
        }

        return (Score(origin, progress), progress);

        int CellOf(double distance) => (int)Math.Round(distance / step) - first;
    }

    /// <summary>Unlike the match, this lets every row have its say on where the angle columns start.</summary>
    private double Score(double origin, double[] progress)
    {
        var few = targets with { Rows = Array.ConvertAll(keys, row => targets.Rows[row]) };
        PoseReading Read(double distance) => PoseAt(origin + distance / step);
        var objective = new TargetFit(few.Schedule(progress, ranges.Direction, Read), Read).Objective;
        return double.IsNaN(objective) ? double.MaxValue : objective;
    }

    private double? Output(int row) => targets.OutputSense(ranges.Direction) * targets.Rows[row].Output;

    /// <param name="couplerStart">From the first row; if that gives none, a relative column is left out here.</param>
    private double Error(int row, PoseReading pose, double? couplerStart, double? outputStart)
    {
        static double Square(double? degrees) =>
            degrees is { } angle ? Math.Pow(Angles.ToRadians(angle - 360 * Math.Round(angle / 360)), 2) : 0;

        Target target = targets.Rows[row];
        double x = pose.Point.X - target.X ?? 0, y = pose.Point.Y - target.Y ?? 0;
        return target.Weight * (targets.LengthWeight * (x * x + y * y)
            + Square(pose.Coupler - target.Coupler - (targets.RelativeCoupler ? couplerStart : 0))
            + Square(pose.Output - Output(row) - (targets.RelativeOutput ? outputStart : 0))
            + (target.Dwell ? double.MinNumber(pose.Velocity * pose.Velocity, 1e6) : 0));
    }

    private PoseReading PoseAt(double cell) => (int)Math.Round(cell) is var index && ranges.Closed
        ? poses[(index % Steps + Steps) % Steps]
        : poses[Math.Clamp(index, 0, Steps)];

    private double[] Interpolate(double[] atKeys)
    {
        var progress = new double[targets.Rows.Count];
        for (int row = 0, key = 0; row < progress.Length; row++)
        {
            key += row > keys[key] ? 1 : 0;
            var share = row == keys[key] ? 0 : (double)(keys[key] - row) / (keys[key] - keys[key - 1]);
            var between = atKeys[key] - share * (atKeys[key] - atKeys[Math.Max(0, key - 1)]);
            progress[row] = Math.Clamp(between, ranges.Progress[row].Lower, ranges.Progress[row].Upper);
        }

        return progress;
    }
}
