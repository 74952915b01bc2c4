using System.Text.RegularExpressions;
using System.Xml.Linq;
using Atoll.Evolution.Runs;
using Atoll.Jobs;
using Atoll.Jobs.Files;
using Atoll.Jobs.Results;
using Atoll.Mechanisms.Model;
using Atoll.Reports.Geometry;
using Atoll.Reports.Reviews;
using Atoll.Testing;

namespace Atoll.Reports.Tests;

public sealed class ReportWriterTests
{
    [Fact]
    public void A_result_that_was_saved_and_read_gives_the_same_files()
    {
        var result = SampleRuns.Run("path-18-free");
        using TemporaryFolder first = result.Written(), second = new();
        var files = ReportWriter.Write(RunResult.FromJson(result.ToJson()), second.Path).Select(Path.GetFileName)
            .ToList();

        Assert.Equal(
            ["report.html", "mechanism.dxf", "mechanism.svg", "positions.csv", "mechanism.yaml", "dimensions.csv",
                "misses.csv"],
            files);
        Assert.All(
            files, file => Assert.Equal(File.ReadAllText(first.PathOf(file!)), File.ReadAllText(second.PathOf(file!))));
    }

    [Fact]
    public void The_verdict_points_to_an_alternative_without_warnings_only_if_it_is_nearly_as_good()
    {
        var (job, design) = SampleRuns.Published();
        var sound = SampleRuns.Search(
            job.With(new Dictionary<string, object?> { ["constraints.minTransmission"] = 31.0 }));
        var winner = CheckedDesign.Of(design, job.Mechanism);
        var result = sound with { Job = job, Winner = winner, Alternatives = [sound.Winner!] };
        using var near = result.Written();
        Assert.Contains("Alternative 1</button> has no warnings", PageIn(near), StringComparison.Ordinal);

        var poor = sound.Design! with { Values = [sound.Design.Values[0] + 0.03, .. sound.Design.Values.Skip(1)] };
        Assert.Empty(DesignReview.Of(job, poor).Warnings);
        using var far = (result with { Alternatives = [CheckedDesign.Of(poor, job.Mechanism)] }).Written();
        Assert.DoesNotContain("has no warnings", PageIn(far), StringComparison.Ordinal);
    }

    [Fact]
    public void A_test_function_has_a_page_and_its_variables_but_no_drawing()
    {
        using var folder = SampleRuns.Run("sphere").Written();
        Assert.Equal(
            ["dimensions.csv", "report.html"], Directory.GetFiles(folder.Path).Select(Path.GetFileName).Order());
        Assert.Contains("Convergence by algorithm", PageIn(folder), StringComparison.Ordinal);
    }

    [Fact]
    public void A_run_that_found_nothing_or_did_not_finish_says_so()
    {
        var result = SampleRuns.Run("path-18-free") with { Winner = null, Alternatives = [] };
        result = result with { Stop = StopReason.Failed, Error = "<disk>" };
        using var folder = result.Written();
        Assert.All(
            ["<strong>No design</strong>", "This run failed. &lt;disk&gt;"],
            words => Assert.Contains(words, PageIn(folder), StringComparison.Ordinal));
    }

    [Fact]
    public void A_crank_that_cannot_turn_is_called_infeasible_and_is_shown_from_one_lock_to_the_other()
    {
        var (job, design) = SampleRuns.Published(("r1", 1), ("r2", 0.6), ("r3", 0.7), ("r4", 0.7), ("psi0", 0));
        var motion = AssertInfeasibleAndDrawnInPieces(job, design, pieces: 1);

        // Coupler and rocker span 1.4 at the most.
        var locked = double.RadiansToDegrees(Math.Acos((1 + 0.6 * 0.6 - 1.4 * 1.4) / (2 * 0.6)));
        Assert.False(motion.Cycles);
        Assert.Equal(-locked, motion.Poses[0].Input, 1e-6);
        Assert.Equal(locked, motion.Poses[^1].Input, 1e-6);
    }

    [Fact]
    public void On_a_sphere_the_curve_of_a_crank_that_cannot_turn_is_broken_where_it_sticks()
    {
        var (job, best) = (SampleRuns.Run("spherical-four-bar").Job, SampleRuns.Run("spherical-four-bar").Design!);

        // The crank's tip is 20° to 80° from the rocker's pivot, of which coupler and rocker span only 30° to 70°.
        var design = best.With(job, ("alpha1", 50), ("alpha2", 30), ("alpha3", 50), ("alpha4", 20), ("theta0", 0));
        AssertInfeasibleAndDrawnInPieces(job, design, pieces: 2);
    }

    [Fact]
    public void The_charts_of_a_drawing_hold_every_target_on_whichever_turn_it_is_met()
    {
        using var report = SampleDrawings.Report("shaper");
        var curves = report.Motion.Charts.Single(chart => chart.Title == "Output angle").Curves;

        Assert.Contains(curves[1].X, input => Math.Abs(input - 180) > 180);
        Assert.All(curves[1].X, input => Assert.InRange(input, curves[0].X.Min(), curves[0].X.Max()));
    }

    [Theory]
    [MemberData(nameof(SampleRuns.Families), MemberType = typeof(SampleRuns))]
    public void Absurd_designs_of_every_family_get_a_report_with_no_broken_number(string id)
    {
        var (job, best) = (SampleRuns.Run(id).Job, SampleRuns.Run(id).Design!);
        var random = new Random(1);
        Func<double, double>[] changes =
        [
            _ => 0, value => -value, value => value * 1e300, value => value * 1e-300, value => value * 1e9,
            value => value * (0.5 + random.NextDouble()), value => random.Next(3) == 0 ? 0 : value,
        ];
        using var folder = new TemporaryFolder();
        foreach (var change in changes)
        {
            var design = best with { Values = [.. best.Values.Select(change)] };
            foreach (var file in ReportWriter.Write(job, design, folder.Path))
            {
                // A family's own sentences may speak of infinity; a drawing may not.
                var text = File.ReadAllText(file);
                Assert.DoesNotMatch(
                    file.EndsWith(".html", StringComparison.Ordinal) ? "=\"[^\"<>]*(NaN|Infinity)" : "NaN|Infinity",
                    text);
                if (file.EndsWith(".dxf", StringComparison.Ordinal))
                    Assert.DoesNotMatch(@"\n [1-5]\d\r\n\r\n", text);
            }
        }
    }

    [Fact]
    public void Hostile_names_and_labels_stay_text_in_the_SVG()
    {
        using var folder = SampleRuns.HostileRun().Written();
        var svg = XDocument.Load(folder.PathOf("mechanism.svg")).Descendants().ToList();

        Assert.StartsWith(
            SampleRuns.Hostile[0], svg.First(element => element.Name.LocalName == "title").Value,
            StringComparison.Ordinal);
        Assert.DoesNotContain(svg, element => element.Name.LocalName is "script" or "img");
        Assert.DoesNotContain(svg.SelectMany(element => element.Attributes()), each =>
            each.Name.LocalName.StartsWith("on", StringComparison.Ordinal));
    }

    [Fact]
    public void With_two_thousand_targets_the_page_lists_the_worst_and_stays_small()
    {
        var result = SampleRuns.Search(SampleRuns.Ellipse(2000), 20_000);
        result = result with { Alternatives = [.. Enumerable.Repeat(result.Winner!, 7)] };
        using var folder = result.Written();
        var best = PageIn(folder).Split("<template>")[0];

        var worst = result.Assessment!.Misses.Index().MaxBy(each => each.Item.Distance).Index + 1;
        Assert.Contains($"<tr><td>{worst}</td>", best, StringComparison.Ordinal);
        Assert.Equal(20, Regex.Count(best, "data-input="));
        Assert.Equal(2001, File.ReadAllLines(folder.PathOf("misses.csv")).Length);
        Assert.InRange(PageIn(folder).Length, 0, 600_000);
    }

    [Fact]
    public void A_file_that_cannot_be_written_is_named_and_leaves_no_fragment()
    {
        using var folder = new TemporaryFolder();
        Directory.CreateDirectory(folder.PathOf("mechanism.dxf"));

        var failure = Assert.Throws<OutputException>(
            () => ReportWriter.Write(SampleRuns.Run("path-18-free"), folder.Path));
        Assert.StartsWith($"Cannot write {folder.PathOf("mechanism.dxf")}", failure.Message, StringComparison.Ordinal);
        Assert.Equal([folder.PathOf("report.html")], Directory.GetFiles(folder.Path));
        Assert.EndsWith("</html>\n", PageIn(folder), StringComparison.Ordinal);
    }

    private static Motion AssertInfeasibleAndDrawnInPieces(Job job, Design design, int pieces)
    {
        using var folder = new TemporaryFolder();
        ReportWriter.Write(job, design, folder.Path);

        Assert.Contains("<strong>Not feasible</strong>", PageIn(folder), StringComparison.Ordinal);
        var motion = job.Mechanism.Animate(design, 360)!;
        var tracer = motion.Joints.ToList().FindIndex(joint => joint.Kind == JointKind.Tracer);
        var runs = motion.Trace(tracer);
        Assert.Equal(pieces, runs.Count);
        Assert.Equal(motion.Poses.Select(pose => pose.Places[tracer]), runs.SelectMany(run => run));
        var lines = Regex.Matches(PageIn(folder), "class=\"series\" d=\"([^\"]*)")
            .Select(match => match.Groups[1].Value);
        Assert.NotEmpty(motion.Charts);
        Assert.Equal(motion.Charts.Select(_ => pieces), lines.Select(line => line.Count(letter => letter == 'M')));
        return motion;
    }

    private static string PageIn(TemporaryFolder folder) => File.ReadAllText(folder.PathOf("report.html"));
}
