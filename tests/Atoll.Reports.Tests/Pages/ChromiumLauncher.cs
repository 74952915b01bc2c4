using Microsoft.Playwright;

namespace Atoll.Reports.Tests.Pages;

internal static class ChromiumLauncher
{
    /// <summary>Starts the Chromium on the PATH, or the one that CHROMIUM names.</summary>
    public static Task<IBrowser> LaunchChromiumAsync(this IPlaywright playwright)
    {
        var candidates =
            from folder in (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            from name in new[] { "chromium", "chromium-browser", "google-chrome" }
            select Path.Combine(folder, name);
        return playwright.Chromium.LaunchAsync(new()
        {
            ExecutablePath = Environment.GetEnvironmentVariable("CHROMIUM") ?? candidates.FirstOrDefault(File.Exists)
                ?? throw new InvalidOperationException("This needs chromium on the PATH, or its path in CHROMIUM."),
            Args = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update",
                "--disable-sync"],
        });
    }
}
