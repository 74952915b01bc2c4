using Atoll.Testing;
using Microsoft.Playwright;

namespace Atoll.Studio.Tests.Support;

internal static class PageAudit
{
    private static readonly string Axe = File.ReadAllText(Repository.PathOf("node_modules/axe-core/axe.min.js"));

    /// <summary>
    /// Axe finds nothing serious, nothing is wider than the window, and the page has not complained. With
    /// ATOLL_SCREENSHOTS naming a folder, pictures of the state go there, as it is and at a phone's width.
    /// </summary>
    public static async Task AuditAsync(this StudioTab tab, string state)
    {
        if (Environment.GetEnvironmentVariable("ATOLL_SCREENSHOTS") is { } folder)
            await PictureAsync(tab.Page, Path.Combine(folder, state));
        Assert.Empty(await tab.AxeFindingsAsync());
        Assert.True(await tab.Page.EvaluateAsync<bool>("document.documentElement.scrollWidth <= innerWidth"), state);
        Assert.Empty(tab.Complaints);
    }

    public static async Task<string[]> AxeFindingsAsync(this StudioTab tab)
    {
        if (!await tab.Page.EvaluateAsync<bool>("'axe' in window"))
            await tab.Page.EvaluateAsync(Axe);
        return await tab.Page.EvaluateAsync<string[]>("""
            async () => (await axe.run({ preload: false, resultTypes: ["violations"] })).violations
              .filter(each => each.impact === "serious" || each.impact === "critical")
              .flatMap(each => each.nodes.map(node => `${each.id}: ${node.target}`))
            """);
    }

    private static async Task PictureAsync(IPage page, string path)
    {
        await page.ScreenshotAsync(new() { Path = $"{path}.png" });
        var (width, height) = (page.ViewportSize!.Width, page.ViewportSize.Height);
        await page.SetViewportSizeAsync(390, 844);
        await page.ScreenshotAsync(new() { Path = $"{path}-phone.png", FullPage = true });
        Assert.True(await page.EvaluateAsync<bool>("document.documentElement.scrollWidth <= innerWidth"), path);
        await page.SetViewportSizeAsync(width, height);
        await page.EvaluateAsync("new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))");
    }
}
