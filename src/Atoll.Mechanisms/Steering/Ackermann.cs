using Atoll.Evolution.Problems;
using Atoll.Evolution.Settings;
using Atoll.Mechanisms.Kinematics;
using Atoll.Mechanisms.Model;
using Atoll.Numerics;

namespace Atoll.Mechanisms.Steering;

/// <summary>A symmetric Watt six-bar that steers two wheels about one centre (Peñuñuri et al., section VII).</summary>
internal sealed class Ackermann : Mechanism
{
    private readonly SteeringTask task;

    private Ackermann(Specification specification) : base(specification)
    {
        task = new(specification);
        var track = task.Track;
        Variable[] variables =
        [
            new("h", Quantity.Position, new(0.1 * track, 0.45 * track), "how far the rods lie ahead of the axle"),
            new("x", Quantity.Position, new(-0.5 * track, 0.5 * track),
                "the triangle's width; negative if the rods overlap"),
            new("xi", Quantity.Angle, new(-45, 45), "how far each steering arm leans inwards at its front"),
        ];
        Variables = [.. variables.Select(specification.Bound)];
        if (Variables[0].Range is { Lower: 0, Upper: 0 })
            throw new InputException("bounds.h is 0, but the steering arms need a length: h must not be 0.", "bounds.h");
        if (Variables[2].Range is var xi && (xi.Lower <= -90 || xi.Upper >= 90))
            throw new InputException(
                $"bounds.xi is [{xi.Lower}, {xi.Upper}], but must lie between -90° and 90°.", "bounds.xi");

        var (h, x) = (Variables[0].Range, Variables[1].Range);
        Problem = new SteeringProblem(task, new([new(h.Lower, h.Upper), new(x.Lower, x.Upper), Gene.Angle(xi)]));
    }

    public static Family Family { get; } = new(
        "ackermann", "A Watt six-bar that steers a vehicle's front wheels about one centre.", SteeringTask.Settings,
        specification => new Ackermann(specification));

    public override SettingValues Values => task.Values;

    public override IReadOnlyList<Variable> Variables { get; }

    /// <summary>Both dyads keep the side that they have with the wheels straight, so there is one branch: +1.</summary>
    public override int Dyads => 1;

    public override Problem Problem { get; }

    public override Design Decode(ReadOnlySpan<double> genes)
    {
        var xi = Variables[2].Range;
        return new([genes[0], genes[1], Math.Clamp(Angles.ToDegrees(genes[2]), xi.Lower, xi.Upper)], [1]);
    }

    public override double[] Encode(Design design) =>
        [design.Values[0], design.Values[1], Angles.ToRadians(design.Values[2])];

    public override Motion? Animate(Design design, int poses) => SteeringMotion.Of(task, new(task.Track, design), poses);

    public override Assessment Assess(Design design)
    {
        var linkage = new PlainSteering(task.Track, design);
        var steers = CheckRange(linkage, design);
        if (!steers.Passed)
            return new(double.NaN, [steers, CheckBounds(design)], [], []);

        var errors = task.Goals.Select(goal => Math.IEEERemainder(linkage.At(goal.Left).Right - goal.Right, 360))
            .ToList();
        var objective = task.Goals.Zip(errors.Select(Angles.ToRadians), (goal, error) => goal.Share * error * error)
            .Sum();
        var (lefts, poses) = (task.Samples, task.Samples.Select(linkage.At).ToList());
        var (joint, at, least) = SteeringPose.RodEnds
            .SelectMany((name, end) =>
                lefts.Zip(poses, (left, pose) => (name, left, angle: Transmission.Degrees(pose.Cosines[end]))))
            .MinBy(entry => entry.angle);

        var transmits = Transmission.Check(least, task.MinTransmission, $"at {joint} with the left wheel at {at:0.#}°");
        Figure[] figures =
        [
            new("rmsSteeringError", "RMS steering error", Angles.ToDegrees(Math.Sqrt(objective)), Quantity.Angle),
            new("worstSteeringError", "Worst steering error", errors.Max(Math.Abs), Quantity.Angle),
            new("minTransmission", "Least transmission angle", least, Quantity.Angle),
            new("armLength", "Steering arms MA and ND", linkage.Arm, Quantity.Length),
            new("rodLength", "Rods AB and CD", linkage.Rod, Quantity.Length),
            new("leverLength", "Triangle sides PB and PC", linkage.Lever, Quantity.Length),
        ];
        Miss[] misses = task.HasTargets
            ? [.. task.Goals.Zip(errors, (goal, error) => new Miss(goal.Left, null, null, error, null))]
            : [];
        return new(objective, [steers, transmits, CheckBounds(design)], figures, misses)
        {
            Warnings = [.. Transmission.Warnings(least, joint)],
        };
    }

    private Check CheckRange(PlainSteering linkage, Design design)
    {
        const string Name = "assembly";
        if (design.Branches.Any(branch => branch != 1))
            return new(Name, false, "The linkage has only branch +1, on which it is assembled with the wheels straight.");
        if (!(linkage.At(0).Fold < 1))
            return new(Name, false, "The linkage is folded with the wheels straight: h and the rods must have a length.");

        var locks = ((double[])[task.To, task.From])
            .Select(end => Sweep.FirstAt(left => linkage.At(left).Fold, 1, 0, end)).OfType<double>().ToList();
        var range = $"from {task.From:0.##}° to {task.To:0.##}°";
        var places = string.Join(" and at ", locks.Select(left => $"{left:0.##}°"));
        return locks.Count == 0
            ? new(Name, true, $"Both loops close as the left wheel steers {range}.")
            : new(Name, false, $"The linkage locks with the left wheel at {places}, but must steer {range}.")
            {
                Value = locks[0],
            };
    }
}
