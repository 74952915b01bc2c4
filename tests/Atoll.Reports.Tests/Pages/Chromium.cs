using Microsoft.Playwright;

namespace Atoll.Reports.Tests.Pages;

/// <summary>The Chromium on the PATH, or the one that CHROMIUM names, started once for a class of tests.</summary>
public sealed class Chromium : IAsyncLifetime
{
    private IPlaywright playwright = null!;
    private IBrowser browser = null!;

    public async Task InitializeAsync()
    {
        var candidates =
            from folder in (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            from name in new[] { "chromium", "chromium-browser", "google-chrome" }
            select Path.Combine(folder, name);
        var executable = Environment.GetEnvironmentVariable("CHROMIUM") ?? candidates.FirstOrDefault(File.Exists)
            ?? throw new InvalidOperationException("These tests need chromium on the PATH, or its path in CHROMIUM.");
        playwright = await Playwright.CreateAsync();
        browser = await playwright.Chromium.LaunchAsync(new()
        {
            ExecutablePath = executable,
            Args = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update",
                "--disable-sync"],
        });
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
