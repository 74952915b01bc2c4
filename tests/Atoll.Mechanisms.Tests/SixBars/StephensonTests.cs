using Atoll.Evolution.Settings;
using Atoll.Mechanisms.FourBars;
using Atoll.Mechanisms.Methods;
using Atoll.Mechanisms.Model;
using Atoll.Mechanisms.SixBars;
using Atoll.Mechanisms.Tests.FourBars;
using Atoll.Numerics;

namespace Atoll.Mechanisms.Tests.SixBars;

public class StephensonTests
{
    private static readonly Target Dwell = new() { X = 0, Y = 0, Crank = 0, Dwell = true },
        Point = new() { X = 1, Y = 1, Crank = 90 };

    [Theory]
    [MemberData(nameof(StephensonSearchTests.Families), MemberType = typeof(StephensonSearchTests))]
    public void The_search_and_the_plain_check_agree_on_guessed_designs(string name)
    {
        var family = StephensonJobs.Named(name);
        var targets = family.Trace().Select((target, row) => target with
        {
            Dwell = row < 4 && name != "spherical-four-bar",
            Crank = row % 3 == 1 ? null : target.Crank,
            Weight = row % 5,
        });
        var mechanism = family.Job(targets, [(LinkageSettings.MinTransmission, 10.0)]);
        var (problem, random) = (mechanism.Problem, new RandomStream(3));
        var genes = new Lanes[problem.Box.Dimension];
        List<bool> verdicts = [];
        for (var batch = 0; batch < 20; batch++)
        {
            problem.Guess(genes, problem.Box, random);
            problem.Repair(genes);
            var scores = problem.Score(genes);
            for (var lane = 0; lane < Lanes.Count; lane++)
            {
                var design = mechanism.Decode(Array.ConvertAll(genes, gene => gene[lane]));
                var assessment = mechanism.Assess(design);
                verdicts.Add(assessment.Feasible);
                Assert.Equal(assessment.Feasible, scores.Violation[lane] == 0);
                if (!assessment.Feasible)
                    continue;
                Assert.Equal(1, scores.Objective[lane] / assessment.Objective, 1e-9);
                Assert.Equal(1, mechanism.Score(design).Objective / assessment.Objective, 1e-9);

                // Alone, a candidate scores just as it does among seven others, whatever work they let the search skip.
                var alone = problem.Score(Array.ConvertAll(genes, gene => (Lanes)gene[lane]));
                Assert.Equal(scores.Objective[lane], alone.Objective[0]);
            }

            for (var lane = 0; lane < Lanes.Count; lane++)
                Assert.Equal(scores.Violation[lane],
                    problem.Score(Array.ConvertAll(genes, gene => (Lanes)gene[lane])).Violation[0]);
        }

        Assert.InRange(verdicts.Count(feasible => feasible), 10, verdicts.Count - 10);
    }

    [Theory]
    [MemberData(nameof(StephensonSearchTests.Families), MemberType = typeof(StephensonSearchTests))]
    public void Charts_of_velocity_and_acceleration_are_the_slopes_of_the_angle(string name)
    {
        var family = StephensonJobs.Named(name);
        var motion = family.Any().Animate(StephensonJobs.Known(family), 3600)!;
        IReadOnlyList<double> Line(string title) => motion.Chart(title).Curves[0].Y;
        var (angles, velocities, accelerations) =
            (Line("Output angle"), Line("Output velocity"), Line("Output acceleration"));
        for (var step = 1; step < 3600; step += 97)
        {
            Assert.Equal((angles[step + 1] - angles[step - 1]) / 0.2, velocities[step], 1e-5);
            Assert.Equal((velocities[step + 1] - velocities[step - 1]) / double.DegreesToRadians(0.2),
                accelerations[step], 1e-4);
        }
    }

    [Fact]
    public void A_four_bar_that_just_fails_Grashofs_rule_is_said_to_lock_and_where()
    {
        // With r1 + r2 = 118, the span from A to O4 reaches r3 + r4 = 117.99 at 178.24°.
        var mechanism = PlanarSurface.StephensonFamily.Any((LinkageSettings.MinTransmission, 0.0));
        var design = StephensonJobs.KnownPlanar.With(mechanism, "r4", 42.99);
        var assessment = mechanism.Assess(design);
        var locks = double.RadiansToDegrees(Math.Acos((90 * 90 + 28 * 28 - 117.99 * 117.99) / (2 * 90 * 28)));
        Assert.False(assessment.Feasible);
        Assert.True(mechanism.Score(design).Violation > 0);
        Assert.Equal(locks, assessment.Check("assembly").Value!.Value, 1e-6);
        Assert.Contains($"locks at {locks:F2}° from the ground link, where coupler and rocker",
            assessment.Check("assembly").Detail);
        Assert.False(mechanism.Animate(design, 360)!.Cycles);
    }

    [Fact]
    public void Of_two_stretches_the_lock_is_that_of_the_next_from_the_first_target_on()
    {
        // The span from A to O4 must lie between 65 and 115, so the crank has 22° to 150°, and 210° to 338°.
        var mechanism = PlanarSurface.StephensonFamily.Any((LinkageSettings.MinTransmission, 0.0));
        (string Name, double Value)[] changes = [("r3", 90), ("r4", 25), ("r5", 400), ("r6", 400), ("theta2_0", 160)];
        var design = changes.Aggregate(
            StephensonJobs.KnownPlanar, (known, change) => known.With(mechanism, change.Name, change.Value));
        var folds = 360 - double.RadiansToDegrees(Math.Acos((90.0 * 90 + 28 * 28 - 65 * 65) / (2 * 90 * 28)));
        Assert.Equal(folds, mechanism.Assess(design).Check("assembly").Value!.Value, 1e-6);
    }

    [Fact]
    public void An_output_dyad_that_locks_for_a_sliver_of_the_turn_is_caught()
    {
        var mechanism = PlanarSurface.StephensonFamily.Any((LinkageSettings.MinTransmission, 0.0));
        var furthest = mechanism.Animate(StephensonJobs.KnownPlanar, 36_000)!.Poses
            .Select(pose => (pose.Input,
                Span: double.Hypot(pose.Places[4].X - pose.Places[6].X, pose.Places[4].Y - pose.Places[6].Y)))
            .MaxBy(pose => pose.Span);
        var design = StephensonJobs.KnownPlanar.With(mechanism, "r5", furthest.Span - 95 - 1e-5);
        var check = mechanism.Assess(design).Check("assembly");
        Assert.False(check.Passed);
        Assert.True(mechanism.Score(design).Violation > 0);
        Assert.Equal(furthest.Input % 360, check.Value!.Value, 0.1);
        Assert.Contains("at C", check.Detail);

        var nearly = mechanism.Assess(StephensonJobs.KnownPlanar.With(mechanism, "r5", furthest.Span - 95 + 0.05));
        Assert.True(nearly.Check("assembly").Passed);
        Assert.Contains(nearly.Warnings, warning => warning.Contains("change point", StringComparison.Ordinal));
    }

    [Fact]
    public void An_output_that_revolves_swings_through_a_whole_turn()
    {
        // P lies on the crank's tip and O6 next to its pivot, so the output is dragged round.
        var mechanism = PlanarSurface.StephensonFamily.Any((DwellSettings.MinSwing, 359.0));
        var design = new Design([0, 0, 0, 90, 28, 75, 70, 0, 0, 25, 22, 3, 0, 0], [1, 1]);
        Assert.Equal(360, mechanism.Assess(design).Figure("swing"));
        Assert.Equal(0, mechanism.Score(design).Violation);
    }

    [Theory]
    [MemberData(nameof(StephensonSearchTests.Families), MemberType = typeof(StephensonSearchTests))]
    public void Absurd_designs_are_judged_without_an_exception(string name)
    {
        var mechanism = StephensonJobs.Named(name).Any();
        foreach (var value in (double[])[0, -1, 180, 1e-300, 1e300])
        {
            var design =
                new Design([.. mechanism.Variables.Select(_ => value)], [.. Enumerable.Repeat(1, mechanism.Dyads)]);
            Assert.False(mechanism.Assess(design).Feasible);
            var places = mechanism.Animate(design, 36)?.Poses.SelectMany(pose => pose.Places) ?? [];
            Assert.All(places, place => Assert.True(double.IsFinite(place.X + place.Y + place.Z)));
        }
    }

    [Fact]
    public void The_worst_miss_is_that_of_the_plain_check()
    {
        var mechanism =
            PlanarSurface.StephensonFamily.Job(
                PlanarSurface.StephensonFamily.Trace().Select((target, row) => target with { Weight = 1 + row }));
        var design = StephensonJobs.KnownPlanar.With(mechanism, "rcx", 41);
        Assert.Equal(mechanism.Assess(design).Figure("worstMiss"),
            ((IMeetsTargets)mechanism.Problem).WorstMiss(mechanism.Encode(design)), 1e-9);
    }

    [Fact]
    public void Dwells_are_shaded_but_not_the_travel_between_them()
    {
        var mechanism = PlanarSurface.StephensonFamily.Job(
            ((double[])[0, 15, 30, 170, 185, 200]).Select(crank => new Target { Crank = crank, Dwell = true }),
            [(LinkageSettings.CrankDirection, "anticlockwise")]);
        Assert.All(mechanism.Animate(StephensonJobs.KnownPlanar, 72)!.Charts, chart =>
            Assert.Equal(
                [(40, 70), (210, 240)], chart.Shaded.Select(each => (Math.Round(each.Lower), Math.Round(each.Upper)))));
    }

    [Fact]
    public void A_job_that_sets_no_travel_gets_the_default_swing()
    {
        double Swing(params Target[] targets) =>
            PlanarSurface.StephensonFamily.Job(targets).Values.Number(DwellSettings.MinSwing);
        Assert.Equal(15, Swing(Dwell, Point));
        Assert.Equal(15, Swing(Dwell with { Output = 10 }, Point with { Output = 10 }));
        Assert.Equal(0, Swing(Dwell with { Output = 10 }, Point with { Output = 20 }));
    }

    [Fact]
    public void Contradictory_and_incomplete_jobs_are_refused_with_their_cause()
    {
        void Refused(string cause, Target[] targets, Dictionary<string, Interval>? bounds = null,
            params (Setting, object?)[] given) =>
            Assert.Contains(
                cause, Assert.Throws<InputException>(() =>
                    PlanarSurface.StephensonFamily.Job(targets, given, bounds)).Message);

        Refused("only 1 target", [Dwell]);
        Refused("nothing to do", [Dwell with { Dwell = false }, Point]);
        Refused("prescribes nothing", [Dwell, new() { Crank = 10 }]);
        Refused("could fall anywhere", [Point, new() { Dwell = true }]);
        Refused("weight is -1", [Dwell, Point with { Weight = -1 }]);
        Refused("Every weight is 0", [Dwell with { Weight = 0 }, Point with { Weight = 0 }]);
        Refused("spherical-stephenson", [Dwell with { Z = 0 }, Point with { Z = 1 }]);
        Refused("shortest link", [Dwell, Point], new() { ["r2"] = new(5, 5), ["r4"] = new(1, 4) });
        Refused("maxLinkRatio is 10", [Dwell, Point], new() { ["r2"] = new(1, 1), ["r6"] = new(11, 12) });
        Refused("crank column", [Dwell, Point with { Crank = null }], new() { ["theta2_1"] = new(10, 20) });
        Refused("no path", [new() { Crank = 0, Dwell = true }, new() { Crank = 9, Dwell = true }], null,
            (DwellSettings.Route, "four-bar-first"));
    }
}
