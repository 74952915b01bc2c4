using Atoll.Evolution.Settings;
using Atoll.Jobs.Curves;
using Atoll.Jobs.Diagnostics;

namespace Atoll.Jobs.Tables;

/// <summary>
/// Notices points that are not in order of travel, as when a digitiser sorts them by x, and orders them when asked.
/// A path may be sharp, noisy or run twice, so one is refused only if it zigzags where another need not.
/// </summary>
internal static class TravelOrder
{
    private const string Given = "given", Nearest = "nearest", Time = "time";

    /// <summary>Fewer points fit a linkage in almost any order.</summary>
    private const int FewestJudged = 7;

    /// <summary>A turn of 75°, as <see cref="Vector3D.Bend"/> measures it.</summary>
    private const double Sharp = 0.74;

    /// <summary>A step below this share of the curve's size may be the jitter of a measurement.</summary>
    private const double Noise = 0.05;

    /// <summary>A path is longer than another beyond doubt if it is this many times as long.</summary>
    private const double Excess = 1.15;

    private static readonly InputChoice AsGiven = new("the order is meant", TableOptions.OrderKey, Given);

    public static IReadOnlyList<string> Names { get; } = [Given, Nearest, Time];

    /// <param name="order">One of <see cref="Names"/>, or null to judge the rows as they are.</param>
    /// <param name="times">One for each row, if the table has them.</param>
    public static (List<TargetRow> Rows, List<string> Notes) Arrange(
        List<TargetRow> rows, string? order, List<double>? times, InputLocation file)
    {
        var points = TargetTable.PointsOf(rows);
        switch (order)
        {
            case Time when times is not null:
                return (ByTime(rows, times), ["The rows were put in order of time."]);
            case Nearest when points.Count == rows.Count:
                return ([.. ShortestRoute.Through(points).Select(index => rows[index]).DistinctBy(row => row.Target)],
                    ["The rows were put in order along the shortest smooth route through their points."]);
            case Time or Nearest:
                var need = order == Time ? "a column headed t, time or frame, with a time" : "x and y";
                throw file.Refuse($"the rows cannot be ordered by {order}, which needs {need} in every row.");
            case null when points.Count == rows.Count && rows.Count >= FewestJudged
                && !rows.Exists(row => row.Target.Crank is not null) && !AreSorted(times):
                RefuseIfShuffled(rows, times, file);
                return (rows, [.. Judge(rows, points, file)]);
            default:
                return (rows, []);
        }
    }

    /// <summary>Values that mostly repeat, as along a level side or for several markers, show no order.</summary>
    private static bool AreSorted(List<double>? values) =>
        values is not null && 2 * values.Distinct().Count() > values.Count
            && (values.SequenceEqual(values.Order()) || values.SequenceEqual(values.OrderDescending()));

    private static List<TargetRow> ByTime(List<TargetRow> rows, List<double> times) =>
        [.. rows.Zip(times).OrderBy(each => each.Second).Select(each => each.First)];

    private static void RefuseIfShuffled(List<TargetRow> rows, List<double>? times, InputLocation file)
    {
        // A cycle may begin at any time, and so step back once. A column t that is no time makes a jumble.
        if (times is not null && times.Zip(times.Skip(1)).Count(pair => pair.First > pair.Second) > 1
            && SharpTurns(TargetTable.PointsOf(ByTime(rows, times))) <= SharpTurns(TargetTable.PointsOf(rows)) + 2)
        {
            throw file.Ask(
                "the rows are not in order of travel: their times go back and forth.",
                [new("order them by their times", TableOptions.OrderKey, Time), AsGiven]);
        }
    }

    private static IEnumerable<string> Judge(List<TargetRow> rows, List<Vector3D> points, InputLocation file)
    {
        var zigzag = ZigzagShare(points);
        if (zigzag < 0.15)
            yield break;
        var route = ShortestRoute.Through(points).ConvertAll(index => points[index]);

        // A loop may be opened at any step, so its longest is left out of both.
        var excess = LoopLength(points) / LoopLength(route);
        var isWorse = excess > Excess && Sharpness(route) < Sharpness(points) - 1.5;
        var box = PointBounds.Of(points);
        var isSorted = Enumerable.Range(0, 3).Any(
            axis => box.Sides[axis] > Noise * box.Size && AreSorted(points.ConvertAll(point => point[axis])));
        var isJumble = zigzag > 0.7 && (excess > 3 || (excess > 1.4 && ZigzagShare(route) < zigzag - 0.3));
        var finding = $"the path through them zigzags, and is {excess:F1} times as long as it need be";

        // Poses may well go back and forth, turning as they go.
        var arePoints = rows.TrueForAll(row => row.Target is { Coupler: null, Output: null, Dwell: false });
        if (arePoints && (isJumble || (isSorted && isWorse) || FliesBack(points, route)))
        {
            throw file.Ask(
                $"the rows are not in order of travel: {finding}.",
                [new("order them along the curve", TableOptions.OrderKey, Nearest), AsGiven]);
        }

        // A thin loop turns sharply at its two ends, and a shorter route runs along it only once.
        if (isWorse && SharpTurns(points) > Math.Max(SharpTurns(route), 2) && zigzag > 1 - 1.2 / excess)
            yield return $"The rows may not be in order of travel: {finding}. If so, give --order {Nearest}.";
    }

    /// <summary>As from the end of a loop's upper half to the start of its lower, both listed left to right.</summary>
    private static bool FliesBack(List<Vector3D> points, List<Vector3D> route)
    {
        var end = Enumerable.Range(1, points.Count - 1).MaxBy(index => points[index].DistanceTo(points[index - 1]));
        var longest = route.Zip(route.Skip(1).Append(route[0]), (one, next) => one.DistanceTo(next)).Max();
        return Math.Min(BendAt(points, end - 1), BendAt(points, end)) > Sharp
            && points[end].DistanceTo(points[end - 1]) > 4 * longest;
    }

    private static double LoopLength(List<Vector3D> points)
    {
        var steps = points.Zip(points.Skip(1).Append(points[0]), (start, end) => start.DistanceTo(end)).ToList();
        return steps.Sum() - steps.Max();
    }

    private static double BendAt(List<Vector3D> points, int index) =>
        index > 0 && index + 1 < points.Count ? points[index].Bend(points[index - 1], points[index + 1]) : 0;

    private static int SharpTurns(List<Vector3D> points) =>
        Enumerable.Range(0, points.Count).Count(index => BendAt(points, index) > Sharp);

    private static double Sharpness(List<Vector3D> points) =>
        Enumerable.Range(0, points.Count).Sum(index => BendAt(points, index));

    /// <summary>
    /// The share of the length in steps that begin or end in a sharp turn, and are too long for noise.
    /// </summary>
    private static double ZigzagShare(List<Vector3D> points)
    {
        var noise = Noise * PointBounds.Of(points).Size;
        var zigzag = Enumerable.Range(1, points.Count - 1)
            .Where(index => Math.Max(BendAt(points, index - 1), BendAt(points, index)) > Sharp)
            .Select(index => points[index].DistanceTo(points[index - 1])).Where(step => step > noise).Sum();
        return zigzag > 0 ? zigzag / ShortestRoute.LengthOf(points) : 0;
    }
}
