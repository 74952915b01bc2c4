using Atoll.Evolution.Settings;
using Atoll.Mechanisms.Kinematics;
using Atoll.Mechanisms.Model;
using Atoll.Mechanisms.SixBars;
using Atoll.Mechanisms.Spherical;
using Atoll.Mechanisms.Tests.FourBars;
using Atoll.Mechanisms.Tests.SixBars;
using Atoll.Numerics;
using Atoll.Testing;

namespace Atoll.Mechanisms.Tests.Spherical;

public class SphericalSurfaceTests
{
    [Fact]
    public void Dual_numbers_give_the_papers_exact_derivatives()
    {
        var (paper, mechanism) = (Papers.Case("dwell-spherical"), SphericalSurface.StephensonFamily.Any());
        var published = paper.Design("Table 4");
        var design = new Design(
            published.ValuesOf(mechanism.Variables.Select(variable => variable.Name)), published.Branches);
        var once = DimensionGenes<Real>.Constant(Array.ConvertAll(mechanism.Encode(design), gene => (Real)gene));
        var twice = DimensionGenes<Dual<Real>>.Constant(once);
        var linkage = new SphericalKinematics<Dual<Dual<Real>>>(twice, sixBar: true);
        var rows = paper.Reference.GetProperty("outputDerivatives").EnumerateArray().ToList();
        Assert.Equal(5, rows.Count);
        foreach (var row in rows)
        {
            var radians = double.DegreesToRadians(row.GetProperty("theta2").GetDouble());
            var crank = Directions.Of(Dual<Dual<Real>>.Variable(Dual<Real>.Variable(radians)));
            var rate = linkage.OutputAngle(crank, linkage.Trace(crank)).Derivative;
            var (velocity, acceleration) = (rate.Value.Value, rate.Derivative.Value);
            foreach (var (column, tolerance) in ((string, double)[])[("printed", 1e-6), ("recomputed", 1e-10)])
            {
                Assert.Equal(row.GetProperty(column)[0].GetDouble(), velocity, tolerance);
                Assert.Equal(row.GetProperty(column)[1].GetDouble(), acceleration, tolerance);
            }
        }
    }

    [Fact]
    public void Every_pose_keeps_the_arcs_of_the_design()
    {
        var motion = SphericalSurface.StephensonFamily.Any().Animate(StephensonJobs.KnownSpherical, 24)!;
        Assert.True(motion is { Spherical: true, Cycles: true, Poses.Count: 24 });
        (int From, int To, double Arc)[] links =
            [(0, 3, 62), (0, 1, 19), (1, 2, 55), (3, 2, 48), (4, 5, 60), (6, 5, 52), (0, 6, 90)];
        foreach (var (pose, (from, to, arc)) in motion.Poses.SelectMany(_ => links, (pose, link) => (pose, link)))
        {
            Place one = pose.Places[from], other = pose.Places[to];
            Assert.Equal(
                Math.Cos(double.DegreesToRadians(arc)), one.X * other.X + one.Y * other.Y + one.Z * other.Z, 1e-12);
        }
    }

    [Fact]
    public void A_crank_that_cannot_pass_the_far_side_is_said_to_lock()
    {
        // alpha1 + alpha2 = 81° and alpha3 + alpha4 = 80°.
        var mechanism = SphericalSurface.FourBarFamily.Any();
        var check = mechanism.Assess(StephensonJobs.Known(SphericalSurface.FourBarFamily)
            .With(mechanism, "alpha4", 25)).Check("assembly");
        var (ground, crank) = (double.DegreesToRadians(62), double.DegreesToRadians(19));
        var cosine = (Math.Cos(double.DegreesToRadians(80)) - Math.Cos(ground) * Math.Cos(crank)) / (Math.Sin(
            ground) * Math.Sin(crank));
        Assert.False(check.Passed);
        Assert.Equal(double.RadiansToDegrees(Math.Acos(cosine)), check.Value!.Value, 1e-6);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void A_path_around_a_pole_is_fitted(int pole)
    {
        var targets = Enumerable.Range(0, 10)
            .Select(row => (X: 0.4 * Math.Cos(row * Math.Tau / 10), Y: 0.25 * Math.Sin(row * Math.Tau / 10)))
            .Select(point => new Target
            {
                X = point.X,
                Y = point.Y,
                Z = pole * Math.Sqrt(1 - point.X * point.X - point.Y * point.Y)
            });
        var mechanism = SphericalSurface.FourBarFamily.Job(targets);
        var assessment = mechanism.Assess(mechanism.Search(evaluations: 60_000)[0]);
        Assert.True(assessment.Feasible);
        Assert.InRange(assessment.Figure("worstMiss"), 0, 0.005);
    }

    [Fact]
    public void Targets_that_a_spherical_linkage_cannot_have_are_refused_by_row()
    {
        Target good = new() { X = 1, Y = 0, Z = 0 }, other = new() { X = 0, Y = 0.6, Z = 0.8 };
        (Target Target, string Cause)[] faults =
        [
            (other with { Z = 0.9 }, "off the unit sphere"), (other with { Z = null }, "all of x, y and z"),
            (other with { Coupler = 10 }, "coupler column"), (other with { Dwell = true }, "spherical-stephenson"),
        ];
        foreach (var (target, cause) in faults)
        {
            var refusal = Assert.Throws<InputException>(() => SphericalSurface.FourBarFamily.Job([good, target]));
            Assert.Contains(cause, refusal.Message);
            Assert.Equal(1, refusal.Row);
        }

        Assert.Equal("bounds.alpha3", Assert.Throws<InputException>(
            () => SphericalSurface.FourBarFamily.Job([good, other], bounds: new() { ["alpha3"] = new(10, 200) })).Key);
    }
}
