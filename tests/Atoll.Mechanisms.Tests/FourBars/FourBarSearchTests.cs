using System.Numerics;
using Atoll.Evolution.Settings;
using Atoll.Mechanisms.FourBars;
using Atoll.Mechanisms.Model;
using Atoll.Numerics;
using Atoll.Testing;
using static Atoll.Mechanisms.Tests.FourBars.FourBarJobs;

namespace Atoll.Mechanisms.Tests.FourBars;

/// <summary>Targets come from linkages that are in no paper, and the search must find its way back.</summary>
public class FourBarSearchTests
{
    private static readonly RandomLinkage Known = RandomLinkage.Draw(new Random(11));

    [Theory]
    [InlineData(1, 0, 20, 1)]
    [InlineData(1000, 0, 20, 0.5)]
    [InlineData(0.001, 0, 20, 1)]
    [InlineData(1, 1e6, 20, 1)]
    [InlineData(1, 0, 500, 1)]
    [InlineData(1, 0, 300, 0.6)]
    public void APathIsMatchedAtAnyScaleAndPlace(double scale, double offset, int count, double share)
    {
        var points = Known.Trace(new Random(count), count, share)
            .Select(point => scale * point + new Complex(offset, -offset)).ToList();
        var (_, result) = Solve(Create(Path(points)));

        Assert.True(result.Feasible && result.Check("bounds").Passed);
        Assert.InRange(result.Figure("rmsMiss") / RandomLinkage.SizeOf(points), 0, 1e-5);
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(-1, 1)]
    [InlineData(1, -1)]
    [InlineData(-1, -1)]
    public void PrescribedTimingFindsTheBranchAndTheDirection(int branch, int direction)
    {
        var linkage = Known with { Branch = branch };
        var mechanism = Create(Poses(linkage, direction).Select(pose => pose with { Output = null }));
        var (design, result) = Solve(mechanism);

        Assert.Equal((branch, direction < 0), (design.Branches[0], design.Clockwise));
        Assert.Equal(linkage.Coupler, design.Values[FourBarTask.Coupler], 1e-4);
        Assert.Equal(result.Objective, mechanism.Assess(design with { Clockwise = false }).Objective);
    }

    [Theory]
    [InlineData("function")]
    [InlineData("relative function")]
    [InlineData("motion")]
    [InlineData("relative motion")]
    [InlineData("hybrid")]
    [InlineData("world hybrid")]
    public void EveryKindOfTaskIsRecovered(string task)
    {
        var turn = task.StartsWith("relative", StringComparison.Ordinal) ? 77 : 0;
        var frame = turn > 0 ? "relative" : "world";
        var world = task == "world hybrid";
        var targets = Poses(Known, 1).Select((pose, row) => task.Split(' ')[^1] switch
        {
            "function" => new Target { Crank = pose.Crank, Output = pose.Output - turn },
            "motion" => pose with { Crank = null, Output = null, Coupler = pose.Coupler - turn },
            _ when row % 3 == 0 => pose with { Crank = null, Output = null },
            _ => pose with
            {
                Crank = (pose.Crank + (world ? 50 + Angles.ToDegrees(Known.Gamma) : 0)) % 360,
                Coupler = null,
            },
        });
        var mechanism = Create(
            targets,
            [(LinkageSettings.CouplerAngles, frame), (LinkageSettings.OutputAngles, frame),
                (LinkageSettings.CrankAngles, world ? "world" : "relative")]);

        var (design, result) = Solve(mechanism);

        Assert.True(result.Feasible && result.Check("bounds").Passed);
        Assert.InRange(result.Objective, 0, 1e-10);
        Assert.Equal(
            Known.Crank / Known.Ground, design.Values[FourBarTask.Crank] / design.Values[FourBarTask.Ground], 1e-3);
    }

    [Fact]
    public void AWeightOfZeroTakesAStrayPointOutOfTheFit()
    {
        var targets =
            Poses(Known, 1).Select(pose => new Target { X = pose.X, Y = pose.Y, Crank = pose.Crank }).ToList();
        targets[4] = targets[4] with { X = targets[4].X + 1, Weight = 0 };
        var (_, result) = Solve(Create(targets));

        Assert.InRange(result.Objective, 0, 1e-9);
        Assert.Equal(1, result.Misses[4].Distance!.Value, 1e-4);
    }

    [Fact]
    public void LimitsAndFixedVariablesHoldEvenWhereTheyCostAccuracy()
    {
        var square = Path(
            [new(0, 0), new(1, 0), new(2, 0), new(2, 1), new(2, 2), new(1, 2), new(0, 2), new(0, 1), new(0.4, 0.6)]);
        var (design, result) = Solve(Create(
            square,
            [(LinkageSettings.MinTransmission, 60), (LinkageSettings.MaxLinkRatio, 4),
                (LinkageSettings.CrankDirection, "clockwise")],
            new() { ["x0"] = new(0.3, 0.3), ["psi2"] = new(45, 45), ["psi4"] = new(-60, -50) }));

        Assert.True(result.Feasible && result.Check("bounds").Passed);
        Assert.Equal(60, result.Check("minTransmission").Value!.Value, 1e-6);
        Assert.Equal(0.3, design.Values[FourBarTask.X0]);
        Assert.Equal(design.Values.Skip(9).OrderDescending(), design.Values.Skip(9));
    }

    [Fact]
    public void BoundsThatAllowNoCrankRockerEndInAnInfeasibleDesign()
    {
        var (_, result) = Solve(
            Create(Path(Known.Trace(new Random(1), 8)), bounds: new() { ["r1"] = new(1, 2), ["r2"] = new(3, 4) }));

        Assert.False(result.Feasible);
        Assert.False(result.Check("grashof").Passed);
    }

    private static IEnumerable<Target> Poses(RandomLinkage linkage, int direction) =>
        Enumerable.Range(0, 12).Select(row =>
    {
        var (point, coupler, rocker) = linkage.At(Angles.ToRadians(50 + direction * 28 * row));
        return new Target
        {
            X = point.Real,
            Y = point.Imaginary,
            Crank = 28 * row,
            Coupler = Angles.ToDegrees(coupler),
            Output = Angles.ToDegrees(rocker),
        };
    });
}
