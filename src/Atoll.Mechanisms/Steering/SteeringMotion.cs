using System.Numerics;
using Atoll.Mechanisms.Kinematics;
using Atoll.Mechanisms.Model;
using Atoll.Numerics;

namespace Atoll.Mechanisms.Steering;

/// <summary>The steering linkage from lock to lock, with its wheels and charts.</summary>
internal static class SteeringMotion
{
    private const string Input = "Left wheel angle";

    /// <summary>Of a wheel as drawn, as a share of the track.</summary>
    private const double WheelRadius = 0.2;

    private static readonly Joint[] Joints =
    [
        new("M", JointKind.Fixed), new("P", JointKind.Fixed), new("N", JointKind.Fixed),
        .. SteeringPose.RodEnds.Concat(["left rear", "left front", "right rear", "right front"])
            .Select(name => new Joint(name, JointKind.Moving)),
    ];

    private static readonly Link[] Links =
    [
        new("axle", LinkKind.Frame, [0, 2]),
        new("left wheel", LinkKind.Wheel, [7, 8]),
        new("right wheel", LinkKind.Wheel, [9, 10]),
        new("triangle", LinkKind.Coupler, [1, 4, 5]),
        new("left arm", LinkKind.Input, [0, 3]),
        new("right arm", LinkKind.Output, [2, 6]),
        new("left rod", LinkKind.Coupler, [3, 4]),
        new("right rod", LinkKind.Coupler, [5, 6]),
    ];

    public static Motion? Of(SteeringTask task, PlainSteering linkage, int count)
    {
        double[] lefts =
            [.. Sweep.Evenly(task.From, task.To, Math.Max(count, 2)).Where(left => linkage.At(left).Fold < 1)];
        if (lefts.Length == 0)
            return null;

        var poses = Array.ConvertAll(lefts, linkage.At);
        var goals = task.Goals.Where(goal => linkage.At(goal.Left).Fold < 1).ToList();
        Curve AtGoals(string name, Converter<SteeringGoal, double> value) =>
            new(name, goals.ConvertAll(goal => goal.Left), goals.ConvertAll(value), Dots: task.HasTargets);
        var axis = $"{Input} (°)";
        return new(Input, Joints, Links, [.. lefts.Zip(poses, (left, pose) => Draw(linkage, task.Track, left, pose))])
        {
            Cycles = false,
            Charts =
            [
                new("Steering error", axis, "Right wheel, less its wanted angle (°)",
                    [AtGoals("error", goal => linkage.At(goal.Left).Right - goal.Right)]),
                new("Right wheel angle", axis, "Angle (°)",
                [
                    new("linkage", lefts, [.. poses.Select(pose => pose.Right)]),
                    AtGoals(task.HasTargets ? "targets" : "Ackermann", goal => goal.Right),
                ]),
                new("Transmission angle", axis, "Angle (°)",
                [
                    .. SteeringPose.RodEnds.Select((name, end) =>
                        new Curve(
                            $"at {name}", lefts, [.. poses.Select(pose => Transmission.Degrees(pose.Cosines[end]))])),
                ])
                {
                    Limit = task.MinTransmission > 0 ? task.MinTransmission : null,
                },
            ],
        };
    }

    private static Pose Draw(PlainSteering linkage, double track, double left, SteeringPose pose)
    {
        Complex Ahead(double degrees) =>
            Complex.FromPolarCoordinates(WheelRadius * track, Angles.ToRadians(90 + degrees));
        Complex[] points =
        [
            linkage.M, Complex.Zero, linkage.N, pose.A, pose.B, pose.C, pose.D,
            linkage.M - Ahead(left), linkage.M + Ahead(left),
            linkage.N - Ahead(pose.Right), linkage.N + Ahead(pose.Right),
        ];
        return new(left, [.. points.Select(point => new Place(point.Real, point.Imaginary))]);
    }
}
