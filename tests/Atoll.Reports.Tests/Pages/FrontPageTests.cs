using Atoll.Evolution.Runs;
using Atoll.Jobs;
using Atoll.Jobs.Results;
using Atoll.Reports.Reviews;
using Atoll.Testing;
using static Atoll.Reports.Tests.Pages.Tab;

namespace Atoll.Reports.Tests.Pages;

public sealed class FrontPageTests(Chromium chromium) : IClassFixture<Chromium>, IDisposable
{
    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task A_point_of_the_front_shows_that_linkage_moving_with_its_exports()
    {
        var result = Search(("goodEnough", 8.0));
        ReportWriter.Write(RunResult.FromJson(result.ToJson()), folder.Path);
        await using var tab = await chromium.OpenAsync(folder.PathOf("report.html"), Paused);
        var marks = tab.Page.Locator(".front .mark");
        Assert.InRange(result.Front.Count, 4, 60);
        Assert.Equal(result.Front.Count, await marks.CountAsync());

        foreach (var place in new[] { result.Front.Count - 1, 0 })
        {
            // Points may lie on top of each other, so the first is reached by the keyboard.
            await (place == 0 ? marks.Nth(place).PressAsync("Enter") : marks.Nth(place).ClickAsync());

            var motion = result.Job.Mechanism.Animate(result.Front[place].Design, 120)!;
            await tab.Page.Locator("#crank").FillAsync("0");
            AssertSameShape(motion, motion.Poses[0], await tab.PinsAsync(), pixels: 0.5);
            Assert.Equal("true", await marks.Nth(place).GetAttributeAsync("aria-current"));
            var links = await tab.Page.Locator(".exports a")
                .EvaluateAllAsync<string[]>("all => all.map(a => a.getAttribute('href'))");
            Assert.Contains($"front/{place + 1}/mechanism.dxf", links);
            Assert.All(links, link => Assert.True(File.Exists(folder.PathOf(link))));

            var exported = JobLoader.Load(folder.PathOf($"front/{place + 1}/mechanism.yaml")).Mechanism;
            Assert.Equal(result.Front[place].Design.Drawing!.Joints, exported.Specification.Drawing!.Joints);
        }

        var still = await tab.DrawingAsync();
        await tab.Page.Locator(".play").ClickAsync();
        await tab.WaitForMovementAsync(still);
        await tab.Page.SetViewportSizeAsync(360, 740);
        Assert.Equal(360, await tab.Page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
        Assert.Empty(tab.Complaints);
    }

    [Fact]
    public void A_winner_that_is_not_good_enough_says_so()
    {
        var result = Search(("goodEnough", 0.001), ("maxLinks", 4L));

        Assert.Same(result.Front[0], result.Winner);
        Assert.Contains(
            DesignReview.Of(result.Job, result.Winner!).Warnings, each =>
                each.Contains("goodEnough is 0.001 mm", StringComparison.Ordinal));
    }

    private static RunResult Search(params (string Key, object? Value)[] settings)
    {
        (string Key, object? Value)[] brief =
            [("search.seed", 1L), ("search.islands", 2L), ("search.evaluations", 250_000L)];
        var job = JobLoader.Load("fish", brief.Concat(settings).ToDictionary(each => each.Key, each => each.Value));
        return RunResult.Create(job, "fish", PlainLoop.Run(job.Plan, threads: 2), 0);
    }
}
