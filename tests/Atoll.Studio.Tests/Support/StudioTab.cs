using System.Collections.Concurrent;
using System.Numerics;
using System.Text.Json;
using Atoll.Testing;
using Microsoft.Playwright;

namespace Atoll.Studio.Tests.Support;

/// <summary>The studio in a tab, used by hand. Places are pixels from the canvas's middle, y upwards.</summary>
public sealed class StudioTab : IAsyncDisposable
{
    private readonly Uri node;

    public StudioTab(IPage page, Uri node)
    {
        (Page, this.node) = (page, node);
        page.SetDefaultTimeout((float)Wait.Limit.TotalMilliseconds);
        page.PageError += (_, error) => Complaints.Enqueue($"exception: {error}");
        page.Dialog += (_, dialog) => Complaints.Enqueue($"dialog: {dialog.Message}");
        page.Console += (_, message) =>
        {
            // The browser notes every refusal, and those are the page's to handle.
            if (!message.Text.StartsWith("Failed to load resource", StringComparison.Ordinal))
                Complaints.Enqueue($"console: {message.Text}");
        };
        page.Request += (_, request) =>
        {
            if (!request.Url.Replace("blob:", "").StartsWith($"{node}", StringComparison.Ordinal))
                Complaints.Enqueue($"request: {request.Url}");
        };
    }

    /// <summary>Nothing moves by itself, so a joint is where it was seen.</summary>
    public static BrowserNewContextOptions Laptop =>
        new() { ViewportSize = new() { Width = 1366, Height = 768 }, ReducedMotion = ReducedMotion.Reduce };

    public IPage Page { get; }

    /// <summary>Every exception and console message, and every request to anywhere but the node.</summary>
    public ConcurrentQueue<string> Complaints { get; } = new();

    public ILocator Designs => Page.Locator(".choices tbody tr");

    /// <summary>A lopsided loop that runs on a little past its start.</summary>
    public static Complex[] Loop(double size = 150) => [.. Enumerable.Range(0, 32).Select(step => step * Math.PI / 15)
        .Select(turn => size * new Complex(
            Math.Cos(turn) + 0.2 * Math.Cos(2 * turn), 0.45 * Math.Sin(turn) + 0.15 * Math.Sin(2 * turn + 1)))];

    public async Task LoadAsync()
    {
        await Page.GotoAsync($"{node}");
        await Page.Locator("#summary").WaitForAsync();
    }

    public ILocator Button(string name) => Page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true });

    public Task PressAsync(string button) => Button(button).ClickAsync();

    public Task<string> TextAsync(string selector) => Page.Locator(selector).InnerTextAsync();

    public Task SeeAsync(string selector, string text) =>
        Page.Locator(selector, new() { HasText = text }).First.WaitForAsync();

    public Task<string?> TracedPathAsync() => Page.Locator("#path .traced").GetAttributeAsync("d");

    /// <summary>Until the verdict on the page is that of the design on the page.</summary>
    public Task JudgedAsync() => Page.Locator(".verdict[aria-busy=false]").WaitForAsync();

    public async Task<Complex[]> OnScreenAsync(params Complex[] places)
    {
        var canvas = (await Page.Locator("#canvas").BoundingBoxAsync())!;
        var middle = new Complex(canvas.X + canvas.Width / 2, canvas.Y + canvas.Height / 2);
        return Array.ConvertAll(places, place => middle + Complex.Conjugate(place));
    }

    public async Task<Complex> JointOnScreenAsync(string name)
    {
        var pin = (await Page.Locator($"#linkage .joint:has(text:text-is('{name}')) circle").BoundingBoxAsync())!;
        return new(pin.X + pin.Width / 2, pin.Y + pin.Height / 2);
    }

    public async Task StrokeAsync(params Complex[] places) => await DragAsync(await OnScreenAsync(places));

    /// <param name="pixels">Of the window.</param>
    public async Task DragAsync(params Complex[] pixels)
    {
        foreach (var (index, pixel) in pixels.Index())
        {
            await Page.Mouse.MoveAsync((float)pixel.Real, (float)pixel.Imaginary);
            if (index == 0)
                await Page.Mouse.DownAsync();
        }

        await Page.Mouse.UpAsync();
    }

    /// <summary>It lasts until it is stopped, so no test depends on the machine's speed.</summary>
    public async Task SearchAsync()
    {
        await Page.GetByLabel("How long to search").SelectOptionAsync("600");
        await PressAsync("Search");
        await Page.Locator(".verdict").WaitForAsync();
    }

    public async Task StopAsync()
    {
        await PressAsync("Stop");
        await SeeAsync("#standing", "Stopped after");
        await JudgedAsync();
    }

    /// <returns>The path of the file, under the name that the page gave it.</returns>
    public async Task<string> DownloadAsync(string button, TemporaryFolder folder)
    {
        var download = await Page.RunAndWaitForDownloadAsync(() => PressAsync(button));
        await download.SaveAsAsync(folder.PathOf(download.SuggestedFilename));
        return folder.PathOf(download.SuggestedFilename);
    }

    public async Task<JsonElement> JobAsync()
    {
        using var folder = new TemporaryFolder();
        return JsonElement.Parse(File.ReadAllText(await DownloadAsync("Job file", folder)));
    }

    /// <summary>Drops files on the page, and waits until it has dealt with them.</summary>
    public async Task DropAsync(params (string Name, string Type, byte[] Content)[] files)
    {
        await Page.EvaluateAsync(
            """
            files => {
              const dataTransfer = new DataTransfer();
              for (const [name, type, content] of files)
                dataTransfer.items.add(
                  new File([Uint8Array.from(atob(content), c => c.charCodeAt(0))], name, { type }));
              document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
            }
            """,
            files.Select(file => new[] { file.Name, file.Type, Convert.ToBase64String(file.Content) }).ToArray());
        await Page.Locator(".notice", new() { HasText = "Reading…" }).WaitForAsync(
            new() { State = WaitForSelectorState.Detached });
    }

    public async ValueTask DisposeAsync() => await Page.Context.CloseAsync();
}
