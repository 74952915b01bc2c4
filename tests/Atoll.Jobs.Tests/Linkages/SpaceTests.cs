using System.Numerics;
using Atoll.Mechanisms.Drawings;
using Atoll.Mechanisms.Linkages;
using Atoll.Testing;
using static Atoll.Jobs.Tests.Linkages.LinkageRuns;

namespace Atoll.Jobs.Tests.Linkages;

public class SpaceTests
{
    private const string Path = "targets:\n  - [0, 0]\n  - [10, 10]\n  - [20, 0]";

    /// <summary>A crank of 10 about the origin, whose tip is traced.</summary>
    private const string Crank =
        "linkage: {joints: {O: [0, 0], B: [10, 0]}, ground: [O], links: [[O, B]], input: {crank: [O, B]}";

    [Fact]
    public void An_arm_reaches_out_of_the_frame_in_which_its_joints_stay()
    {
        var result = OfExample("arm-in-frame.yaml");

        Assert.InRange(result.Figure("worstMiss"), 0, 1e-3);
        Assert.All(result.Alternatives.Prepend(result.Winner!), design => Assert.All(
            result.Job.Mechanism.Animate(design.Design, 2000)!.Poses.SelectMany(pose => pose.Places
                .Where((_, joint) => joint != design.Design.Drawing!.Point)),
            place => Assert.True(place is { X: >= 0 and <= 420, Y: >= 0 and <= 480 }, $"{place}")));
    }

    /// <summary>
    /// Seen from the moving body, a pivot has three places, and its link's other end is equally far from all.
    /// </summary>
    [Theory]
    [InlineData(1, "four-bar")]
    [InlineData(2, "four-bar")]
    [InlineData(3, "auto")]
    public void Three_poses_from_two_given_pivots_get_their_one_exact_answer(int seed, string layout)
    {
        var random = new Random(seed);
        var planted = RandomLinkage.Draw(random);
        var poses = ((double[])[0.3, 1.2, 2.3]).Select(planted.At).ToList();
        Complex[] pivots = [planted.Pivot, planted.Pivot + Complex.FromPolarCoordinates(planted.Ground, planted.Gamma)];
        var rows = poses.Select(pose => FormattableString.Invariant(
            $"{{x: {pose.Point.Real}, y: {pose.Point.Imaginary}, coupler: {double.RadiansToDegrees(pose.Coupler)}}}"));
        var points =
            pivots.Select(pivot => FormattableString.Invariant($"{{point: [{pivot.Real}, {pivot.Imaginary}]}}"));

        var result = OfText(
            $"layout: {layout}\nspace: {{pivots: [{string.Join(", ", points)}]}}\ntargets: "
                + $"[{string.Join(", ", rows)}]");

        Assert.InRange(result.Figure("worstMiss"), 0, 1e-6);
        var isCrank = (result.Place("O") - pivots[0]).Magnitude < 1e-12;
        Assert.InRange((result.Place("Q") - pivots[isCrank ? 1 : 0]).Magnitude, 0, 1e-12);
        Assert.Equal(planted.Crank, isCrank ? result.Distance("O", "B") : result.Distance("Q", "C"), 1e-5);
        Assert.Equal(planted.Rocker, isCrank ? result.Distance("Q", "C") : result.Distance("O", "B"), 1e-5);
        Assert.Equal(planted.Coupler, result.Distance("B", "C"), 1e-5);
    }

    [Fact]
    public void The_walking_leg_stays_above_the_ground_and_has_layers()
    {
        var result = Run(JobLoader.Load(
            Repository.PathOf("examples/leg.yaml"), new Dictionary<string, object?> { ["search.patience"] = 0.2 }));

        Assert.InRange(result.Figure("worstMiss"), 0, 0.015 * double.Hypot(96, 28));
        Assert.Equal(5, result.Assessment!.Drawing!.Layers.Count);
        Assert.All(result.Job.Mechanism.Animate(result.Design!, 2000)!.Poses.SelectMany(pose => pose.Places),
            place => Assert.True(place.Y >= 0));
        Assert.All(["O", "Q"],
            pivot => Assert.True(result.Place(pivot) is { Real: >= -70 and <= 70, Imaginary: >= 60 and <= 130 }));
    }

    [Theory]
    [InlineData("watt-1")]
    [InlineData("stephenson-1")]
    public void In_a_space_the_point_may_ride_on_either_link(string layout)
    {
        var job = Job.FromJson($"layout: {layout}\nlengthWeight: 1\nspace: {{within: {{circle: [0, 0, 90]}}}}\n{Path}");

        var carriers = new LayoutChoice(job.Mechanism.Specification).Space().Given.Select(problem =>
        {
            var drawing = problem.Task.Structure;
            return drawing.Chain(drawing.Links.Single(link => link.Carries(drawing.Point!.Value)).Joints);
        });

        Assert.Equal(["D-F-P", "E-F-P"], carriers);
    }

    [Fact]
    public void A_function_generator_takes_its_size_from_its_space()
    {
        var result = OfText("""
            layout: four-bar
            space: {pivots: {box: [100, 50, 180, 50]}, within: {box: [60, 45, 220, 150]}}
            targets: [{crank: 0, output: 0}, {crank: 30, output: 20}, {crank: 60, output: 45}]
            """);

        Assert.InRange(result.Figure("size"), 20, 200);
        Assert.InRange(result.Assessment!.Objective, 0, 1e-9);
        Assert.Equal([50, 50], [result.Place("O").Imaginary, result.Place("Q").Imaginary]);
    }

    [Theory]
    [InlineData("avoid: {circle: [0, 15, 2]}, clearance: 2", "avoid", true, 3, "Link O-B", "crank at 90°")]
    [InlineData("avoid: {circle: [0, 15, 2]}, clearance: 4", "avoid", false, 3, "circle at (0, 15)", "crank at 90°")]
    [InlineData("avoid: {box: [-20, -30, 20, -10]}", "avoid", true, 0, "box from (-20, -30)", "crank at 270°")]
    [InlineData("avoid: {box: [-20, -30, 20, -9.999]}", "avoid", false, 0, "Link O-B runs into the box")]
    [InlineData("avoid: {point: [7, 3.1]}", "avoid", false, 0, "point (7, 3.1)", "crank at 23.89°")]
    [InlineData("avoid: {polygon: [[7, 3.1], [9, 3.99], [9, 3.991]]}", "avoid", false, 0, "runs into the polygon")]
    [InlineData("avoid: {polygon: [[-30, 30], [-11, 30], [-11, -12], [13, -12], [13, 30], [30, 30], [0, -60]]}",
        "avoid", true, 1, "crank at 180°")]
    [InlineData(
        "within: {box: [-9, -11, 12, 12]}", "within", false, 1, "B, on link O-B, gets 1 outside", "crank at 180°")]
    [InlineData("within: [{box: [-12, -13, 5, 13]}, {circle: [8, 0, 16]}]", "within", true, -2, "stay inside")]
    [InlineData("pivots: [{point: [3, 4]}, {circle: [0, 20, 1]}]", "pivots", false, 5,
        "O at (0, 0) is 5 from the point (3, 4)")]
    public void The_checker_names_the_link_the_shape_and_the_input(
        string space, string name, bool passed, double value, params string[] words)
    {
        var check = Assess($"{Crank}}}\nspace: {{{space}}}").Checks.Single(each => each.Name == name);

        Assert.True(passed == check.Passed, check.Detail);
        Assert.Equal(value, check.Value!.Value, 1e-6);
        Assert.All(words, each => Assert.Contains(each, check.Detail, StringComparison.Ordinal));
    }

    [Fact]
    public void The_traced_point_may_leave_the_room_but_a_link_s_width_counts_against_obstacles()
    {
        const string Space = "space: {within: {circle: [0, 0, 1]}, avoid: {box: [-20, -30, 20, -12]}}";
        Assert.True(Assess($"{Crank}, point: B}}\n{Space}\nbuild: {{linkWidth: 3.9}}").Feasible);
        Assert.False(Assess($"{Crank}, point: B}}\n{Space}\nbuild: {{linkWidth: 4.1}}").Feasible);
    }

    [Fact]
    public void An_obstacle_that_a_plate_always_covers_is_found()
    {
        var assessment = Assess("""
            linkage: {joints: {O: [0, 0], B: [10, 0], C: [0, 10]}, ground: [O], links: [[O, B, C]],
              input: {crank: [O, B]}, travel: [-5, 5]}
            space: {avoid: {circle: [3, 3, 0.5]}}
            """);
        Assert.False(assessment.Checks.Single(check => check.Name == "avoid").Passed);
    }

    [Fact]
    public void A_space_that_nothing_fits_ends_infeasible_and_names_the_limit()
    {
        var result = Run(Job.FromJson($$"""
            layout: four-bar
            bounds: {O-B: 30}
            space: {within: {circle: [10, -20, 10]} }
            search: {seed: 1, evaluations: 100000}
            {{Path}}
            """));
        Assert.False(result.Feasible);
        Assert.Matches("space.within|bounds", Failures(result.Assessment!));
    }

    [Theory]
    [InlineData("space: {avoid: {polygon: [[0, 20], [9, 29], [9, 20], [0, 29]]}}", "line 1",
        "crosses or touches itself at (4.5, 24.5)")]
    [InlineData("space: {avoid: {polygon: [[0, 20], [1, 21], [2, 22]]}}", "line 1", "polygon of space.avoid")]
    [InlineData("space: {avoid: {polygon: [[0, 20], [1, 21], [0, 20]]}}", "2 different corners")]
    [InlineData("space: {avoid: {circle: [10, 11, 3]}}", "line 4", "inside the circle at (10, 11)")]
    [InlineData("space: {avoid: {circle: [10, 15, 3]}, clearance: 4}", "line 4", "only 2 from", "clearance is 4")]
    [InlineData("space: {avoid: {circle: [10, 50, 0]}}", "radius 0")]
    [InlineData("space: {avoid: {box: [0, 50, 9, 50]}}", "no area")]
    [InlineData("space: {avoid: {box: [0, 50, 9]}}", "[x, y, x, y]")]
    [InlineData("space: {avoid: {cirlce: [0, 50, 9]}}", "circle")]
    [InlineData("space: {avoid: {circle: [0, 50, 9], box: [0, 50, 9, 60]}}", "exactly one key")]
    [InlineData("space: {avoid: [0, 50, 9, 60]}", "a shape, or a list")]
    [InlineData("space: {aviod: {circle: [0, 50, 9]}}", "avoid")]
    [InlineData("space: {within: {point: [0, 50]}}", "no room to move")]
    [InlineData("space: {clearance: 2}", "there are none")]
    [InlineData("space: {pivots: {point: [0, 50]}}", "1 different points", "2 ground joints")]
    [InlineData("space: {pivots: {box: [0, 50, 9, 60]}, within: {circle: [0, 0, 40]}}", "lies outside space.within")]
    [InlineData("space: {pivots: {box: [0, 50, 9, 60]}, avoid: {circle: [4, 55, 20]}}", "lies in space.avoid")]
    [InlineData(
        "space: {pivots: [{point: [0, 50]}, {point: [0, 30]}], avoid: {box: [-9, 50, 9, 60]}}", "point (0, 50)")]
    [InlineData("mechanism: four-bar\nspace: {within: {circle: [0, 0, 40]}}", "line 2", "key of linkage")]
    [InlineData("build: {linkWidth: 4, pin: 5}", "build.pin is 5", "narrower than the link")]
    [InlineData("build: {linkWidth: 4, pin: 3.9, fit: 0.2}", "4.1 with build.fit")]
    [InlineData("build: {linkWidth: 4, shaft: 4}", "build.shaft is 4")]
    [InlineData("build: {linkWidth: 4, pin: 1, kerf: 1}", "build.kerf")]
    [InlineData("build: {pin: 4}", "build.linkWidth is missing")]
    [InlineData("load: {force: [1, 2, 3]}", "two numbers")]
    [InlineData("load: {maxInput: 5}", "load is zero")]
    [InlineData("layout: slider-crank\nload: {torque: 5}", "line 2", "output link")]
    public void A_fault_is_refused_with_its_cause(string keys, params string[] words) =>
        RefusalAssert.Says(() => Job.FromJson($"{keys}\n{Path}").Plan, words);

    [Fact]
    public void Shapes_and_corners_are_limited()
    {
        static string Many(int count, Func<int, string> item) =>
            string.Join(", ", Enumerable.Range(0, count).Select(item));
        RefusalAssert.Says(
            () => Job.FromJson($"space: {{avoid: [{Many(51, each => $"{{point: [{each}, 50]}}")}]}}\n{Path}"),
            "at most 50");
        RefusalAssert.Says(
            () => Job.FromJson(
                $"space: {{avoid: {{polygon: [{Many(501, each => $"[{each}, {50 + each * each}]")}]}}}}\n{Path}"),
            "501 corners", "500");
    }
}
