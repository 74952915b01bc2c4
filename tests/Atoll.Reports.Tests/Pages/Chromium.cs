using Microsoft.Playwright;

namespace Atoll.Reports.Tests.Pages;

/// <summary>A browser that is started once for a class of tests.</summary>
public sealed class Chromium : IAsyncLifetime
{
    private IPlaywright playwright = null!;
    private IBrowser browser = null!;

    public async Task InitializeAsync()
    {
        playwright = await Playwright.CreateAsync();
        browser = await playwright.LaunchChromiumAsync();
    }

    public async Task DisposeAsync()
    {
        await browser.DisposeAsync();
        playwright.Dispose();
    }

    internal async Task<Tab> OpenAsync(string file, BrowserNewPageOptions? options = null)
    {
        var (tab, address) = (new Tab(await browser.NewPageAsync(options)), new Uri(file).AbsoluteUri);
        tab.Page.SetDefaultTimeout(120_000);
        tab.Page.Console += (_, message) => tab.Complaints.Enqueue($"console: {message.Text}");
        tab.Page.PageError += (_, error) => tab.Complaints.Enqueue($"exception: {error}");
        tab.Page.Request += (_, request) =>
        {
            if (request.Url != address)
                tab.Complaints.Enqueue($"request: {request.Url}");
        };
        await tab.Page.GotoAsync(address);
        return tab;
    }
}
