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
    /// <param name="closes">It meets the first target again.</param>
    public static List<Interval> Of(TargetSchedule schedule, double end, bool closes)
    {
        var targets = schedule.Targets;
        double[] inputs = [.. schedule.Inputs, end], steps = new double[targets.Count];
        var longest = 0;
        for (var row = 0; row < steps.Length; row++)
        {
            steps[row] = Math.Abs(inputs[row + 1] - inputs[row]);
            longest = steps[row] >= steps[longest] ? row : longest;
        }

        longest = targets.All(target => target.Dwell) ? longest : -1;
        List<Interval> stretches = [];
        var open = false;
        for (var row = 0; row < targets.Count - (closes ? 0 : 1); row++)
        {
            var (one, next) = (targets[row], targets[(row + 1) % targets.Count]);
            var rests = (one.Dwell && next.Dwell) || (one.Output is not null && one.Output == next.Output);

            // A table may list only its dwells, so a step far longer than those beside it is the travel between two.
            var beside = Math.Min(steps[(row + steps.Length - 1) % steps.Length], steps[(row + 1) % steps.Length]);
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
