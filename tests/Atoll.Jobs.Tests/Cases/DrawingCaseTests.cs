using System.Numerics;
using Atoll.Evolution.Runs;
using Atoll.Jobs.Documents;
using Atoll.Jobs.Results;
using Atoll.Mechanisms.Model;
using Atoll.Testing;

namespace Atoll.Jobs.Tests.Cases;

/// <summary>Known linkages, written as drawings.</summary>
public class DrawingCaseTests
{
    [Fact]
    public void Peaucelliers_linkage_draws_a_straight_line()
    {
        var (verdict, motion) = Judge(Example("peaucellier"));

        var path = motion.Poses.Select(pose => pose.Places[5]).ToList();
        Assert.True(verdict.Feasible && !motion.Cycles);
        Assert.InRange(path.Max(place => Math.Abs(place.X - 88)), 0, 1e-12 * Figure(verdict, "size"));
        Assert.Equal(2 * 88 * double.TanPi(1 / 8.0), path[^1].Y - path[0].Y, 1e-9);
    }

    [Fact]
    public void Jansens_leg_turns_fully_and_traces_its_foot_path()
    {
        var (verdict, motion) = Judge(Example("jansen-leg"));

        Assert.True(verdict.Feasible && motion.Cycles);
        foreach (var pose in motion.Poses)
        {
            // From Jansen's own lengths, one pair of circles after another.
            var (hip, a) =
                (new Complex(-38, -7.8), Complex.FromPolarCoordinates(15, double.DegreesToRadians(90 + pose.Input)));
            Complex b = Meet(a, 50, hip, 41.5), c = Meet(hip, 39.3, a, 61.9);
            var foot = Meet(Meet(Meet(b, 55.8, hip, 40.1), 39.4, c, 36.7), 65.7, c, 49);
            Assert.InRange((new Complex(pose.Places[7].X, pose.Places[7].Y) - foot).Magnitude, 0, 1e-4);
        }

        // A stride of about 68 and a step of 22, with over half of the turn spent near the ground.
        var path = motion.Poses.Select(pose => pose.Places[7]).ToList();
        var ground = path.Min(place => place.Y);
        Assert.Equal(67.9, path.Max(place => place.X) - path.Min(place => place.X), 0.1);
        Assert.Equal(22.5, path.Max(place => place.Y) - ground, 0.1);
        Assert.InRange(path.Count(place => place.Y < ground + 3), path.Count / 2, path.Count);
    }

    [Fact]
    public void The_Stephenson_II_turns_fully()
    {
        var (verdict, motion) = Judge(Example("stephenson-2"));

        Assert.True(verdict.Feasible && motion.Cycles);
        Assert.Equal(6, Figure(verdict, "links"));
        Assert.InRange(Figure(verdict, "swing"), 10, 90);
    }

    [Fact]
    public void The_lift_keeps_its_table_level_at_the_height_that_its_cylinder_sets()
    {
        var (verdict, motion) = Judge(Example("scissor-lift"));

        Assert.True(verdict.Feasible && motion is { Cycles: false, InputQuantity: Quantity.Position });
        foreach (var pose in motion.Poses)
        {
            var foot = new Complex(720, -250);
            var arm = Meet(foot, double.Hypot(60, 525) + pose.Input, 0, 715).Phase;
            Assert.Equal(1040 * Math.Sin(arm), pose.Places[3].Y, 1e-8);
            Assert.Equal(pose.Places[3].Y, pose.Places[5].Y, 1e-8);
        }
    }

    [Fact]
    public void A_Watt_six_bar_whose_joints_are_known_gets_a_verdict()
    {
        var (verdict, _) = Judge(Job.FromJson("""
            linkage:
              joints: {A: [-3.74, -2.41], G: [7.32, -3.51], B: [-2.72, 0.91], C: [1.58, 0.43],
                       D: [-0.24, 4.01], E: [5.08, 5.31], F: [8.14, 3.35]}
              ground: [A, G]
              links: [[A, B], [B, C, D], [C, F, G], [D, E], [E, F]]
              input: {crank: [A, B]}
            """));

        // Turning anticlockwise, the four-bar A-B-C-G is stretched out before the crank gets round.
        var (crank, ground) = (new Complex(1.02, 3.32), new Complex(11.06, -1.1));
        var span = new Complex(4.3, -0.48).Magnitude + new Complex(5.74, -3.94).Magnitude;
        var cosine = (Math.Pow(crank.Magnitude, 2) + Math.Pow(ground.Magnitude, 2) - span * span)
            / (2 * crank.Magnitude * ground.Magnitude);
        Assert.False(verdict.Feasible);
        Assert.Equal(
            double.RadiansToDegrees(Math.Acos(cosine) - (crank / ground).Phase), Figure(verdict, "possibleTo"), 1e-6);
    }

    [Fact]
    public void A_bicycles_suspension_is_judged_only_over_its_travel()
    {
        var (verdict, _) = Judge(Job.FromJson("""
            units: mm
            linkage:
              joints: {O: [26.7591, 250.2066], B: [-78.9392, 261.6647], C: [-382.6543, 13.5384],
                       Q: [-8.0275, 46.7842], P: [-445.5382, 21.9460]}
              ground: [O, Q]
              links: [[O, B], [B, C, P], [Q, C]]
              input: {crank: [O, B]}
              travel: [0, -64]
              point: P
            targets: [[-445.538, 21.9464], [-446.743, 49.383], [-445.946, 78.7425], [-442.905, 109.085],
                      [-437.559, 139.642], [-429.985, 169.788], [-420.366, 199.014]]
            """));

        Assert.True(verdict.Feasible);
        Assert.Empty(verdict.Warnings);

        // By the law of cosines, at the two ends of the travel.
        Assert.Equal(34.1764, Figure(verdict, "minTransmission"), 1e-3);
        Assert.Equal(46.4696, Figure(verdict, "maxTransmission"), 1e-3);
        Assert.InRange(Figure(verdict, "worstMiss"), 0, 0.01);
    }

    [Theory]
    [InlineData("path-18-free")]
    [InlineData("hybrid-25")]
    [InlineData("dwell-planar")]
    [InlineData("dwell-angles")]
    [InlineData("ackermann")]
    [InlineData("rocker-swing")]
    [InlineData("slider-balance")]
    public void Every_planar_familys_designs_are_drawings_that_stand_alone(string id)
    {
        var result = Stored(id);
        var map = DocumentReader.Parse(result.ToJson(), "result").AsMap("result");
        var nodes = map.Required("alternatives").AsList("alternatives").Prepend(map);
        foreach (var (node, design) in nodes.Zip(result.Alternatives.Prepend(result.Winner!)))
        {
            var drawing = DrawingFormat.Read(node.AsMap("design").Required("linkage"), radians: false);
            var (verdict, _) = Judge(
                Job.FromJson(JsonText.Write(new JsonMap { ["linkage"] = DrawingFormat.Write(drawing) })));

            Assert.Equal(result.Job.Targets.Count, drawing.Stops.Count);
            Assert.True(verdict.Checks[0].Passed);
            Assert.All(["size", "material", "links"], name =>
                Assert.Equal(1, Figure(verdict, name) / Figure(design.Assessment, name), 1e-9));
        }
    }

    [Theory]
    [InlineData("path-18-free")]
    [InlineData("path-18-timed")]
    [InlineData("hybrid-25")]
    [InlineData("dwell-planar")]
    [InlineData("dwell-angles")]
    public void A_results_drawing_alone_is_a_design_and_a_start_for_its_family(string id)
    {
        var result = Stored(id);
        var (mechanism, found) = (result.Job.Mechanism, result.Assessment!);
        DocumentNode File(IReadOnlyList<double> stops) => DocumentReader.Parse(
            JsonText.Write(new JsonMap { ["linkage"] = DrawingFormat.Write(found.Drawing! with { Stops = stops }) }),
            "drawing");

        var atStops = mechanism.Assess(DesignFile.Read(File(found.Drawing!.Stops), mechanism).Design);
        var afresh = mechanism.Assess(DesignFile.Read(File([]), mechanism).Design);
        var job = result.Job.With(
            new Dictionary<string, object?> { ["start"] = File([]), ["search.evaluations"] = 2000L });

        Assert.Equal(1, atStops.Objective / found.Objective, 1e-6);
        Assert.InRange(afresh.Objective, 0, found.Objective * (1 + 1e-6));
        Assert.InRange(
            RunResult.Create(job, "run", PlainLoop.Run(job.Plan), 0).Assessment!.Objective, 0, found.Objective * 1.001);
    }

    [Fact]
    public void A_drawing_of_another_layout_is_no_design_for_a_four_bar() => RefusalAssert.Says(
        () => DesignFile.Load(
            Repository.PathOf("examples/drawings/jansen-leg.yaml"), JobLoader.Load("path-18-free").Mechanism),
        "--mechanism linkage");

    private static RunResult Stored(string id) =>
        RunResult.Load(Repository.PathOf($"tests/Atoll.Jobs.Tests/Fixtures/results-1/{id}.json"));

    private static Job Example(string name) => JobLoader.Load(Repository.PathOf($"examples/drawings/{name}.yaml"));

    private static (Assessment Verdict, Motion Motion) Judge(Job job)
    {
        var design = job.Mechanism.DesignOf(job.Mechanism.Specification.Drawing!)!;
        return (job.Mechanism.Assess(design), job.Mechanism.Animate(design, 720)!);
    }

    private static double Figure(Assessment verdict, string name) =>
        verdict.Figures.Single(each => each.Name == name).Value;

    /// <summary>Where two circles meet, to the right of the line from the first centre to the second.</summary>
    private static Complex Meet(Complex first, double near, Complex second, double far)
    {
        var span = (second - first).Magnitude;
        var turn = Math.Acos((near * near + span * span - far * far) / (2 * near * span));
        return first + Complex.FromPolarCoordinates(near, (second - first).Phase - turn);
    }
}
