using Atoll.Evolution.Settings;
using Atoll.Mechanisms.Checking;

namespace Atoll.Mechanisms.Animation;

internal static class Dwells
{
    /// <summary>
    /// The stretches of the input over which the output is to rest: between neighbouring rows that are both dwells or
    /// have the same output angle.
    /// </summary>
    /// <param name="end">Where the input is when the motion ends, or meets the first target again.</param>
    public static List<Interval> Of(TargetSchedule schedule, double end)
    {
        var targets = schedule.Targets;
        double[] inputs = [.. schedule.Inputs, end];
        var steps = inputs.Zip(inputs.Skip(1), (from, to) => Math.Abs(to - from)).ToList();
        var longest = targets.All(target => target.Dwell) ? steps.LastIndexOf(steps.Max()) : -1;
        var closes = Math.Abs(Math.IEEERemainder(end - inputs[0], 360)) < 1e-6 && end != inputs[0];
        List<Interval> stretches = [];
        var open = false;
        for (var row = 0; row < targets.Count - (closes ? 0 : 1); row++)
        {
            var (one, next) = (targets[row], targets[(row + 1) % targets.Count]);
            var rests = (one.Dwell && next.Dwell) || (one.Output is not null && one.Output == next.Output);

            // A table may list only its dwells, so a step far longer than those beside it is the travel between two.
            var beside = Math.Min(steps[(row + steps.Count - 1) % steps.Count], steps[(row + 1) % steps.Count]);
            rests &= (steps[row] <= 3 * beside || beside == 0) && row != longest;
            var (lower, upper) = (Math.Min(inputs[row], inputs[row + 1]), Math.Max(inputs[row], inputs[row + 1]));
            if (rests && open)
                stretches[^1] = new(Math.Min(stretches[^1].Lower, lower), Math.Max(stretches[^1].Upper, upper));
            else if (rests)
                stretches.Add(new(lower, upper));
            open = rests;
        }

        return stretches;
    }
}
