using Atoll.Evolution.Settings;
using Atoll.Mechanisms.Checking;
using Atoll.Mechanisms.Model;
using Atoll.Numerics;

namespace Atoll.Mechanisms.Animation;

/// <summary>The charts of a linkage over its input, in the plane and on the sphere alike.</summary>
/// <param name="inputs">The readings of the input, in the order of travel, with one pose each.</param>
/// <param name="schedule">Null if there are no targets.</param>
/// <param name="closes">The last pose is the first again, and the first target is met in it.</param>
internal sealed class MotionCharts(
    InputScale scale, double[] inputs, PoseReading[] poses, TargetSchedule? schedule, bool closes = true)
{
    private readonly IReadOnlyList<Interval> dwells = schedule is null ? [] : Dwells.Of(schedule, inputs[^1], closes);

    private bool IsCrank => scale.Quantity == Quantity.Angle;

    /// <param name="limit">In degrees; 0 for none.</param>
    public Chart[] Transmission(IEnumerable<(string Joint, double[] Degrees)> angles, double limit)
    {
        Curve[] curves = [.. angles.Select(angle => new Curve($"at {angle.Joint}", inputs, angle.Degrees))];
        return curves.Length == 0
            ? []
            : [Over("Transmission angle", "Angle (°)", curves) with { Limit = limit > 0 ? limit : null }];
    }

    /// <summary>The coupler's angle if the targets prescribe it, and the output's with its rates.</summary>
    /// <param name="output">The name of the output link; null if there is none.</param>
    public IEnumerable<Chart> Turning(string? output)
    {
        if (schedule?.Targets.Any(target => target.Coupler is not null) == true)
            yield return AngleChart("Coupler angle", "coupler", pose => pose.Coupler, schedule.WantedCoupler);
        if (output is null)
            yield break;
        yield return AngleChart("Output angle", output, pose => pose.Output, row => schedule?.WantedOutput(row));
        var (speed, way) =
            (IsCrank ? "Per unit of crank speed" : "Radians per unit of stroke", inputs[^1] < inputs[0] ? -1 : 1);
        yield return Over(
            "Output velocity", speed, [new(output, inputs, Array.ConvertAll(poses, pose => way * pose.Velocity))]);
        yield return Over("Output acceleration", $"{speed}²",
            [new(output, inputs, Array.ConvertAll(poses, pose => pose.Acceleration))]);
    }

    /// <param name="places">For each joint in a slot, how far along it that is.</param>
    public Chart[] Sliding(Curve[] places) =>
        places.Length == 0
            ? []
            : [Over("Slider position", "Along the slot", places) with { YQuantity = Quantity.Position }];

    private Chart Over(string title, string label, Curve[] curves) =>
        scale.ChartOf(title, label, curves) with { Shaded = dwells };

    private Chart AngleChart(string title, string name, Func<PoseReading, double> angle, Func<int, double?> wanted)
    {
        var (count, rows) = (schedule?.Targets.Count ?? 0, new List<int>());
        for (var row = 0; row < count; row++)
        {
            if (wanted(row) is not null)
                rows.Add(row);
        }

        var line = new double[poses.Length];
        for (var step = 0; step < line.Length; step++)
        {
            var before = step > 0 ? line[step - 1] : rows.Count > 0 ? wanted(rows[0]) ?? 0 : 180;
            line[step] = Angles.NearestTurn(angle(poses[step]), before);
        }

        // Each target is drawn on the turn that the curve is on there.
        double[] at = new double[rows.Count], dots = new double[rows.Count];
        for (var index = 0; index < rows.Count; index++)
        {
            at[index] = schedule!.Inputs[rows[index]];
            dots[index] = Angles.NearestTurn(wanted(rows[index]) ?? 0, line[StepOf(at[index])]);
        }

        Curve curve = new(name, inputs, line), targets = new("targets", at, dots, Dots: true);
        return Over(title, "Angle (°)", rows.Count == 0 ? [curve] : [curve, targets]);
    }

    private int StepOf(double input) =>
        (int)Math.Clamp((input - inputs[0]) / (inputs[^1] - inputs[0]) * inputs.Length, 0, inputs.Length - 1);
}
