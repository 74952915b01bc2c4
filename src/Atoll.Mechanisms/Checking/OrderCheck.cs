using Atoll.Mechanisms.Drawings;
using Atoll.Mechanisms.Model;

namespace Atoll.Mechanisms.Checking;

/// <summary>
/// Whether the input meets the targets one after another. Its value is how far the input moves for that.
/// </summary>
internal static class OrderCheck
{
    private const string Name = "order";

    /// <param name="mayClose">The last row is timed, and so may close the curve at exactly one period.</param>
    /// <param name="period">In degrees, after how far the linkage comes back to its pose.</param>
    public static Check WithinTurn(TargetSchedule schedule, bool mayClose, double period = 360)
    {
        var (way, span) = (WayOf(schedule, Quantity.Angle), schedule.Span);
        var fits = mayClose ? span <= period + 1e-5 : span < period;
        var late = FirstOutOfOrder(schedule);
        var detail = late > 0 ? $"{way}, the crank does not meet target {late + 1} after target {late}."
            : fits ? $"{way}, the crank meets the targets in order within {span:F1}°."
            : $"{way}, the crank needs {span:F1}° to meet the targets in order; they must fit in one turn.";
        return new(Name, late == 0 && fits, detail) { Value = span, Limit = period };
    }

    /// <param name="travel">In the readings of the schedule.</param>
    public static Check WithinTravel(TargetSchedule schedule, Travel travel, InputScale scale)
    {
        var (way, width) = ($"{WayOf(schedule, scale.Quantity)}, the {scale.Subject}", travel.Upper - travel.Lower);
        var slack = 1e-6 * width;
        var outside = schedule.Inputs.ToList().FindIndex(at => at < travel.Lower - slack || at > travel.Upper + slack);
        var late = FirstOutOfOrder(schedule);
        var detail = late > 0 ? $"{way} does not meet target {late + 1} after target {late}."
            : outside >= 0
                ? $"{way} meets target {outside + 1} at {scale.Show(schedule.Inputs[outside])}, outside its travel "
                    + $"from {scale.Show(travel.From)} to {scale.Show(travel.To)}."
            : $"{way} meets the targets in order within {scale.Show(schedule.Span)}.";
        return new(Name, late == 0 && outside < 0, detail) { Value = schedule.Span, Limit = width };
    }

    /// <summary>The first row that is not met after the one before it, or 0.</summary>
    public static int FirstOutOfOrder(TargetSchedule schedule)
    {
        for (var row = 1; row < schedule.Inputs.Count; row++)
        {
            if (schedule.Direction * (schedule.Inputs[row] - schedule.Inputs[row - 1]) <= 0)
                return row;
        }

        return 0;
    }

    private static string WayOf(TargetSchedule schedule, Quantity quantity) => quantity == Quantity.Angle
        ? schedule.Direction > 0 ? "Turning anticlockwise" : "Turning clockwise"
        : schedule.Direction > 0 ? "Extending" : "Retracting";
}
