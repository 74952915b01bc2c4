using Atoll.Evolution.Settings;
using Atoll.Mechanisms.Kinematics;
using Atoll.Mechanisms.Model;
using Atoll.Numerics;

namespace Atoll.Mechanisms.SixBars;

/// <summary>A Stephenson or spherical linkage's turn, for a report to draw.</summary>
internal static class LinkageMotion
{
    private const string Axis = "Crank angle (°)";

    private static readonly Joint[] Joints =
    [
        new("O2", JointKind.Fixed), new("A", JointKind.Moving), new("B", JointKind.Moving), new("O4", JointKind.Fixed),
        new("P", JointKind.Tracer), new("C", JointKind.Moving), new("O6", JointKind.Fixed),
    ];

    private static readonly Link[] FourBar =
    [
        new("ground", LinkKind.Frame, [0, 3]), new("crank", LinkKind.Input, [0, 1]),
        new("coupler", LinkKind.Coupler, [1, 2, 4]), new("rocker", LinkKind.Output, [3, 2]),
    ];

    private static readonly Link[] SixBar =
    [
        new("output ground", LinkKind.Frame, [0, 6]), .. FourBar[..3], FourBar[3] with { Kind = LinkKind.Coupler },
        new("link", LinkKind.Coupler, [4, 5]), new("output", LinkKind.Output, [6, 5]),
    ];

    /// <param name="outputAt">Takes a crank angle in radians.</param>
    public static Motion? Of(LinkageTrial trial, Func<double, OutputState> outputAt, int count)
    {
        var (linkage, sixBar) = (trial.Linkage, trial.Task.SixBar);
        var end = trial.Cranks[0] + 360 * trial.Direction;
        List<double> cranks =
            [.. Sweep.Evenly(trial.Cranks[0], end, count + 1).Where(crank => linkage.At(crank).Assembled)];
        if (cranks.Count == 0)
            return null;

        var (poses, joints) = (cranks.ConvertAll(linkage.At), sixBar ? Joints : Joints[..5]);
        var cycles = cranks.Count == count + 1;
        var drawn = cranks.Zip(poses, (crank, pose) =>
            new Pose(
                crank, new[] { linkage.O2, pose.A, pose.B, linkage.O4, pose.P, pose.C, linkage.O6 }[..joints.Length]));
        var shaded = Dwells(trial, end);
        return new("Crank angle", joints, sixBar ? SixBar : FourBar, [.. cycles ? drawn.SkipLast(1) : drawn])
        {
            Cycles = cycles,
            Spherical = trial.Task.Surface.Curvature > 0,
            Charts = [.. Charts(trial, cranks, poses, outputAt).Select(chart => chart with { Shaded = shaded })],
        };
    }

    private static IEnumerable<Chart> Charts(
        LinkageTrial trial, List<double> cranks, List<LinkagePose> poses, Func<double, OutputState> outputAt)
    {
        var task = trial.Task;
        Curve atB = new("at B", cranks, poses.ConvertAll(pose => Transmission.Degrees(pose.CosineAtB)));
        Curve atC = new("at C", cranks, poses.ConvertAll(pose => Transmission.Degrees(pose.CosineAtC)));
        yield return new("Transmission angle", Axis, "Angle (°)", task.SixBar ? [atB, atC] : [atB])
        {
            Limit = task.MinTransmission > 0 ? task.MinTransmission : null,
        };

        var name = task.SixBar ? "output" : "rocker";
        var outputs = cranks.ConvertAll(crank => outputAt(Angles.ToRadians(crank)));
        var rows = Enumerable.Range(0, task.Targets.Count).Where(row => task.Targets[row].Output is not null).ToList();
        var wanted = rows.ConvertAll(row => task.Targets[row].Output + trial.Values[Slot.OutputStart] ?? 0);
        List<double> angles = [];
        foreach (var output in outputs)
            angles.Add(Near(Angles.ToDegrees(output.Angle), angles.Count > 0 ? angles[^1] : wanted.FirstOrDefault(180)));

        // Each target is drawn on the turn that the curve is on there.
        int StepOf(int row) => (int)(Math.Abs(trial.Cranks[row] - cranks[0]) / 360 * angles.Count);
        double Beside(int row, double degrees) => Near(degrees, angles[Math.Clamp(StepOf(row), 0, angles.Count - 1)]);
        Curve line = new(name, cranks, angles);
        Curve dots = new("targets", rows.ConvertAll(row => trial.Cranks[row]), [.. rows.Zip(wanted, Beside)], Dots: true);
        yield return new("Output angle", Axis, "Angle (°)", rows.Count == 0 ? [line] : [line, dots]);
        Curve[] Rate(Converter<OutputState, double> value) => [new(name, cranks, outputs.ConvertAll(value))];
        yield return new(
            "Output velocity", Axis, "Per unit of crank speed", Rate(each => trial.Direction * each.Velocity));
        yield return new("Output acceleration", Axis, "Per unit of crank speed²", Rate(each => each.Acceleration));
    }

    /// <summary>The output rests between neighbouring rows that are both dwells or have the same output angle.</summary>
    private static List<Interval> Dwells(LinkageTrial trial, double end)
    {
        var targets = trial.Task.Targets;
        double[] cranks = [.. trial.Cranks, end];
        var steps = cranks.Zip(cranks.Skip(1), (from, to) => Math.Abs(to - from)).ToList();
        var allRest = targets.All(target => target.Dwell);
        List<Interval> stretches = [];
        var open = false;
        for (var row = 0; row < targets.Count; row++)
        {
            Target one = targets[row], next = targets[(row + 1) % targets.Count];
            var rests = (one.Dwell && next.Dwell) || (one.Output is not null && one.Output == next.Output);

            // A table may list only its dwells, so a step far longer than those beside it is the travel between two.
            var beside = Math.Min(steps[(row + steps.Count - 1) % steps.Count], steps[(row + 1) % steps.Count]);
            rests &= (steps[row] <= 3 * beside || beside == 0) && !(allRest && row == steps.LastIndexOf(steps.Max()));
            var (lower, upper) = (Math.Min(cranks[row], cranks[row + 1]), Math.Max(cranks[row], cranks[row + 1]));
            if (rests && open)
                stretches[^1] = new(Math.Min(stretches[^1].Lower, lower), Math.Max(stretches[^1].Upper, upper));
            else if (rests)
                stretches.Add(new(lower, upper));
            open = rests;
        }

        return stretches;
    }

    private static double Near(double degrees, double other) => other + Math.IEEERemainder(degrees - other, 360);
}
