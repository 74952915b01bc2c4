using Atoll.Reports.Tests.Pages;
using Atoll.Testing;
using Microsoft.Playwright;

namespace Atoll.Studio.Tests.Support;

/// <summary><c>atoll studio</c> as a process on a free port, and a browser to open it in.</summary>
public class RunningStudio
{
    private readonly int port = Ports.Free();
    private IPlaywright playwright = null!;
    private IBrowser browser = null!;

    public TemporaryFolder Folder { get; } = new();

    public Uri Url => new($"http://127.0.0.1:{port}/");

    public ChildProcess Process { get; private set; } = null!;

    public async Task StartAsync(params string[] options)
    {
        Process = ChildProcess.Atoll(
            ["studio", "--no-browser", "--port", $"{port}", .. options], Folder.Path,
            new Dictionary<string, string> { ["XDG_DATA_HOME"] = Folder.PathOf("data") });
        playwright = await Playwright.CreateAsync();
        browser = await playwright.LaunchChromiumAsync();
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        await Wait.UntilAsync(
            async () => Process.Output.Contains($"{Url}", StringComparison.Ordinal)
                && (await http.GetAsync(new Uri(Url, "health/ready"))).IsSuccessStatusCode,
            () => $"the studio.\n{Process.Errors}");
    }

    public async Task DisposeAsync()
    {
        await browser.DisposeAsync();
        playwright.Dispose();
        Process.Dispose();
        Folder.Dispose();
    }

    /// <summary>In a fresh profile, by default at a laptop's size.</summary>
    public async Task<StudioTab> OpenAsync(BrowserNewContextOptions? options = null, Uri? node = null)
    {
        var profile = await browser.NewContextAsync(options ?? StudioTab.Laptop);
        var tab = new StudioTab(await profile.NewPageAsync(), node ?? Url);
        await tab.LoadAsync();
        return tab;
    }
}
