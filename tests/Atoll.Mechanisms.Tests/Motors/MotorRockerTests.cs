using Atoll.Evolution.Settings;
using Atoll.Mechanisms.Model;
using Atoll.Mechanisms.Motors;
using Atoll.Numerics;

namespace Atoll.Mechanisms.Tests.Motors;

public class MotorRockerTests
{
    private static readonly double[] Known = [0.22, 0.05, 0.2, 0.11, 8];

    /// <summary>A small gear motor, whose current settles thousands of times faster than its crank turns.</summary>
    private static readonly KeyedJob Job = new(MotorRocker.Family,
    [
        ("motor.voltage", 12), ("motor.resistance", 2.4), ("motor.inductance", 1e-3), ("motor.torqueConstant", 0.024),
        ("motor.inertia", 4e-6), ("motor.gearRatio", 60), ("load.stiffness", 6), ("load.restAngle", 70),
        ("load.damping", 0.8),
        ("links.massPerLength", 0.5), ("constraints.symmetricSwing", false), ("bounds.L2", new Interval(0.01, 0.1)),
        ("search.islands", 4), ("search.patience", 0.1),
    ]);

    [Fact]
    public void The_search_recovers_a_crank_from_the_time_that_its_first_turn_takes()
    {
        var known = Job.Assess(Known);

        // A longer crank swings wider but turns more slowly, so the known one is the best that keeps to its time.
        var (design, found, _) = Job.With(
            ("constraints.turnTime", known.FigureOf("turnTime")),
            ("bounds.L1", Known[0]), ("bounds.L3", Known[2]), ("bounds.L4", Known[3]),
            ("bounds.theta1", Known[4])).Search();

        Assert.Empty(found.Failures());
        Assert.InRange(design.Values[1], 0.99 * Known[1], Known[1]);
    }

    [Fact]
    public void A_weak_motor_gets_the_widest_swing_that_does_not_stall_it()
    {
        var job = Job.With(("motor.voltage", 3), ("constraints.turnTime", 30), ("search.evaluations", 20_000));
        var (design, found, _) = job.Search();

        Assert.Empty(found.Failures());
        var longerCrank = design.Values.Select((value, index) => index == 1 ? 1.01 * value : value);
        Assert.Contains("turnTime", job.Assess([.. longerCrank]).Failures());
    }

    [Fact]
    public void A_motor_that_can_turn_nothing_gives_no_feasible_design()
    {
        var (_, found, outcome) = Job.With(("motor.voltage", 0.01), ("search.evaluations", 8000)).Search();

        Assert.False(outcome.Best!.Feasible);
        Assert.StartsWith("The motor stalls", found.CheckOf("turnTime").Detail);
    }

    [Fact]
    public void A_motor_beyond_the_range_of_numbers_is_not_said_to_stall() => Assert.StartsWith(
        "The motor could be simulated for only",
        Job.With(("motor.voltage", 1e300)).Assess(Known).CheckOf("turnTime").Detail);

    [Theory]
    [InlineData(0)]
    [InlineData(1e-9)]
    [InlineData(1e-5)]
    [InlineData(0.5)]
    public void Energy_is_conserved_however_stiff_the_motor(double inductance)
    {
        var verdict = Job.With(("motor.inductance", inductance)).Assess(Known);

        Assert.Empty(verdict.Failures());
        Assert.Empty(verdict.Warnings);
        Assert.Equal(verdict.FigureOf("energySupplied"), verdict.FigureOf("energyLost")
            + verdict.FigureOf("energyStored"), 1e-6);
    }

    [Fact]
    public void The_search_and_the_check_agree_on_the_first_turn_of_random_motors()
    {
        var random = new Random(5);
        double Around(double value, double decades) => value * Math.Pow(10, decades * (2 * random.NextDouble() - 1));

        var turned = 0;
        for (var trial = 0; trial < 60; trial++)
        {
            var job = Job.With(
                ("motor.inductance", trial % 6 == 0 ? 0 : Around(1e-3, 3)), ("motor.inertia", Around(4e-6, 3)),
                ("motor.gearRatio", Around(40, 1)), ("load.stiffness", Around(2, 1)), ("load.damping", Around(0.1, 2)),
                ("links.massPerLength", Around(1, 1.5)), ("constraints.turnTime", 3));
            double[] values = [0.22, Around(0.045, 0.1), Around(0.2, 0.04), 0.11, 60 * random.NextDouble() - 30];
            if (job.Assess(values).CheckOf("turnTime").Value is not { } time)
                continue;
            turned++;

            // The search must refuse whatever the check would, and little else.
            Assert.True(Violation(job.With(("constraints.turnTime", time)), values) > 0, $"Trial {trial} is too lax.");
            Assert.True(Violation(job.With(("constraints.turnTime", 1.01 * time)), values) == 0,
                $"Trial {trial} is too strict.");
        }

        Assert.InRange(turned, 30, 59);
    }

    [Fact]
    public void A_lane_scores_the_same_whatever_its_neighbours_do()
    {
        var problem = Job.With(("motor.voltage", 5)).Create().Problem;
        var random = new RandomStream(3);
        var genes = new Lanes[5];
        for (var round = 0; round < 40; round++)
        {
            problem.Box.Draw(genes, random);
            var together = problem.Score(genes);
            for (var lane = 0; lane < Lanes.Count; lane++)
            {
                var alone = problem.Score([.. genes.Select(gene => (Lanes)gene[lane])]);
                Assert.Equal(
                    (alone.Objective[0], alone.Violation[0]), (together.Objective[lane], together.Violation[lane]));
            }
        }
    }

    [Fact]
    public void A_crank_that_locks_is_not_simulated_and_rocks_over_what_it_can_reach()
    {
        var design = new Design([0.22, 0.1, 0.2, 0.11, 0], []);
        var mechanism = Job.Create();
        var verdict = mechanism.Assess(design);
        var motion = mechanism.Animate(design, 50)!;

        Assert.False(verdict.Feasible);
        Assert.Contains("can travel from -148.96° to 148.96°", verdict.CheckOf("assembly").Detail);
        Assert.False(motion.Cycles);
        Assert.Equal(148.96, motion.Poses[^1].Input, 0.01);
        Assert.All(motion.Poses, pose =>
            Assert.Equal(
                0.2, double.Hypot(pose.Places[2].X - pose.Places[1].X, pose.Places[2].Y - pose.Places[1].Y), 1e-7));
    }

    [Fact]
    public void The_curves_over_time_run_from_rest_to_the_end()
    {
        var charts = Job.With(("simulation.duration", 3)).Create().Series(new(Known, []));
        var curves = charts.Select(chart => chart.Curves[0]).ToList();

        Assert.Equal(["Crank speed", "Current", "Transmission angle"], curves.Select(curve => curve.Name));
        Assert.All(curves, curve => Assert.Equal((0, 3), (curve.X[0], curve.X[^1])));
        Assert.Equal(0, curves[0].Y[0]);
        Assert.Equal(Job.Assess(Known).FigureOf("peakCurrent"), curves[1].Y.Max(), 0.01);
    }

    [Theory]
    [InlineData(0, 0, 0, 0)]
    [InlineData(-1, 0.1, 1, 1)]
    [InlineData(1e200, 1e199, 1e200, 1e200)]
    [InlineData(1e100, 1e99, 1e100, 1e100)]
    [InlineData(0.1, 0.3, 0.3, 0.3)]
    public void An_absurd_design_is_infeasible(double ground, double crank, double coupler, double rocker)
    {
        var design = new Design([ground, crank, coupler, rocker, 0], []);
        var mechanism = Job.Create();

        Assert.False(mechanism.Assess(design).Feasible);
        Assert.All(mechanism.Animate(design, 12)?.Poses ?? [], pose => Assert.Equal(4, pose.Places.Count));
    }

    [Theory]
    [InlineData("motor.voltage", null, "motor.voltage is missing")]
    [InlineData("motor.inductance", -1.0, "at least 0")]
    [InlineData("links.massPerLength", -1.0, "above 0")]
    [InlineData("simulation.duration", 1.0, "at least constraints.turnTime")]
    [InlineData("bounds.L2", 0.6, "must be its shortest link")]
    public void A_contradictory_job_names_the_cause(string key, object? value, string cause)
    {
        var refusal = Assert.Throws<InputException>(Job.With((key, value)).Create);

        Assert.Equal(key, refusal.Key);
        Assert.Contains(cause, refusal.Message);
    }

    private static double Violation(KeyedJob job, double[] values)
    {
        var mechanism = job.Create();
        return mechanism.Problem.Score([.. mechanism.Encode(new(values, [])).Select(gene => (Lanes)gene)]).Violation[0];
    }
}
