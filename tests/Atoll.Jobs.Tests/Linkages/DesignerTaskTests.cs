using Atoll.Testing;

namespace Atoll.Jobs.Tests.Linkages;

/// <summary>Tasks whose right answers are known, each searched with the default settings.</summary>
public class DesignerTaskTests
{
    [Fact]
    public void A_function_of_limited_swing_gets_a_triple_rocker()
    {
        var result = LinkageRuns.OfExample("function-generator.yaml");
        Assert.InRange(result.Figure("worstOutputError"), 1, 1.35);
        Assert.Equal(60, result.Assessment!.Drawing!.Travel!.To, 1e-9);
    }

    [Fact]
    public void A_steering_trapezoid_keeps_its_given_lengths()
    {
        var result = LinkageRuns.OfExample("steering-trapezoid.yaml");
        Assert.InRange(result.Figure("worstOutputError"), 0.1, 1.15);
        Assert.Equal(30, result.Distance("O", "Q"), 1e-8);
        Assert.Equal(5, result.Distance("O", "B"), 1e-8);
        Assert.Equal(5, result.Distance("Q", "C"), 1e-8);
    }

    [Fact]
    public void A_level_lift_is_a_small_parallelogram()
    {
        var result = LinkageRuns.OfExample("level-lift.yaml");
        Assert.InRange(result.Figure("worstMiss"), 0, 0.005);
        Assert.InRange(result.Figure("worstCouplerError"), 0, 0.001);
        Assert.InRange(result.Figure("size"), 400, 1000);
        Assert.Equal(400, result.Distance("O", "B"), 0.1);
        Assert.Equal(400, result.Distance("Q", "C"), 0.1);
    }

    /// <summary>
    /// A rocker turns back where crank and coupler are in line, which gives both figures in closed form.
    /// </summary>
    [Fact]
    public void A_quick_return_has_its_swing_and_time_ratio()
    {
        var result = LinkageRuns.OfExample("quick-return.yaml");
        var (ground, crank, coupler, rocker) =
            (result.Distance("O", "Q"), result.Distance("O", "B"), result.Distance("B", "C"),
                result.Distance("Q", "C"));
        static double Opposite(double side, double one, double other) =>
            double.RadiansToDegrees(Math.Acos((one * one + other * other - side * side) / (2 * one * other)));
        var lead = Math.Abs(Opposite(rocker, ground, coupler + crank) - Opposite(rocker, ground, coupler - crank));
        Assert.Equal(80, Opposite(coupler + crank, ground, rocker) - Opposite(coupler - crank, ground, rocker), 1e-4);
        Assert.Equal(1.33, (180 + lead) / (180 - lead), 1e-3);
        Assert.InRange(result.Figure("minTransmission"), 25, 90);
    }

    /// <summary>
    /// With so many rows no linkage is exact, and a huge one could fit their rounding a little better.
    /// </summary>
    [Fact]
    public void Rounding_is_not_worth_a_larger_linkage()
    {
        var rows = Enumerable.Range(0, 9).Select(row => FormattableString.Invariant(
            $"{{x: {613 * Math.Cos(0.17 * row - 0.6):F1}, y: {613 * Math.Sin(0.17 * row - 0.6):F1}, coupler: 0}}"));
        var result = LinkageRuns.OfText($"layout: auto\ntargets: [{string.Join(", ", rows)}]");
        Assert.InRange(result.Figure("worstMiss"), 0, 0.1);
        Assert.InRange(result.Figure("size"), 613, 1300);
        Assert.Equal(4, result.Figure("links"));
    }

    [Fact]
    public void A_bound_on_the_traced_point_keeps_it_on_the_named_link()
    {
        var result = LinkageRuns.OfText(
            "layout: watt-1\nbounds: {D-P: [4, 5]}\ntargets: [[0, 0], [10, 1], [20, 5], [22, 12]]");
        Assert.InRange(result.Figure("worstMiss"), 0, 1e-4);
        Assert.InRange(result.Distance("D", "P"), 4 - 1e-6, 5 + 1e-6);
    }

    [Fact]
    public void A_slider_s_positions_give_its_crank_rod_and_offset()
    {
        var result = LinkageRuns.OfExample("slider-positions.yaml");
        Assert.InRange(result.Figure("worstMiss"), 0, 0.005);
        Assert.Equal(63, result.Distance("O", "B"), 0.05);
        Assert.Equal(130, result.Distance("B", "S"), 0.1);
        Assert.Equal(52, Math.Abs((result.Place("S") - result.Place("O")).Imaginary), 0.2);
    }

    [Fact]
    public void A_slider_that_turns_back_has_its_stroke_and_time_ratio()
    {
        var result = LinkageRuns.OfText(
            "layout: slider-crank\ntargets: [{crank: 0, x: 0, dwell: true}, {crank: 195, x: 100, dwell: true}]");
        Assert.Equal(100, result.Figure("strokeOfS"), 1e-3);
        var (crank, rod) = (result.Distance("O", "B"), result.Distance("B", "S"));
        var offset = Math.Abs((result.Place("S") - result.Place("O")).Imaginary);
        Assert.Equal(
            15, double.RadiansToDegrees(Math.Asin(offset / (rod - crank)) - Math.Asin(offset / (rod + crank))), 1e-3);
    }

    [Theory]
    [InlineData("hatch.csv", "linkage", 3)]
    [InlineData("door-angle.csv", "linkage", 170)]
    [InlineData("door-angle.csv", "four-bar", 170)]
    [InlineData("door-two-points.csv", "linkage", 170)]
    [InlineData("door-two-points.csv", "four-bar", 170)]
    public void Poses_are_met_with_their_angles(string file, string mechanism, double size)
    {
        var result = LinkageRuns.OfExample(file, ("mechanism", mechanism));
        Assert.InRange(result.Figure("worstMiss"), 0, 5e-4);
        Assert.InRange(result.Figure("worstCouplerError"), 0, 5e-4);
        Assert.InRange(result.Figure("size"), 0, size);
        Assert.Equal(4, result.Figure("links"));
    }

    [Fact]
    public void An_actuator_has_its_stroke_and_two_links_their_one_length()
    {
        var result = LinkageRuns.OfExample("tipper.yaml");
        Assert.InRange(result.Figure("worstMiss"), 0, 0.01);
        Assert.False(result.Assessment!.Drawing!.HasCrank);
        Assert.Equal(250, result.Assessment.Drawing.Travel!.To, 1e-9);
        Assert.InRange(result.Distance("O", "B"), 300, 900);
        Assert.Equal(result.Distance("O", "B"), result.Distance("Q", "C"), 1e-6);
    }

    [Theory]
    [InlineData(200)]
    [InlineData(-200)]
    public void A_cylinder_is_no_shorter_than_its_stroke(int stroke)
    {
        var result = LinkageRuns.OfText(
            "layout: four-bar\ninput: actuator\n"
            + $"targets: [{{crank: 0, output: 0}}, {{crank: {stroke / 2}, output: 30}}, {{crank: "
            + $"{stroke}, output: 70}}]");
        Assert.InRange(result.Figure("worstOutputError"), 0, 1e-3);
        Assert.InRange(result.Distance("A", "B") + Math.Min(stroke, 0), 200, 2000);
    }

    [Fact]
    public void Unpolished_alternatives_come_best_first()
    {
        var result = LinkageRuns.OfExample(
            "hatch.csv", ("layout", "four-bar"), ("search.polish", false), ("search.evaluations", 150_000L));
        var objectives = result.Alternatives.Prepend(result.Winner!).Select(each => each.Assessment.Objective).ToList();
        Assert.True(objectives.Count > 3);
        Assert.All(objectives.Zip(objectives.Skip(1)), pair => Assert.True(pair.First <= 1.001 * pair.Second));
    }

    [Fact]
    public void An_output_that_goes_round_gets_a_double_crank()
    {
        var result = LinkageRuns.OfText(
            "layout: four-bar\ntargets: [{crank: 0, output: 0}, {crank: 90, output: 60}, {crank: 180, output: 150}, "
            + "{crank: 270, output: 280}]");
        Assert.InRange(result.Figure("worstOutputError"), 0, 1e-3);
        Assert.Null(result.Assessment!.Drawing!.Travel);
        Assert.True(result.Distance("O", "Q") < Math.Min(result.Distance("O", "B"), result.Distance("Q", "C")));
    }

    /// <summary>Of a crank-rocker's two cognates, one is a crank-rocker and the other a double-rocker.</summary>
    [Fact]
    public void A_path_s_alternatives_hold_its_cognate()
    {
        var result = LinkageRuns.OfText(
            new PlantedTask("four-bar", 3).Job(16).Job + "constraints: {maxLinkRatio: null}");
        var exact = result.Alternatives.Prepend(result.Winner!).Where(each => each.Assessment.Objective < 1e-8)
            .ToList();
        Assert.Equal(2, exact.Count);
        Assert.True(exact[0].Assessment.Figure("size") < exact[1].Assessment.Figure("size"));
    }

    [Theory]
    [InlineData("four-bar", true, "coupler", 7)]
    [InlineData("slider-crank", false, "crank", 12)]
    [InlineData("watt-1", false, "crank", 20)]
    [InlineData("watt-2", false, "crank", 20)]
    [InlineData("stephenson-1", false, "crank", 20)]
    [InlineData("stephenson-3", false, "crank", 20)]
    public void A_random_linkage_is_found_again(string layout, bool rocks, string column, int rows)
    {
        var (job, size) = new PlantedTask(layout, 500, rocks).Job(rows, column);
        Assert.InRange(LinkageRuns.OfText(job).Figure("worstMiss"), 0, (rows < 20 ? 1e-5 : 5e-4) * size);
    }

    [Fact]
    public void A_drawing_that_generates_a_function_keeps_its_pivots()
    {
        var result = LinkageRuns.OfText("""
            linkage:
              joints: {O: [1000, 500], B: [1000, 530], C: [1082, 590], Q: [1080, 520]}
              ground: [O, Q]
              links: [[O, B], [B, C], [Q, C]]
              input: {crank: [O, B]}
              travel: [-10, 40]
              output: [Q, C]
            targets: [{crank: 0, output: 0}, {crank: 20, output: 12}, {crank: 40, output: 21}]
            """);
        Assert.InRange(result.Figure("worstOutputError"), 0, 1e-3);
        Assert.Equal((new(1000, 500), new(1080, 520)), (result.Place("O"), result.Place("Q")));
    }

    /// <summary>Rising columns say that input and output turn alike, and the points say which way.</summary>
    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void A_hybrid_task_is_met_whichever_way_it_turns(int sense)
    {
        var rows = Enumerable.Range(0, 7).Select(row => 15.0 * row).Select(at => FormattableString.Invariant(
            $"{{crank: {at}, output: {at}, x: {double.CosPi(at / 180)}, y: {sense * double.SinPi(at / 180)}}}"));
        var result = LinkageRuns.OfText($"layout: four-bar\ntargets: [{string.Join(", ", rows)}]");
        Assert.InRange(result.Figure("worstMiss"), 0, 1e-5);
        Assert.InRange(result.Figure("worstOutputError"), 0, 1e-3);
        Assert.Equal(sense < 0, result.Design!.Clockwise);
    }

    [Fact]
    public void A_drawing_gives_the_layout_and_the_start()
    {
        var leg = File.ReadAllText(Repository.PathOf("examples/drawings/jansen-leg.yaml"));
        var drawn = Job.FromJson(leg).Mechanism;
        var path = drawn.Animate(drawn.DesignOf(drawn.Specification.Drawing!)!, 12)!;
        var foot = drawn.Specification.Drawing!.Point!.Value;
        var rows = path.Poses.Take(12).Select(pose => $"[{pose.Places[foot].X + 1}, {pose.Places[foot].Y}]");
        var job = Job.FromJson($"{leg}\ntargets: [{string.Join(", ", rows)}]").With(new Dictionary<string, object?>
        {
            ["search.seed"] = 1L,
            ["search.epochs"] = 1L,
            ["constraints.minTransmission"] = 8.0,
        });
        var result = LinkageRuns.Run(job);
        Assert.InRange(result.Figure("worstMiss"), 0, 1e-3);
        Assert.Equal(drawn.Specification.Drawing.Joints.Select(joint => joint.Name), result.Assessment!.Drawing!.Joints
            .Select(joint => joint.Name));
    }
}
