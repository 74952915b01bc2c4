using Atoll.Mechanisms.Animation;
using Atoll.Mechanisms.Checking;
using Atoll.Mechanisms.Drawings;
using Atoll.Mechanisms.Model;
using Atoll.Mechanisms.SixBars;
using Atoll.Numerics;

namespace Atoll.Mechanisms.Spherical;

/// <summary>Follows a spherical linkage through a whole turn of its crank, by plain code.</summary>
/// <param name="values">In the order of <see cref="GeneIndex"/>.</param>
internal sealed class SphericalCheck(double[] values, bool sixBar, TargetSchedule schedule) : IStephensonCheck
{
    /// <summary>A cosine this close to 1 is a fold, whichever way it was rounded.</summary>
    private const double Folded = 1 - 1e-12;

    /// <summary>In degrees of crank, for the chart of the acceleration.</summary>
    private const double Nudge = 1e-3;

    private static readonly Joint[] Joints =
    [
        new("O2", JointKind.Fixed), new("A", JointKind.Moving), new("B", JointKind.Moving), new("O4", JointKind.Fixed),
        new("P", JointKind.Tracer), new("C", JointKind.Moving), new("O6", JointKind.Fixed),
    ];

    private static readonly Link[] FourBarLinks =
    [
        new("ground", LinkKind.Frame, [0, 3]), new("crank", LinkKind.Input, [0, 1]),
        new("coupler", LinkKind.Coupler, [1, 2, 4]), new("rocker", LinkKind.Output, [3, 2]),
    ];

    private static readonly Link[] SixBarLinks =
    [
        new("output ground", LinkKind.Frame, [0, 6]), .. FourBarLinks[..3], FourBarLinks[3] with
        {
            Kind = LinkKind.Coupler,
        },
        new("link", LinkKind.Coupler, [4, 5]), new("output", LinkKind.Output, [6, 5]),
    ];

    private readonly PlainSphericalLinkage linkage = new(values, sixBar);

    public Check Assembly
    {
        get
        {
            const string Name = "assembly";
            double Fold(double crank) => linkage.At(crank).Fold;
            var (first, turn) = (Math.IEEERemainder(schedule.Inputs[0], 360), 360 * schedule.Direction);
            var assembled = Sweep.Evenly(first, first + 360, 1441).Where(crank => Fold(crank) < Folded);
            if (assembled.Take(1).ToList() is not [var start])
                return new(Name, false, "It cannot be assembled at any crank angle.");
            if (Sweep.FirstAt(Fold, Folded, start, start + turn) is not { } ahead)
                return new(Name, true, "It can be assembled at every crank angle, and keeps to its branches.");
            var behind = Sweep.FirstAt(Fold, Folded, start, start - turn) ?? ahead;
            var detail =
                $"The crank cannot turn fully: it locks at {Lock(ahead)}, and turning back, at {Lock(behind)}.";
            return new(Name, false, detail) { Value = ahead };
        }
    }

    public TargetFit Fit =>
        new(schedule, crank => linkage.At(crank) is { Assembled: true } pose ? Read(pose, 0) : null);

    public IReadOnlyList<TransmissionCheck> Transmissions => Array.ConvertAll(Knees, joint =>
    {
        var (crank, negated) = Sweep.Greatest(at => -linkage.At(at).TransmissionAt(joint), 0, 360);
        return new TransmissionCheck(joint, -negated, $"with the crank at {crank:0.#}°");
    });

    public double Swing =>
        SweptFigures.Swing(
            crank => Angles.ToDegrees(linkage.At(crank).Output), Sweep.Evenly(0, 360, 721), closed: true);

    public IEnumerable<Figure> Figures => [];

    public Drawing? Drawing => null;

    private string[] Knees => sixBar ? ["B", "C"] : ["B"];

    /// <summary>Poses at which it cannot be assembled are left out.</summary>
    public Motion? Animate(double limit, int poses)
    {
        var turn = Sweep.Evenly(schedule.Inputs[0], schedule.Inputs[0] + 360 * schedule.Direction, poses + 1);
        if (Array.FindAll(turn, crank => linkage.At(crank).Assembled) is not [_, ..] cranks)
            return null;

        var (found, joints) = (Array.ConvertAll(cranks, linkage.At), sixBar ? Joints : Joints[..5]);
        var drawn = cranks.Zip(found, (crank, pose) =>
            new Pose(
                crank, new[] { linkage.O2, pose.A, pose.B, linkage.O4, pose.P, pose.C, linkage.O6 }[..joints.Length]));
        var readings = cranks.Zip(found, (crank, pose) => Read(
            pose,
            (linkage.At(crank + Nudge).Velocity - linkage.At(crank - Nudge).Velocity) / Angles.ToRadians(2 * Nudge)));
        var (scale, cycles) = (InputScale.FromGroundLink(0), cranks.Length == turn.Length);
        var charts = new MotionCharts(scale, cranks, [.. readings], schedule);
        var angles = Knees.Select(joint => (joint, Array.ConvertAll(found, pose => pose.TransmissionAt(joint))));
        return new(scale.Label, joints, sixBar ? SixBarLinks : FourBarLinks, [.. cycles ? drawn.SkipLast(1) : drawn])
        {
            Cycles = cycles,
            Spherical = true,
            Charts = [.. charts.Transmission(angles, limit), .. charts.Turning(sixBar ? "output" : "rocker")],
        };
    }

    private static PoseReading Read(SphericalPose pose, double acceleration) =>
        new(pose.P, 0, Angles.ToDegrees(pose.Output), pose.Velocity, acceleration);

    private string Lock(double crank) => $"{crank - 360 * Math.Floor(crank / 360):F2}° from the ground link, where "
        + (Math.Abs(linkage.At(crank).CosineAtB) < Folded
            ? "link and output fall in line at C"
            : "coupler and rocker fall in line at B");
}
