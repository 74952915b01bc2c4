using Atoll.Evolution.Settings;
using Atoll.Mechanisms.Drawings;
using Atoll.Mechanisms.Layouts;
using Atoll.Mechanisms.Model;

namespace Atoll.Mechanisms.Linkages;

/// <summary>Refuses a search that no linkage could satisfy, or that any would.</summary>
internal static class TaskContradictions
{
    public static void Refuse(LayoutTask task)
    {
        var rows = task.Targets.Rows;
        var counted = rows.Where(row => row.Weight > 0).ToList();
        if (counted.Select(row => (row.X, row.Y, row.Coupler, row.Output)).Distinct().Count() == 1 && !counted.Exists(
            row => row.Dwell))
            throw new InputException(
                "All targets that count are the same, but a motion needs at least 2 different ones.", "targets");
        if (task.Extent?.Size is (> 1e30 or (> 0 and < 1e-30)) and var span)
            throw new InputException(
                $"The targets span {span:G3}, but must span 1e-30 to 1e30. Use another unit.", "targets");
        if (task.Extent is null && task.Targets.Timing.TimedSpan == 0 && !rows.Any(
            row => row is { Coupler: not null, Output: not null }))
        {
            throw new InputException(
                "The targets give one angle and no timing, which any linkage that swings far enough would meet. "
                + "Add a crank column, or points.", "targets");
        }

        for (var row = 1; row < rows.Count - 1; row++)
        {
            if (rows[row] is { Crank: null, X: null, Y: null, Coupler: null, Output: null })
                throw new InputException(
                    "This dwell has no crank angle, point or output angle, so it could fall anywhere.", "targets", row);
        }

        RefuseRatio(task);
    }

    private static void RefuseRatio(LayoutTask task)
    {
        var drawing = task.Structure;
        bool Spans(PairLimit limit) => drawing.IsPin(limit.Joints.From) && drawing.IsPin(limit.Joints.To);
        var longest = task.Limits.Lengths.Where(Spans).MaxBy(limit => limit.Range.Lower);
        var shortest = task.Limits.Lengths
            .Where(limit =>
                Spans(limit) && drawing.BodyAt(drawing.BodyOf(limit.Joints)).Joints.Count(drawing.IsPin) == 2)
            .MinBy(limit => limit.Range.Upper);
        if (longest?.Range.Lower > task.MaxLinkRatio * shortest?.Range.Upper)
        {
            throw new InputException(
                $"{longest.Name} is at least {longest.Range.Lower} and {shortest!.Name} at most "
                + $"{shortest.Range.Upper}, but {LinkageSettings.MaxLinkRatio.Key} is {task.MaxLinkRatio}. "
                + "Change the bounds or the ratio.", $"bounds.{longest.Name}");
        }
    }
}
