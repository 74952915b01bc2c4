using System.Runtime.CompilerServices;
using Atoll.Evolution.Problems;
using Atoll.Evolution.Settings;
using Atoll.Mechanisms.Checking;
using Atoll.Mechanisms.Kinematics;
using Atoll.Mechanisms.Model;
using Atoll.Mechanisms.SixBars;
using Atoll.Numerics;

namespace Atoll.Mechanisms.Spherical;

/// <summary>The unit sphere, and the linkages that move on it.</summary>
internal sealed class SphericalSurface : Surface
{
    /// <summary>
    /// How far a target may lie off the sphere, which allows for coordinates rounded to two decimals.
    /// </summary>
    private const double Thickness = 0.01;

    // The map is the stereographic projection about the middle of the targets.
    private readonly SpacePoint<Real> middle, across, up;

    private SphericalSurface(IReadOnlyList<Target> targets)
    {
        var points = targets.Where(target => target.X is not null).Select(PointOf).ToList();
        double Side(Func<SpacePoint<Real>, Real> axis) =>
            points.Max(each => axis(each).Value) - points.Min(each => axis(each).Value);
        Size = points.Count == 0
            ? 0
            : Math.Max(Side(each => each.X), Math.Max(Side(each => each.Y), Side(each => each.Z)));

        var sum = points.Aggregate(default(SpacePoint<Real>), (total, point) => total.Plus(1, point));
        middle = sum.Dot(sum).Value > 1e-6 ? Unit(sum) : new(1, 0, 0);
        across = Unit(middle.Cross(Math.Abs(middle.Z.Value) < 0.7 ? new(0, 0, 1) : new(1, 0, 0)));
        up = middle.Cross(across);

        // Without points the linkage may lie anywhere, and any place is as good as another.
        Interval arc = new(1, 179), anywhere = points.Count == 0 ? default : AnyAngle;
        Dimensions =
        [
            new("eta1", Quantity.Angle, points.Count == 0 ? new(90, 90) : new(0, 180),
                "the crank pivot's angle from the z axis"),
            new("phi1", Quantity.Angle, anywhere, "the crank pivot's longitude, from the x axis"),
            new("theta0", Quantity.Angle, anywhere, "the ground link's direction, from east"),
            new("alpha1", Quantity.Arc, arc, "ground link O2-O4"),
            new("alpha2", Quantity.Arc, arc, "crank O2-A"),
            new("alpha3", Quantity.Arc, arc, "coupler A-B"),
            new("alpha4", Quantity.Arc, arc, "rocker O4-B"),
            new("beta", Quantity.Angle, AnyAngle, "coupler point P, along the coupler from A"),
            new("gamma", Quantity.Angle, new(-90, 90), "coupler point P, to the left of the coupler"),
            new("alpha5", Quantity.Arc, arc, "link P-C"),
            new("alpha6", Quantity.Arc, arc, "output link O6-C"),
            new("alpha1p", Quantity.Arc, arc, "ground link O2-O6"),
            new("theta1p", Quantity.Angle, AnyAngle, "the direction of O6 from O2, counted from the ground link"),
        ];
    }

    public static Family StephensonFamily { get; } = new(
        "spherical-stephenson", "A Stephenson III six-bar on the unit sphere, with dwells.", DwellSettings.OfSixBar,
        specification => new Stephenson(new(specification, new SphericalSurface(specification.Targets), sixBar: true)))
    {
        OnSphere = true,
    };

    public static Family FourBarFamily { get; } = new(
        "spherical-four-bar", "A four-bar whose coupler point follows a path on the unit sphere.",
        DwellSettings.OfFourBar,
        specification => new Stephenson(new(specification, new SphericalSurface(specification.Targets), sixBar: false)))
    {
        OnSphere = true,
    };

    public override int Curvature => 1;

    public override double Size { get; }

    public override IReadOnlyList<Variable> Dimensions { get; }

    public override string? FaultOf(Target target) => target switch
    {
        { Coupler: not null } =>
            "A coupler has no direction from the x axis on a sphere. Leave the coupler column out.",
        { X: null, Y: null, Z: null } => null,
        { X: { } x, Y: { } y, Z: { } z } =>
            Math.Sqrt(x * x + y * y + z * z) is var radius && Math.Abs(radius - 1) > Thickness
            ? $"The point ({x}, {y}, {z}) is off the unit sphere: it lies {radius:G4} from the "
                + $"origin, but must lie within {Thickness} of 1. Measure the points from the sphere's centre, "
                + "and divide them by its radius."
            : null,
        _ => "A point on the sphere needs all of x, y and z.",
    };

    public override StephensonProblem CreateProblem(StephensonTask task, Box box, bool withOutput) =>
        new SphericalProblem(task, box, withOutput);

    public override IStephensonCheck Check(StephensonTask task, double[] values, TargetSchedule schedule) =>
        new SphericalCheck(values, task.SixBar, schedule);

    public override Point<Real> ToMap(Target target) => Project(PointOf(target));

    [MethodImpl(Hot.Loop)]
    public override void FromMap(Span<Lanes> genes, Box box, in Point<Lanes> pivot, in Point<Lanes> arm)
    {
        var local = Unproject(pivot);
        var place = (local.X * Spread(middle)).Plus(local.Y, Spread(across)).Plus(local.Z, Spread(up));
        genes[GeneIndex.PivotFirst] = Lanes.Atan2(Lanes.Sqrt(place.X * place.X + place.Y * place.Y), place.Z);
        genes[GeneIndex.PivotSecond] = Lanes.Atan2(place.Y, place.X);
        var pole = Project(new(0, 0, 1));
        genes[GeneIndex.Heading] +=
            Math.PI / 2 - new ConformalMap(Curvature).Seen(pivot, new(pole.X.Value, pole.Y.Value)).Angle();

        // If P must lie left of the coupler, B's antipode makes the same mechanism with P on that side.
        var point = Unproject(arm);
        var flip = point.Z < (box[GeneIndex.Across].Lower >= 0 ? 0 : -2);
        foreach (var gene in (ReadOnlySpan<int>)[GeneIndex.Coupler, GeneIndex.Rocker])
            genes[gene] = Lanes.Select(flip, Math.PI - genes[gene], genes[gene]);
        genes[GeneIndex.FirstBranch] = Lanes.Select(flip, -genes[GeneIndex.FirstBranch], genes[GeneIndex.FirstBranch]);
        var side = Lanes.Select(flip, -1, 1);
        var beta = Lanes.Atan2(side * point.Y, point.X);
        var gamma = Lanes.Atan2(side * point.Z, Lanes.Sqrt(point.X * point.X + point.Y * point.Y));

        // A point behind A is also reached from the far side, over the coupler's pole.
        var over = (beta < box[GeneIndex.Along].Lower) & (Math.PI - gamma < box[GeneIndex.Across].Upper);
        genes[GeneIndex.Along] = Lanes.Select(over, beta + Math.PI, beta);
        genes[GeneIndex.Across] = Lanes.Select(over, Math.PI - gamma, gamma);
    }

    private static SpacePoint<Real> PointOf(Target target) => new(target.X ?? 0, target.Y ?? 0, target.Z ?? 0);

    private static SpacePoint<Real> Unit(SpacePoint<Real> vector) => 1 / Real.Sqrt(vector.Dot(vector)) * vector;

    private static SpacePoint<Lanes> Spread(SpacePoint<Real> vector) =>
        new(vector.X.Value, vector.Y.Value, vector.Z.Value);

    /// <summary>The point's parts along the centre of the map and along its two axes.</summary>
    [MethodImpl(Hot.Loop)]
    private static SpacePoint<Lanes> Unproject(in Point<Lanes> point) =>
        1 / (1 + point.SquaredLength()) * new SpacePoint<Lanes>(1 - point.SquaredLength(), 2 * point.X, 2 * point.Y);

    private Point<Real> Project(SpacePoint<Real> point) =>
        1 / Real.Max(1 + point.Dot(middle), 1e-9) * new Point<Real>(point.Dot(across), point.Dot(up));

    private sealed class SphericalProblem(StephensonTask task, Box box, bool withOutput)
        : StephensonProblem(task, box, withOutput)
    {
        protected override double PoseCost => 3.5;

        protected override bool HoldsManyValues => true;

        [MethodImpl(Hot.Loop)]
        protected override void Visit<T, TVisitor>(scoped ReadOnlySpan<T> genes, ref TVisitor visitor)
        {
            var linkage = new SphericalKinematics<T>(genes, Task.SixBar);
            visitor.Visit(ref linkage);
        }
    }
}
