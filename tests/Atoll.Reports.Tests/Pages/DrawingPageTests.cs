using System.Globalization;
using System.Numerics;
using Atoll.Mechanisms.Model;
using Atoll.Reports.Formatting;
using static Atoll.Reports.Tests.Pages.Tab;

namespace Atoll.Reports.Tests.Pages;

/// <summary>The page and the animated SVG of a linkage that a user has drawn.</summary>
public sealed class DrawingPageTests(Chromium chromium) : IClassFixture<Chromium>
{
    private const string Picture = ".sketch:not(.close)";

    [Theory]
    [MemberData(nameof(SampleDrawings.All), MemberType = typeof(SampleDrawings))]
    public async Task The_page_opens_on_the_drawn_pose_and_every_part_follows_its_joints(string id)
    {
        using var report = SampleDrawings.Report(id);
        var motion = report.Motion;
        await using var tab = await chromium.OpenAsync(report.PathOf("report.html"), Paused);
        AssertSameShape(motion, motion.DrawnPose, await tab.PinsAsync(), pixels: 3);

        var step = Math.Abs(motion.Poses[1].Input - motion.Poses[0].Input);
        foreach (var pose in new[] { 0, 137, motion.Poses.Count - 1 })
        {
            await tab.Page.Locator("#crank").FillAsync($"{pose}");
            Assert.Equal(motion.Poses[pose].Input, await ReadingAsync(tab), step / 2);
            AssertSameShape(motion, motion.Poses[pose], await tab.PinsAsync(), pixels: 0.3);
            await AssertPartsFollowAsync(tab, motion);
        }

        await tab.Page.SetViewportSizeAsync(360, 740);
        Assert.Equal(360, await tab.Page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
        Assert.Empty(tab.Complaints);
    }

    [Theory]
    [InlineData("scissor-lift")]
    [InlineData("peaucellier")]
    [InlineData("trammel")]
    [InlineData("locking")]
    public async Task The_SVG_of_a_rocking_linkage_goes_to_the_end_of_its_travel_and_back(string id)
    {
        using var report = SampleDrawings.Report(id);
        var poses = report.Motion.Poses;
        await using var tab = await chromium.OpenAsync(report.PathOf("mechanism.svg"));

        // Four seconds each way, in 71 steps.
        foreach (var (steps, pose) in new[] { (0, 0), (20, 101), (71, 359), (122, 101), (142, 0) })
        {
            await tab.SeekAsync(4.0 * steps / 71);
            AssertSameShape(report.Motion, poses[pose], await tab.PinsAsync(Picture), pixels: 0.4);
            await AssertPartsFollowAsync(tab, report.Motion);
        }

        Assert.Empty(tab.Complaints);
    }

    [Fact]
    public async Task On_the_page_a_rocking_linkage_turns_back_at_both_ends_of_its_travel()
    {
        using var report = SampleDrawings.Report("peaucellier");
        await using var tab = await chromium.OpenAsync(report.PathOf("report.html"), Paused);

        // The test hands out the frames, a tenth of a second apart.
        var readings = await tab.Page.EvaluateAsync<double[]>(
            """
            () => {
              let next;
              window.requestAnimationFrame = (callback) => { next = callback; return 1; };
              performance.now = () => 0;
              document.querySelector('.play').click();
              return Array.from({ length: 80 }, (_, frame) => {
                next(100 * frame);
                return parseFloat(document.querySelector('.reading').textContent);
              });
            }
            """);

        Assert.All(readings, (reading, frame) =>
            Assert.Equal(90 / Math.PI * Math.Asin(double.SinPi(frame / 40.0)), reading, 1.0));
    }

    [Fact]
    public async Task Choosing_a_target_stops_an_actuator_there_though_its_stroke_is_in_metres()
    {
        using var report = SampleDrawings.Report("bucket");
        await using var tab = await chromium.OpenAsync(report.PathOf("report.html"));

        Assert.Contains("Stroke (m)", await tab.Page.Locator("table.targets th").AllInnerTextsAsync());
        var misses = report.Job.Mechanism.Assess(report.Design).Misses;
        Assert.Equal(3, misses.Count);
        foreach (var (row, miss) in misses.Index())
        {
            var button = tab.Page.Locator("[data-input]").Nth(row);
            Assert.Matches(@"^-?0\.\d{5}$", await button.InnerTextAsync());
            await button.ClickAsync();
            Assert.Equal(miss.Crank, await ReadingAsync(tab), 0.055 / 359);
        }

        Assert.EndsWith(" m", await tab.Page.Locator(".reading").InnerTextAsync(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("bucket", 1, 2)]
    [InlineData("scissor-lift", 0, 3)]
    public async Task A_link_is_a_plate_unless_its_joints_are_in_line(string id, int plates, int bars)
    {
        using var report = SampleDrawings.Report(id);
        await using var tab = await chromium.OpenAsync(report.PathOf("report.html"), Paused);

        Assert.Equal(plates, await tab.Page.Locator(".stage .plate").CountAsync());
        Assert.Equal(bars, await tab.Page.Locator(".stage .link:not(.frame) .bar").CountAsync());
    }

    [Theory]
    [InlineData("report.html")]
    [InlineData("mechanism.svg")]
    public async Task Hostile_names_of_joints_are_shown_as_text(string file)
    {
        using var report = SampleDrawings.Report("hostile");
        await using var tab = await chromium.OpenAsync(report.PathOf(file));
        await tab.FramesAsync(2);

        Assert.Equal(
            SampleDrawings.HostileNames.Select(Markup.Printable),
            await tab.Page.EvaluateAsync<string[]>(
                "[...document.querySelectorAll('.pin text')].map(label => label.textContent)"));
        Assert.Equal(
            file == "report.html" ? 1 : 0,
            await tab.Page.EvaluateAsync<int>("document.querySelectorAll('script, img, parsererror').length"));
        Assert.Empty(tab.Complaints);
    }

    private static async Task<double> ReadingAsync(Tab tab) => double.Parse(
        (await tab.Page.Locator(".reading").InnerTextAsync()).Split('°', ' ')[0], CultureInfo.InvariantCulture);

    /// <summary>Each block is on its joint, between its rails and along them, and a rod joins its two ends.</summary>
    private static async Task AssertPartsFollowAsync(Tab tab, Motion motion)
    {
        var pins = Array.ConvertAll(await tab.PinsAsync(Picture), pin => new Complex(pin[0], pin[1]));
        var (rails, blocks) = (await EndsAsync(tab, ".guide"), await EndsAsync(tab, ".block rect"));
        Assert.Equal(motion.Slots.Count, blocks.Count);
        foreach (var (index, guide) in motion.Slots.Index())
        {
            // One rail starts and the other ends at opposite corners of the slot.
            var (joint, along) = (pins[guide.Slot.Joint], pins[guide.Slot.Along.To] - pins[guide.Slot.Along.From]);
            Complex Seen(Complex point) => (point - joint) / along * along.Magnitude;
            var (start, end) = (Seen(rails[index].Start), Seen(rails[index].End));
            Assert.True(start is { Real: < -15, Imaginary: < -8 } && end is { Real: > 15, Imaginary: > 8 });
            Assert.Equal(0, start.Imaginary + end.Imaginary, 1.5);
            Assert.Equal(Math.Atan2(-8, -13), Seen(blocks[index].Start).Phase, 0.05);
        }

        var rods = await EndsAsync(tab, ".rod");
        Assert.Equal(motion.Actuator is null ? 0 : 1, rods.Count);
        foreach (var (start, end) in rods)
        {
            Assert.Equal(0, (start - pins[motion.Actuator!.From]).Magnitude, 0.5);
            Assert.Equal(0, (end - pins[motion.Actuator.To]).Magnitude, 0.5);
        }
    }

    /// <summary>Where on the screen the outline of each such shape starts and ends.</summary>
    private static async Task<List<(Complex Start, Complex End)>> EndsAsync(Tab tab, string shapes) =>
    [
        .. (await tab.Page.EvaluateAsync<double[][]>(
            """
            shapes => [...document.querySelectorAll(shapes)].map(shape => [0, shape.getTotalLength()]
              .map(length => shape.getPointAtLength(length).matrixTransform(shape.getScreenCTM()))
              .flatMap(point => [point.x, point.y]))
            """, shapes)).Select(ends => (new Complex(ends[0], ends[1]), new Complex(ends[2], ends[3]))),
    ];
}
