using System.Numerics;
using Atoll.Mechanisms.Animation;
using Atoll.Mechanisms.Checking;
using Atoll.Mechanisms.Drawings;
using Atoll.Mechanisms.Model;
using Atoll.Numerics;

namespace Atoll.Mechanisms.Steering;

/// <summary>
/// One design, drawn from above with its wheels straight and +y forward, and steered from lock to lock.
/// </summary>
internal sealed class SteeringLinkage
{
    private const int M = 0, P = 1, N = 2, A = 3, B = 4, C = 5, D = 6;

    /// <summary>Of a wheel as drawn, as a share of the track.</summary>
    private const double WheelRadius = 0.2;

    private static readonly InputScale Scale = new("left wheel", "Left wheel angle", "");

    private readonly SteeringTask task;
    private readonly Drawing drawing;

    public SteeringLinkage(SteeringTask task, Design design)
    {
        var (h, x, half) = (design.Values[0], design.Values[1], task.Track / 2);
        var inset = h * Math.Tan(Angles.ToRadians(design.Values[2]));
        Complex[] places = [-half, 0, half, new(inset - half, h), new(-x / 2, h), new(x / 2, h), new(half - inset, h)];
        this.task = task;
        drawing = new(
            [.. places.Zip("MPNABCD", (place, name) => new DrawnJoint($"{name}", place))],
            new([M, P, N], "axle"),
            [
                new([P, B, C], "triangle"), new([M, A], "left arm"), new([N, D], "right arm"),
                new([A, B], "left rod"), new([C, D], "right rod"),
            ],
            new(InputKind.Crank, new(M, A)))
        {
            Travel = new(task.From, task.To),
            Output = new(N, D),
        };
        Checker = design.Branches.Any(branch => branch != 1)
            ? new(null, Scale, "The linkage has only branch +1, on which it is assembled with the wheels straight.")
            : new(drawing, Scale, "The linkage is folded with the wheels straight: h and the rods must have a length.");

        // The road steers the driver's hands too, so the other end of each rod must also transmit.
        Checker.Angles.InsertRange(
            0, [TransmissionAngle.Between(drawing, M, A, B), TransmissionAngle.Between(drawing, P, C, D)]);
        Checker.Angles.Sort((one, other) => string.CompareOrdinal(one.Joint, other.Joint));
        Target[] goals = [.. task.Goals.Select(goal => new Target { Output = goal.Right, Weight = goal.Share })];
        Schedule = new(goals, [.. task.Goals.Select(goal => goal.Left)], 1)
        {
            OutputStart = Angles.ToDegrees(drawing.Span(drawing.Output).Phase),
        };
    }

    public LinkageChecker Checker { get; }

    /// <summary>The right wheel's wanted angle at each goal, with weights that add up to 1.</summary>
    public TargetSchedule Schedule { get; }

    public IEnumerable<Figure> Lengths =>
    [
        new("armLength", "Steering arms MA and ND", drawing.Span(new(M, A)).Magnitude, Quantity.Length),
        new("rodLength", "Rods AB and CD", drawing.Span(new(A, B)).Magnitude, Quantity.Length),
        new("leverLength", "Triangle sides PB and PC", drawing.Span(new(P, B)).Magnitude, Quantity.Length),
    ];

    /// <summary>The right wheel's angle at the left's, in degrees; null if the linkage does not get there.</summary>
    public double? RightWheel(double left) => Checker.Movement?.At(left) is { } state
        ? Angles.NearestTurn(state.DirectionOf(drawing.Output!) - Schedule.OutputStart, 0)
        : null;

    /// <summary>With the wheels, and with charts of the steering in place of those of the output link.</summary>
    public Motion? Animate(int poses)
    {
        if (DrawingMotion.Of(Checker, null, task.MinTransmission, poses) is not { } motion)
            return null;
        double[] lefts = [.. motion.Poses.Select(pose => pose.Input)];
        var rights = Array.ConvertAll(lefts, RightWheel);
        var goals = task.Goals.Select(goal => (goal.Left, goal.Right, Reached: RightWheel(goal.Left)))
            .Where(goal => goal.Reached is not null).ToList();
        Curve AtGoals(string name, List<double> values) =>
            new(name, goals.ConvertAll(goal => goal.Left), values, Dots: task.HasTargets);

        var (axis, ends) = (motion.Charts[0].XLabel, motion.Joints.Count);
        string[] wheelEnds = ["left rear", "left front", "right rear", "right front"];
        return motion with
        {
            Joints = [.. motion.Joints, .. wheelEnds.Select(name => new Joint(name, JointKind.Moving))],
            Links =
            [
                new("axle", LinkKind.Frame, [M, N]),
                new("left wheel", LinkKind.Wheel, [ends, ends + 1]),
                new("right wheel", LinkKind.Wheel, [ends + 2, ends + 3]),
                .. motion.Links.Where(link => link.Kind != LinkKind.Frame),
            ],
            Poses = [.. motion.Poses.Zip(rights, (pose, right) => pose with
            {
                Places = [.. pose.Places, .. Wheel(M, pose.Input), .. Wheel(N, right ?? 0)],
            })],
            Charts =
            [
                new("Steering error", axis, "Right wheel error (°)",
                    [AtGoals("error", goals.ConvertAll(goal => goal.Reached - goal.Right ?? 0))]),
                new("Right wheel angle", axis, "Angle (°)",
                [
                    new("linkage", lefts, Array.ConvertAll(rights, right => right ?? double.NaN)),
                    AtGoals(task.HasTargets ? "targets" : "Ackermann", goals.ConvertAll(goal => goal.Right)),
                ]),
                motion.Charts[0],
            ],
        };
    }

    private Place[] Wheel(int kingpin, double degrees)
    {
        var (centre, ahead) = (drawing.PositionOf(kingpin), Construction.Polar(WheelRadius * task.Track, 90 + degrees));
        return [DrawingMotion.PlaceOf(centre - ahead), DrawingMotion.PlaceOf(centre + ahead)];
    }
}
