using Atoll.Mechanisms.FourBars;
using Atoll.Mechanisms.Model;
using Atoll.Mechanisms.SixBars;
using Atoll.Mechanisms.Tests.FourBars;

namespace Atoll.Mechanisms.Tests.SixBars;

public class StephensonSearchTests
{
    public static TheoryData<string> Families { get; } = ["stephenson", "spherical-stephenson", "spherical-four-bar"];

    [Theory]
    [MemberData(nameof(Families))]
    public void A_known_mechanism_is_recovered_from_its_timed_motion(string name)
    {
        var family = StephensonJobs.Named(name);
        AssertFits(family.Job(family.Trace()), clockwise: false);
    }

    [Theory]
    [MemberData(nameof(Families))]
    public void Free_timing_and_a_clockwise_crank_are_found(string name)
    {
        var family = StephensonJobs.Named(name);
        var backwards = family.Trace().AsEnumerable().Reverse()
            .Select((target, row) => target with { Crank = null, Weight = 1 + row % 3 });
        AssertFits(family.Job(backwards, [(LinkageSettings.CrankDirection, "clockwise")]), clockwise: true);
    }

    [Theory]
    [InlineData(1e-3, 0)]
    [InlineData(1e3, 1e8)]
    public void Neither_the_unit_nor_a_far_origin_matters(double scale, double shift)
    {
        var targets = PlanarSurface.StephensonFamily.Trace()
            .Select(target => target with { X = scale * target.X + shift, Y = scale * target.Y - shift });
        AssertFits(PlanarSurface.StephensonFamily.Job(targets), clockwise: false);
    }

    [Fact]
    public void World_crank_angles_and_relative_outputs_are_met()
    {
        // The known crank starts 40° from a ground link that lies at 25°.
        var targets = PlanarSurface.StephensonFamily.Trace()
            .Select(target => target with { Crank = target.Crank + 65, Output = target.Output - 100 });
        var mechanism = PlanarSurface.StephensonFamily.Job(
            targets, [(LinkageSettings.CrankAngles, "world"), (LinkageSettings.OutputAngles, "relative")]);
        var design = AssertFits(mechanism, clockwise: false);
        Assert.Equal("theta6_0", mechanism.Variables[^1].Name);
        Assert.Equal(100, design.Values[^1], 0.05);
    }

    [Fact]
    public void Coupler_angles_are_met()
    {
        var poses = PlanarSurface.StephensonFamily.Any().Animate(StephensonJobs.KnownPlanar, 18)!.Poses;
        var targets = PlanarSurface.StephensonFamily.Trace().Zip(poses, (target, pose) => target with
        {
            Coupler = double.RadiansToDegrees(
                Math.Atan2(pose.Places[2].Y - pose.Places[1].Y, pose.Places[2].X - pose.Places[1].X)),
        });
        var mechanism = PlanarSurface.StephensonFamily.Job(targets);
        Assert.InRange(mechanism.Assess(AssertFits(mechanism, clockwise: false)).Figure("worstCouplerError"), 0, 0.01);
    }

    [Theory]
    [InlineData("stephenson", 50, 40)]
    [InlineData("stephenson", 0, 120)]
    [InlineData("spherical-stephenson", 50, 40)]
    public void Designs_that_sit_on_a_whole_turn_limit_pass_the_plain_check(
        string name, double transmission, double swing)
    {
        var mechanism = StephensonJobs.Named(name).Job(
            Enumerable.Range(0, 13).Select(row => new Target { Crank = 12 * row, Dwell = true }),
            [(LinkageSettings.MinTransmission, transmission), (DwellSettings.MinSwing, swing)]);
        var assessments = mechanism.Search(evaluations: 60_000).Select(mechanism.Assess).ToList();
        Assert.All(assessments, assessment =>
            Assert.True(assessment.Feasible, string.Join(' ', assessment.Checks.Select(check => check.Detail))));
        Assert.Contains(assessments, each =>
            each.Figure("swing") < swing + 1e-3 || each.Figure("transmissionAtC") < transmission + 1e-3);
    }

    private static Design AssertFits(Mechanism mechanism, bool clockwise)
    {
        var design = mechanism.Search()[0];
        var assessment = mechanism.Assess(design);
        Assert.True(assessment.Feasible);
        Assert.InRange(assessment.Objective, 0, 1e-8);
        Assert.Equal(clockwise, design.Clockwise);
        return design;
    }
}
