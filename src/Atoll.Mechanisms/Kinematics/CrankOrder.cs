using Atoll.Mechanisms.FourBars;
using Atoll.Mechanisms.Model;

namespace Atoll.Mechanisms.Kinematics;

internal static class CrankOrder
{
    /// <summary>Whether the crank meets the targets in order and within one turn.</summary>
    /// <param name="cranks">In degrees, one for each target.</param>
    /// <param name="direction">+1 for anticlockwise, -1 for clockwise.</param>
    public static Check Check(CrankTiming timing, IReadOnlyList<double> cranks, int direction)
    {
        var way = direction > 0 ? "anticlockwise" : "clockwise";
        var span = direction * (cranks[^1] - cranks[0]);
        var late = Enumerable.Range(1, cranks.Count - 1)
            .FirstOrDefault(row => direction * (cranks[row] - cranks[row - 1]) <= 0);

        // A prescribed last row may close the curve at exactly one turn.
        var withinTurn = timing.TurnOf(cranks.Count - 1) is null ? span < 360 : span <= 360 + 1e-5;
        var detail = late > 0 ? $"Turning {way}, the crank does not meet target {late + 1} after target {late}."
            : withinTurn ? $"Turning {way}, the crank meets the targets in order within {span:F1}°."
            : $"Turning {way}, the crank needs {span:F1}° to meet the targets in order; they must fit in one turn.";
        return new("order", late == 0 && withinTurn, detail) { Value = span, Limit = 360 };
    }
}
