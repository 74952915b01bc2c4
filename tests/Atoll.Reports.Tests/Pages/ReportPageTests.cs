using System.Globalization;
using Atoll.Testing;
using Microsoft.Playwright;
using static Atoll.Reports.Tests.Pages.Tab;

namespace Atoll.Reports.Tests.Pages;

public sealed class ReportPageTests(Chromium chromium) : IClassFixture<Chromium>
{
    [Theory]
    [MemberData(nameof(SampleRuns.Families), MemberType = typeof(SampleRuns))]
    public async Task Every_family_moves_offline_obeys_its_controls_and_fits_a_phone(string id)
    {
        var result = SampleRuns.Run(id);
        var motion = result.Job.Mechanism.Animate(result.Design!, 360)!;
        using var folder = result.Written();
        await using var tab = await chromium.OpenAsync(folder.PathOf("report.html"));
        var page = tab.Page;
        await tab.WaitForMovementAsync(await tab.DrawingAsync());

        await page.GetByRole(AriaRole.Button, new() { Name = "Pause" }).ClickAsync();
        var paused = await tab.DrawingAsync();
        await tab.FramesAsync(5);
        Assert.Equal(paused, await tab.DrawingAsync());

        foreach (var pose in new[] { motion.Poses.Count / 3, motion.Poses.Count - 1 })
        {
            await page.GetByRole(AriaRole.Slider, new() { Name = motion.InputLabel }).FillAsync($"{pose}");
            var reading = await page.Locator(".reading").InnerTextAsync();
            Assert.Equal(
                motion.Poses[pose].Input, double.Parse(reading.TrimEnd('°'), CultureInfo.InvariantCulture), 0.051);
            if (!motion.Spherical)
                AssertSameShape(motion, motion.Poses[pose], await tab.PinsAsync(), pixels: 0.3);
        }

        await page.GetByRole(AriaRole.Button, new() { Name = "Play" }).ClickAsync();
        await tab.WaitForMovementAsync(await tab.DrawingAsync());
        Assert.Subset(
            (await page.Locator("figcaption").AllInnerTextsAsync()).ToHashSet(),
            motion.Charts.Select(chart => chart.Title).ToHashSet());
        Assert.Equal(motion.Charts.Sum(chart => chart.Shaded.Count), await page.Locator(".shaded").CountAsync());
        Assert.Equal(motion.Links.Count(link => link.Outline.Count > 0), await page.Locator(".outline").CountAsync());

        await page.SetViewportSizeAsync(360, 740);
        Assert.Equal(360, await page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
        Assert.Empty(tab.Complaints);
    }

    [Theory]
    [MemberData(nameof(SampleRuns.Families), MemberType = typeof(SampleRuns))]
    public async Task The_animated_SVG_of_every_family_passes_through_the_true_poses(string id)
    {
        var result = SampleRuns.Run(id);
        var motion = result.Job.Mechanism.Animate(result.Design!, 360)!;
        using var folder = result.Written();
        Assert.DoesNotContain("<script", File.ReadAllText(folder.PathOf("mechanism.svg")), StringComparison.Ordinal);
        await using var tab = await chromium.OpenAsync(folder.PathOf("mechanism.svg"));
        const string Main = ".sketch:not(.close)";
        await tab.SeekAsync(0);
        var start = await tab.PinsAsync(Main);

        // A quarter of the way through the motion.
        await tab.SeekAsync(1);
        var later = await tab.PinsAsync(Main);
        Assert.NotEqual(start, later);
        if (!motion.Spherical)
            AssertSameShape(motion, motion.Poses[motion.Poses.Count / 4], later, pixels: 1.5);
        Assert.Empty(tab.Complaints);
    }

    [Fact]
    public async Task The_keyboard_alone_works_the_page()
    {
        using var folder = SampleRuns.Run("path-18-free").Written();
        await using var tab = await chromium.OpenAsync(folder.PathOf("report.html"), Paused);
        var (page, first) = (tab.Page, await tab.DrawingAsync());
        for (var stop = 0; stop < 4 && await page.Locator(".play:focus").CountAsync() == 0; stop++)
            await page.Keyboard.PressAsync("Tab");
        Assert.Equal("Play", await page.Locator(":focus").InnerTextAsync());
        await page.Keyboard.PressAsync("Space");
        await tab.WaitForMovementAsync(first);

        await page.Keyboard.PressAsync("Tab");
        await page.Keyboard.PressAsync("End");
        await page.Keyboard.PressAsync("Home");
        Assert.Equal(first, await tab.DrawingAsync());
        await page.Keyboard.PressAsync("ArrowRight");
        Assert.Equal("1", await page.Locator("#crank").InputValueAsync());
        Assert.NotEqual(first, await tab.DrawingAsync());
        Assert.Equal("Play", await page.Locator(".play").InnerTextAsync());
    }

    [Fact]
    public async Task Choosing_a_target_stops_the_tracer_on_it_and_moves_the_cursor_of_each_chart()
    {
        var result = SampleRuns.Run("path-18-free");
        using var folder = result.Written();
        await using var tab = await chromium.OpenAsync(folder.PathOf("report.html"));
        await tab.Page.Locator("[data-input]").Nth(9).ClickAsync();

        var reading = double.Parse(
            (await tab.Page.Locator(".reading").InnerTextAsync()).TrimEnd('°'), CultureInfo.InvariantCulture);
        Assert.Equal(result.Assessment!.Misses[9].Crank, reading, 0.6);
        var shares = await tab.Page.EvaluateAsync<double[]>(
            """
            [...document.querySelectorAll('.cursor')].map(cursor => {
              const line = cursor.parentNode.querySelector('.series').getBBox();
              return (cursor.transform.baseVal[0].matrix.e - line.x) / line.width;
            })
            """);
        Assert.NotEmpty(shares);
        var least = result.Assessment.Misses[0].Crank - (result.Design!.Clockwise ? 360 : 0);
        Assert.All(shares, share => Assert.Equal((reading - least) / 360, share, 0.01));
    }

    [Fact]
    public async Task An_alternative_takes_the_place_of_the_best_design()
    {
        var result = SampleRuns.Run("path-18-free");
        var other = result.Alternatives[1].Design;
        using var folder = result.Written();
        await using var tab = await chromium.OpenAsync(folder.PathOf("report.html"));
        await tab.Page.Locator(".designs").GetByRole(AriaRole.Button, new() { Name = "Alternative 2" }).ClickAsync();

        await tab.WaitForMovementAsync(await tab.DrawingAsync());
        Assert.Equal(other.ValueOf("r3", result.Job), await ShownAsync("r3"), 1e-3);
        await tab.Page.Locator("#crank").FillAsync("30");
        var motion = result.Job.Mechanism.Animate(other, 120)!;
        AssertSameShape(motion, motion.Poses[30], await tab.PinsAsync(), pixels: 0.3);

        await tab.Page.GetByLabel("Showing").SelectOptionAsync(new SelectOptionValue { Index = 0 });
        Assert.Equal(result.Design!.ValueOf("r3", result.Job), await ShownAsync("r3"), 1e-3);
        Assert.Empty(tab.Complaints);

        async Task<double> ShownAsync(string name) => double.Parse(
            await tab.Page.Locator($".dimensions tr:has(.name:text-is('{name}')) .number").InnerTextAsync(),
            CultureInfo.InvariantCulture);
    }

    [Fact]
    public async Task A_spherical_linkage_is_turned_by_dragging_and_by_keys()
    {
        using var folder = SampleRuns.Run("spherical-stephenson").Written();
        await using var tab = await chromium.OpenAsync(folder.PathOf("report.html"), Paused);
        var (page, start) = (tab.Page, await tab.PinsAsync());
        var ball = (await page.Locator(".ball").BoundingBoxAsync())!;
        var (x, y) = (ball.X + ball.Width / 2, ball.Y + ball.Height / 2);

        // Half a turn about the upright axis mirrors the picture.
        await page.Locator(".sphere").FocusAsync();
        for (var press = 0; press < 18; press++)
            await page.Keyboard.PressAsync("ArrowRight");
        Assert.All(start.Zip(await tab.PinsAsync()), pair =>
        {
            Assert.Equal(2 * x - pair.First[0], pair.Second[0], 1.0);
            Assert.Equal(pair.First[1], pair.Second[1], 1.0);
        });

        await page.Keyboard.PressAsync("Home");
        Assert.Equal(start, await tab.PinsAsync());
        await page.Mouse.MoveAsync(x, y);
        await page.Mouse.DownAsync();
        await page.Mouse.MoveAsync(x + 60, y + 40, new() { Steps = 3 });
        await page.Mouse.UpAsync();
        Assert.NotEqual(start, await tab.PinsAsync());
        Assert.Empty(tab.Complaints);
    }

    [Fact]
    public async Task Hostile_names_and_labels_are_shown_as_text()
    {
        var result = SampleRuns.HostileRun();
        using var folder = result.Written();
        await using var tab = await chromium.OpenAsync(folder.PathOf("report.html"));
        await tab.WaitForMovementAsync(await tab.DrawingAsync());

        Assert.StartsWith(
            SampleRuns.Hostile[0] + SampleRuns.Hostile[1], await tab.Page.Locator("h1").InnerTextAsync(),
            StringComparison.Ordinal);
        var labels = await tab.Page.Locator("td.label").AllTextContentsAsync();
        Assert.Equal(SampleRuns.Hostile[..4], labels.Take(4));
        Assert.Equal(
            ["\uFFFD[2J\uFFFD\uFFFD", "]]><!--&amp;", "\uFFFDgnp.exe", "Knöchel 膝 🦵"],
            [labels[4], labels[6], labels[9], labels[10]]);
        Assert.Equal(1, await tab.Page.Locator("script, img").CountAsync());
        Assert.False(await tab.Page.EvaluateAsync<bool>("'injected' in window"));
        await tab.Page.SetViewportSizeAsync(360, 740);
        Assert.Equal(360, await tab.Page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
        Assert.Empty(tab.Complaints);
    }

    [Fact]
    public async Task Without_its_script_and_in_print_the_page_still_shows_the_design()
    {
        var (job, design) = SampleRuns.Published();
        using var folder = new TemporaryFolder();
        ReportWriter.Write(job, design, folder.Path);
        await using var tab = await chromium.OpenAsync(
            folder.PathOf("report.html"), new() { JavaScriptEnabled = false });
        await tab.Page.EmulateMediaAsync(new() { Media = Media.Print });

        var motion = job.Mechanism.Animate(design, 360)!;
        AssertSameShape(motion, motion.Poses[0], await tab.PinsAsync(), pixels: 0.3);
        Assert.True(await tab.Page.Locator(".verdict").IsVisibleAsync());
        Assert.False(await tab.Page.Locator(".play").IsVisibleAsync());
    }
}
