using Atoll.Evolution.Settings;
using Atoll.Mechanisms.Model;
using Atoll.Mechanisms.Steering;
using Atoll.Mechanisms.Tests.FourBars;
using Atoll.Mechanisms.Tests.SixBars;
using Atoll.Testing;

namespace Atoll.Mechanisms.Tests.Steering;

public class AckermannTests
{
    [Fact]
    public void The_published_design_steers_as_its_table_says()
    {
        var paper = Papers.Case("ackermann");
        var linkage = Steer(1, new(paper.Design("Table VII").ValuesOf(["h", "x", "xi"]), [1]));
        Assert.All(paper.Reference.GetProperty("steering").EnumerateArray(), row =>
            Assert.Equal(
                row.GetProperty("delta2").GetDouble(), linkage.RightWheel(row.GetProperty("delta1").GetDouble())!.Value,
                1e-3));
    }

    [Fact]
    public void A_known_linkage_is_recovered_from_its_wheel_angles()
    {
        var known = new Design([310, -260, 9], [1]);
        var linkage = Steer(1400, known);
        var mechanism = Ackermann.Family.Job(
            ((double[])[-30, -20, -10, 12, 24, 36])
                .Select(left => new Target { Crank = left, Output = linkage.RightWheel(left) }),
            [(SteeringTask.TrackSetting, 1400.0), (SteeringTask.MinTransmissionSetting, 20.0)]);
        var found = mechanism.Search()[0];
        Assert.True(mechanism.Assess(found).Feasible);
        Assert.All(known.Values.Zip(found.Values), pair => Assert.Equal(1, pair.Second / pair.First, 1e-3));
    }

    [Theory]
    [InlineData(0.25, -0.2, -10)]
    [InlineData(-0.25, 0.1, -15)]
    [InlineData(0.3, 0.2, 20)]
    public void The_search_and_the_plain_check_agree(double h, double x, double xi)
    {
        var mechanism = Vehicle((SteeringTask.ToSetting, 15.0), (SteeringTask.MinTransmissionSetting, 0.0));
        var design = new Design([h, x, xi], [1]);
        var assessment = mechanism.Assess(design);
        Assert.True(assessment.Feasible);
        Assert.Equal(1, mechanism.Score(design).Objective / assessment.Objective, 1e-9);
        Assert.Equal(0, mechanism.Score(design).Violation);
    }

    [Fact]
    public void The_chart_of_the_steering_error_is_the_right_wheel_less_its_target()
    {
        var design = new Design([310, -260, 9], [1]);
        var linkage = Steer(1400, design);
        var mechanism = Ackermann.Family.Job(
            ((double[])[-20, 10, 30]).Select(
                left => new Target { Crank = left, Output = linkage.RightWheel(left) - left / 10 }),
            [(SteeringTask.TrackSetting, 1400.0)]);
        var chart = mechanism.Animate(design, 10)!.Charts[0];
        Assert.Equal("Right wheel error (°)", chart.YLabel);
        Assert.Equal([-2, 1, 3], chart.Curves[0].Y.Select(error => Math.Round(error, 6)));
    }

    [Fact]
    public void A_limit_on_the_transmission_angle_binds_and_is_kept()
    {
        var mechanism = Vehicle((SteeringTask.MinTransmissionSetting, 52.0));
        var assessment = mechanism.Assess(mechanism.Search(evaluations: 60_000)[0]);
        Assert.True(assessment.Feasible);
        Assert.Equal(52, assessment.Figure("minTransmission"), 1e-3);
    }

    [Fact]
    public void The_default_range_has_the_same_turning_circle_both_ways()
    {
        var outer = double.DegreesToRadians(-Vehicle().Values.Number(SteeringTask.FromSetting));
        Assert.Equal(1 / 1.8, 1 / Math.Tan(outer) - 1 / Math.Tan(double.DegreesToRadians(35)), 1e-12);
    }

    [Fact]
    public void A_linkage_that_locks_short_of_full_lock_says_where()
    {
        var (mechanism, design) = (Vehicle((SteeringTask.ToSetting, 80.0)), new Design([0.2, 0.6, 30], [1]));
        var check = mechanism.Assess(design).Check("assembly");
        Assert.False(check.Passed);
        Assert.True(mechanism.Score(design).Violation > 0);

        // The search's own closed form folds there too, to within the quarter degree that it keeps clear.
        double Violation(double to) => Vehicle(
            (SteeringTask.FromSetting, 0.0), (SteeringTask.ToSetting, to), (SteeringTask.MinTransmissionSetting, 0.0))
            .Score(design).Violation;
        Assert.True(Violation(check.Value!.Value - 0.01) == 0 && Violation(check.Value.Value) > 0);
        Assert.False(mechanism.Assess(new([0, 0, 0], [1])).Feasible);
        Assert.False(Vehicle().Assess(new([0.25, -0.2, -10], [-1])).Feasible);
    }

    [Fact]
    public void Incomplete_jobs_are_refused_with_their_cause()
    {
        (Setting, object?)[] track = [(SteeringTask.TrackSetting, 1.0)];
        void Refused(string cause, Func<Mechanism> create) =>
            Assert.Contains(cause, Assert.Throws<InputException>(create).Message);

        Refused("vehicle.track is missing", () => Ackermann.Family.Job([]));
        Refused("vehicle.wheelbase is missing", () => Ackermann.Family.Job([], track));
        Refused("both 0", () => Vehicle((SteeringTask.ToSetting, 0.0)));
        Refused("nothing else", () => Ackermann.Family.Job([new() { X = 1, Y = 2 }], track));
        Refused("steers only", () =>
            Ackermann.Family.Job([new() { Crank = 30, Output = 25 }], [.. track, (SteeringTask.ToSetting, 20.0)]));
        Refused("bounds.xi",
            () => Ackermann.Family.Job([new() { Crank = 30, Output = 25 }], track, new() { ["xi"] = new(0, 90) }));
    }

    private static SteeringLinkage Steer(double track, Design design)
    {
        var job = Vehicle(
            (SteeringTask.TrackSetting, track), (SteeringTask.FromSetting, -60.0), (SteeringTask.ToSetting, 60.0));
        return new(new(job.Specification), design);
    }

    private static Mechanism Vehicle(params (Setting, object?)[] given) =>
        Ackermann.Family.Job([], [(SteeringTask.TrackSetting, 1.0), (SteeringTask.WheelbaseSetting, 1.8), .. given]);
}
