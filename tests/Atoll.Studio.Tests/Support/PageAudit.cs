using Atoll.Testing;

namespace Atoll.Studio.Tests.Support;

internal static class PageAudit
{
    private static readonly string Axe = File.ReadAllText(Repository.PathOf("node_modules/axe-core/axe.min.js"));

    /// <summary>
    /// Axe finds nothing serious, nothing is wider than the window, and the page has not complained. With
    /// ATOLL_SCREENSHOTS naming a folder, a picture of the state goes there.
    /// </summary>
    public static async Task AuditAsync(this StudioTab tab, string state)
    {
        if (Environment.GetEnvironmentVariable("ATOLL_SCREENSHOTS") is { } folder)
            await tab.Page.ScreenshotAsync(new() { Path = Path.Combine(folder, $"{state}.png") });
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
}
