using System.Numerics;
using Atoll.Evolution.Settings;
using Atoll.Mechanisms.FourBars;
using Atoll.Mechanisms.Model;
using Atoll.Numerics;
using Atoll.Testing;
using static Atoll.Mechanisms.Tests.FourBars.FourBarJobs;

namespace Atoll.Mechanisms.Tests.FourBars;

public class FourBarTests
{
    private static readonly Target[] Triangle = [.. Path([new(0, 0), new(4, 0), new(0, 3)])];

    [Fact]
    public void TheSimdObjectiveAgreesWithThePlainOneAndWithIndependentKinematics()
    {
        var random = new Random(5);
        RandomLinkage named = new(0, 3, 1, 3, 1.5, Complex.FromPolarCoordinates(1.4, -0.37), 0, 1);
        var mechanism = Create(Triangle, [(LinkageSettings.MinTransmission, 0)]);
        foreach (var linkage in Enumerable.Range(0, 300).Select(_ => RandomLinkage.Draw(random))
            .Concat([named, named with { Branch = -1 }]))
        {
            var direction = 2 * random.Next(2) - 1;
            double[] cranks =
                [.. Enumerable.Range(0, 3).Select(row => direction * (110 * row + 100 * random.NextDouble()))];
            var expected = cranks.Select((crank, row) =>
                Math.Pow(
                    (linkage.At(Angles.ToRadians(crank)).Point
                        - new Complex(Triangle[row].X!.Value, Triangle[row].Y!.Value)).Magnitude, 2)).Sum();
            var design = new Design(
                [
                    linkage.Pivot.Real, linkage.Pivot.Imaginary, linkage.Ground, linkage.Crank, linkage.Coupler,
                    linkage.Rocker,
                    linkage.Arm.Real, linkage.Arm.Imaginary, Angles.ToDegrees(linkage.Gamma), .. cranks,
                ],
                [linkage.Branch]);

            var scores = mechanism.Problem.Score(Array.ConvertAll(mechanism.Encode(design), gene => (Lanes)gene));
            var plain = mechanism.Assess(design);

            Assert.Equal(1, scores.Objective[3] / expected, 1e-11);
            Assert.Equal(1, plain.Objective / expected, 1e-11);
            Assert.True(plain.Feasible && scores.Violation[3] == 0);
        }
    }

    [Fact]
    public void SearchAndCheckAgreeOnFeasibilityThroughoutTheBox()
    {
        var mechanism = Create(Triangle);
        var random = new RandomStream(1);
        var genes = new Lanes[mechanism.Problem.Box.Dimension];
        var feasible = 0;
        for (var batch = 0; batch < 500; batch++)
        {
            mechanism.Problem.Box.Draw(genes, random);
            mechanism.Problem.Repair(genes);
            var violation = mechanism.Problem.Score(genes).Violation;
            for (var lane = 0; lane < Lanes.Count; lane++)
            {
                feasible += violation[lane] == 0 ? 1 : 0;
                Assert.Equal(violation[lane] == 0,
                    mechanism.Assess(mechanism.Decode(Array.ConvertAll(genes, gene => gene[lane]))).Feasible);
            }
        }

        Assert.InRange(feasible, 50, 3000);
    }

    [Fact]
    public void TheStartingPopulationIsAllCrankRockers()
    {
        var problem = Create(Triangle).Problem;
        var random = new RandomStream(1);
        var genes = new Lanes[problem.Box.Dimension];
        for (var batch = 0; batch < 500; batch++)
        {
            problem.Draw(genes, problem.Box, random);
            var lane = batch % Lanes.Count;
            Assert.Equal("crank-rocker",
                new FourBarLengths(genes[2][lane], genes[3][lane], genes[4][lane], genes[5][lane]).GrashofClass);
        }
    }

    [Theory]
    [InlineData(4, 1, 4, 3, "crank-rocker", true)]
    [InlineData(1, 3, 4, 4, "double-crank", true)]
    [InlineData(4, 3, 1, 4, "double-rocker", false)]
    [InlineData(4, 3, 4, 1, "rocker-crank", false)]
    [InlineData(7, 3, 3, 3, "triple-rocker", false)]
    [InlineData(4, 2, 4, 2, "change-point linkage", true)]
    [InlineData(4, -1, 4, 3, "no linkage", false)]
    public void OnlyACrankRockerIsFeasible(
        double ground, double crank, double coupler, double rocker, string kind, bool assembles)
    {
        var result = Create(Triangle, [(LinkageSettings.MinTransmission, 0)])
            .Assess(new([0, 0, ground, crank, coupler, rocker, 1, 1, 0, 70, 80, 90], [1]));

        Assert.Equal(kind, new FourBarLengths(ground, crank, coupler, rocker).GrashofClass);
        Assert.Equal((kind == "crank-rocker", assembles), (result.Feasible, result.Check("assembly").Passed));
    }

    [Fact]
    public void ALinkageThatJustFailsGrashofsRuleIsToldWhereItLocks()
    {
        Complex driven = new(4.1, 3.75), other = new(0.165, 1.322), tip = new(1.244, 0.196), joint = new(-2.32, -2.293);
        double ground = (other - driven).Magnitude, crank = (tip - driven).Magnitude;
        double coupler = (joint - tip).Magnitude, rocker = (joint - other).Magnitude;
        var lockAngle = Angles.ToDegrees(
            Math.Acos((ground * ground + crank * crank - Math.Pow(coupler + rocker, 2)) / (2 * ground * crank)));
        var mechanism = Create(Triangle, [(LinkageSettings.MinTransmission, 0)]);
        var design = new Design([4.1, 3.75, ground, crank, coupler, rocker, 1, 1, 0, 20, 40, 60], [1]);

        var result = mechanism.Assess(design);

        Assert.False(result.Feasible);
        Assert.Contains(
            $"from {-lockAngle:0.##}° to {lockAngle:0.##}°", result.Check("assembly").Detail, StringComparison.Ordinal);
        Assert.False(mechanism.Animate(design, 360)!.Cycles);
    }

    [Theory]
    [InlineData(10, 20, 369, true)]
    [InlineData(300, 200, -59, true)]
    [InlineData(10, 20, 370, false)]
    [InlineData(10, 30, 20, false)]
    [InlineData(10, 10, 20, false)]
    public void TargetsMustBeMetInOrderWithinOneTurn(double first, double second, double third, bool ordered) =>
        Assert.Equal(
        ordered,
        Create(Triangle).Assess(new([0, 0, 4, 1, 4, 3, 1, 1, 0, first, second, third], [1])).Check("order").Passed);

    [Fact]
    public void ChartedVelocityAndAccelerationAreTheDerivativesOfTheOutputAngle()
    {
        var charts = Create(Triangle).Animate(new([0, 0, 4, 1.5, 4, 3, 1, 1, 20, 90, 80, 70], [-1]), 3600)!.Charts;
        var (angle, velocity, acceleration) = (charts[^3].Curves[0].Y, charts[^2].Curves[0].Y, charts[^1].Curves[0].Y);
        for (var pose = 1; pose < 3600; pose += 97)
        {
            Assert.Equal((angle[pose + 1] - angle[pose - 1]) / 0.2, velocity[pose], 1e-5);
            Assert.Equal((velocity[pose + 1] - velocity[pose - 1]) / Angles.ToRadians(0.2), acceleration[pose], 1e-5);
        }
    }

    [Theory]
    [InlineData(new double[] { 0, 90, 45 }, "any", "crank is 45 here", 2)]
    [InlineData(new double[] { 0, 10, 10, 20 }, "any", "crank is 10 here", 2)]
    [InlineData(new double[] { 0, 200, 400 }, "any", "within one turn", 2)]
    [InlineData(new double[] { 0, -10, -20, -30 }, "anticlockwise", "crank angles of the targets fall", null)]
    public void ACrankColumnOutOfOrderIsRefusedAtItsRow(double[] cranks, string direction, string message, int? row)
    {
        var refusal = Assert.Throws<InputException>(() =>
            Create(cranks.Select((crank, index) => new Target { X = index, Y = 0, Crank = crank }),
                [(LinkageSettings.CrankDirection, direction)]));

        Assert.Contains(message, refusal.Message, StringComparison.Ordinal);
        Assert.Equal(row, refusal.Row);
    }

    [Fact]
    public void AnIncompleteOrContradictoryJobNamesItsCause()
    {
        (Target[] Targets, string Cause)[] jobs =
        [
            ([Triangle[0]], "only 1 target"),
            ([Triangle[0], Triangle[0]], "the same point"),
            ([Triangle[0], Triangle[1] with { Dwell = true }], "stephenson"),
            ([Triangle[0], Triangle[1] with { Z = 2 }], "moves in a plane"),
            ([Triangle[0], new() { Crank = 10 }], "prescribes nothing"),
            ([Triangle[0], Triangle[1] with { Weight = -1 }], "weight is -1"),
            ([Triangle[0], Triangle[1] with { X = 1e200 }], "another unit"),
        ];

        Assert.All(jobs, job => Assert.Contains(
            job.Cause, Assert.Throws<InputException>(() => Create(job.Targets)).Message, StringComparison.Ordinal));
    }
}
