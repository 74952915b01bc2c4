using System.Text.Json;
using Atoll.Evolution.Runs;
using Atoll.Evolution.Settings;
using Atoll.Jobs.Results;
using Atoll.Mechanisms.Model;
using Atoll.Mechanisms.Motors;
using Atoll.Mechanisms.Outlines;
using Atoll.Testing;

namespace Atoll.Jobs.Tests.Cases;

/// <summary>The motor, balancing and outline cases against values from separate programs.</summary>
public class DynamicsCasesTests
{
    private static readonly JsonElement Motor = Papers.Case("rocker-swing").Reference;

    [Theory]
    [InlineData("rocker-swing")]
    [InlineData("slider-balance")]
    [InlineData("link-shape-crank")]
    [InlineData("link-shape-rod")]
    public void The_default_search_reaches_the_best_known_value(string id)
    {
        var found = Search(Load(id));

        Assert.True(found.Feasible);
        Assert.Equal(Papers.Case(id).BestKnown, found.Objective, 1e-6);
    }

    [Fact]
    public void It_reaches_those_of_the_variants_too()
    {
        static void Reaches(string id, string best, params (string, object)[] changes) =>
            Assert.Equal(
                Papers.Case(id).Reference.GetProperty(best).GetDouble(), Search(Load(id, changes)).Objective, 1e-6);

        Reaches("rocker-swing", "bestWithStatedBounds", ("bounds.L4", new Interval(0.05, 0.5)));
        Reaches("slider-balance", "bestWithPrintedSliderMass", ("slider.mass", 4.0));
        Reaches("slider-balance", "bestWith360Angles", ("sampling.intervals", 360L), ("sampling.repeatEnd", false));
        Reaches("slider-balance", "bestSymmetric", ("constraints.symmetricLinks", true));
    }

    [Fact]
    public void The_motor_follows_the_reference_trajectory()
    {
        var (mechanism, design) = FourthRun();
        var trajectory = mechanism.Simulate(CrankRocker.Of(design))!;

        foreach (var state in Motor.GetProperty("states").EnumerateArray())
        {
            var instant = trajectory.At(state.GetProperty("time").GetDouble());
            Near(state, "crankRadians", instant.Angle);
            Near(state, "speed", instant.Speed);
            Near(state, "current", instant.Current);
        }

        Assert.Equal(
            Motor.GetProperty("peakCurrentTime").GetDouble(),
            trajectory.Peak(instant => instant.Current, 0, 2).Time, 1e-7);
    }

    [Fact]
    public void The_motor_gives_the_reference_start_and_energy_balance()
    {
        var (mechanism, design) = FourthRun();
        var figures = FiguresOf(mechanism.Assess(design));

        Near(Motor, "firstTurnTime", figures["turnTime"]);
        Near(Motor, "peakCurrent", figures["peakCurrent"]);
        Near(Motor, "energyIn", figures["energySupplied"]);
        Near(Motor, "energyLost", figures["energyLost"]);
        Near(Motor, "energyStored", figures["energyStored"]);
        Assert.Equal(figures["energySupplied"], figures["energyLost"] + figures["energyStored"], 3e-8);
    }

    [Fact]
    public void The_motor_settles_to_the_reference_speed()
    {
        // The last whole turn in five seconds is the eleventh, which is the reference's.
        var (mechanism, design) = FourthRun(("simulation.duration", 5.0));
        var figures = FiguresOf(mechanism.Assess(design));

        Near(Motor, "steadyMeanSpeed", figures["meanSpeed"]);
        Near(Motor, "speedFluctuation", figures["speedFluctuation"] / 100);
    }

    [Fact]
    public void At_a_low_voltage_the_motor_stalls_where_the_reference_does()
    {
        var (mechanism, design) = FourthRun(("motor.voltage", Motor.GetProperty("stallVoltage").GetDouble()));
        var furthest = mechanism.Simulate(CrankRocker.Of(design))!.Peak(instant => instant.Angle, 0, 2);

        Assert.Equal(Motor.GetProperty("stallRadians").GetDouble(), furthest.Angle, 1e-7);
        Assert.Contains(mechanism.Assess(design).Checks, check =>
            check is { Name: "turnTime", Passed: false } && check.Detail.Contains("9.20°"));
    }

    [Theory]
    [InlineData("link-shape-crank")]
    [InlineData("link-shape-rod")]
    public void The_test_outline_has_the_reference_properties(string id)
    {
        var reference = Papers.Case(id).Reference;
        var mechanism = Load(id).Mechanism;
        var values = mechanism.Variables.Select(
            variable => reference.GetProperty("design").GetProperty(variable.Name).GetDouble());
        var verdict = mechanism.Assess(new([.. values], []));

        Assert.All(["mass", "centreX", "inertia"], name => Near(reference, name, FiguresOf(verdict)[name]));
        Near(reference, "width", verdict.Checks.Single(check => check.Name == "minWidth").Value!.Value);
    }

    [Theory]
    [InlineData("link-shape-crank", 0.0162)]
    [InlineData("link-shape-rod", 0.0113)]
    public void No_outline_at_all_can_be_wider_than_the_known_limit(string id, double limit)
    {
        bool Possible(double width)
        {
            var values = Load(id, ("plate.minWidth", width)).Mechanism.Values;
            var link = new LinkSettings("link");
            return new Plate(values).LeastInertia(values.Number(link.Length), link.Read(values))
                <= link.Read(values).Inertia;
        }

        Assert.True(Possible(limit - 1e-4));
        Assert.False(Possible(limit + 1e-4));
    }

    private static Job Load(string id, params (string Key, object Value)[] changes) => JobLoader.Load(
        id,
        changes.Append((Key: "search.seed", Value: 1L))
            .ToDictionary(change => change.Key, object? (change) => change.Value));

    private static Assessment Search(Job job) => RunResult.Create(job, "test", PlainLoop.Run(job.Plan), 0).Assessment!;

    private static (MotorRocker Mechanism, Design Design) FourthRun(params (string Key, object Value)[] changes)
    {
        var mechanism = (MotorRocker)Load("rocker-swing", changes).Mechanism;
        var published = Papers.Case("rocker-swing").Design("run 4");
        return (mechanism, new(published.ValuesOf(mechanism.Variables.Select(variable => variable.Name)), []));
    }

    private static Dictionary<string, double> FiguresOf(Assessment assessment) =>
        assessment.Figures.ToDictionary(figure => figure.Name, figure => figure.Value);

    /// <summary>To 1e-8 relative, or to the reference's eight decimals.</summary>
    private static void Near(JsonElement reference, string key, double actual)
    {
        var expected = reference.GetProperty(key).GetDouble();
        Assert.Equal(expected, actual, Math.Max(1e-8 * Math.Abs(expected), 5e-9));
    }
}
