using System.Runtime.CompilerServices;
using Atoll.Evolution.Problems;
using Atoll.Evolution.Settings;
using Atoll.Mechanisms.Checking;
using Atoll.Mechanisms.Kinematics;
using Atoll.Mechanisms.Model;
using Atoll.Numerics;

namespace Atoll.Mechanisms.SixBars;

/// <summary>The plane, and the Stephenson III that moves in it.</summary>
internal sealed class PlanarSurface : Surface
{
    /// <summary>How far default bounds reach, in diagonals of the targets.</summary>
    private const double Reach = 6;

    private readonly double? height;

    private PlanarSurface(Specification specification)
    {
        var extent = TargetExtent.Of(specification.Targets);
        Size = Math.Max(extent?.Width ?? 0, extent?.Height ?? 0);
        Origin = new(extent?.CentreX ?? 0, extent?.CentreY ?? 0);
        height = specification.Targets.Select(target => target.Z).FirstOrDefault(z => z is not null);

        // The longest link that the job insists on. Angles alone set no scale, so without one the crank is 1.
        var given = ((string[])["r1", "r2", "r3", "r4", "r5", "r6", "r1p"]).Max(name =>
            specification.Bounds.TryGetValue(name, out var range) ? (Size > 0 ? range.Lower : range.Upper) : 0);
        var reach = Size > 0 ? Math.Max(Reach * extent!.Size, 3 * given) : 10 * (given > 0 ? given : 1);
        Interval link = new(reach / 1000, reach), arm = new(-reach, reach), pivot = extent is null ? default : arm;
        Dimensions =
        [
            new("x0", Quantity.Position, new(Origin.X + pivot.Lower, Origin.X + pivot.Upper), "the crank pivot's x"),
            new("y0", Quantity.Position, new(Origin.Y + pivot.Lower, Origin.Y + pivot.Upper), "the crank pivot's y"),
            new("theta0", Quantity.Angle, AnyAngle, "the ground link's direction"),
            new("r1", Quantity.Length, link, "ground link O2-O4"),
            new("r2", Quantity.Length, Size > 0 || given > 0 ? link : new(1, 1), "crank O2-A"),
            new("r3", Quantity.Length, link, "coupler A-B"),
            new("r4", Quantity.Length, link, "rocker O4-B"),
            new("rcx", Quantity.Position, arm, "coupler point P, along the coupler from A"),
            new("rcy", Quantity.Position, arm, "coupler point P, to the left of the coupler"),
            new("r5", Quantity.Length, link, "link P-C"),
            new("r6", Quantity.Length, link, "output link O6-C"),
            new("r1p", Quantity.Length, link, "ground link O2-O6"),
            new("theta1p", Quantity.Angle, AnyAngle, "the direction of O6 from O2, counted from the ground link"),
        ];
    }

    public static Family StephensonFamily { get; } = new(
        "stephenson",
        "A planar Stephenson III six-bar whose output dwells while its coupler point follows a path.",
        [
            .. DwellSettings.OfSixBar, LinkageSettings.MaxLinkRatio, LinkageSettings.CrankAngles,
            LinkageSettings.CouplerAngles,
        ],
        specification => new Stephenson(new(specification, new PlanarSurface(specification), sixBar: true)));

    public override int Curvature => 0;

    public override double Size { get; }

    public override Place Origin { get; }

    public override IReadOnlyList<Variable> Dimensions { get; }

    public override string? FaultOf(Target target) => target.Z is { } z && z != height
        ? $"z is {z} here and {height} above, but this linkage moves in a plane. "
            + "For points on a sphere use mechanism: spherical-stephenson."
        : null;

    public override StephensonProblem CreateProblem(StephensonTask task, Box box, bool withOutput) =>
        new PlanarProblem(task, box, withOutput);

    public override IStephensonCheck Check(StephensonTask task, double[] values, TargetSchedule schedule) =>
        new PlanarStephensonCheck(values, schedule);

    public override Point<Real> ToMap(Target target) => new(target.X - Origin.X ?? 0, target.Y - Origin.Y ?? 0);

    public override void FromMap(Span<Lanes> genes, Box box, in Point<Lanes> pivot, in Point<Lanes> arm) =>
        (genes[GeneIndex.PivotFirst], genes[GeneIndex.PivotSecond], genes[GeneIndex.Along], genes[GeneIndex.Across]) =
            (pivot.X, pivot.Y, arm.X, arm.Y);

    private sealed class PlanarProblem(StephensonTask task, Box box, bool withOutput)
        : StephensonProblem(task, box, withOutput)
    {
        protected override double PoseCost => 2;

        [MethodImpl(Hot.Loop)]
        protected override void Visit<T, TVisitor>(scoped ReadOnlySpan<T> genes, ref TVisitor visitor)
        {
            var linkage = new PlanarKinematics<T>(genes);
            visitor.Visit(ref linkage);
        }
    }
}
