using System.Numerics;
using System.Text.Json;
using Atoll.Studio.Tests.Support;
using Atoll.Testing;
using Microsoft.Playwright;

namespace Atoll.Studio.Tests;

[Collection(nameof(SharedStudio))]
public sealed class DrawingTests(StudioFixture studio)
{
    [Fact]
    public async Task Points_and_poses_are_placed_dragged_and_undone_and_survive_a_reload()
    {
        await using var tab = await studio.OpenAsync();
        await tab.PressAsync("Snap to the grid");
        await tab.PressAsync("Point");

        // A millimetre is three pixels, and the grid's step 5 mm.
        await tab.StrokeAsync(new Complex(-121, 2));
        await tab.StrokeAsync(new Complex(119, -1));
        await tab.StrokeAsync(new Complex(0, 1));
        await tab.StrokeAsync(new(0, 0), new(0, 91));
        await tab.PressAsync("Pose");
        await tab.StrokeAsync(new(150, 150), new(150, 200));
        await tab.PressAsync("Pivots");
        await tab.StrokeAsync(new Complex(0, -150));
        await tab.PressAsync("Inside");
        await tab.Page.GetByLabel("Round").CheckAsync();
        await tab.StrokeAsync(new(0, 0), new(240, 0));
        await tab.LoadAsync();
        foreach (var fold in await tab.Page.Locator("#task summary").AllAsync())
            await fold.ClickAsync();
        await tab.AuditAsync("points");

        var job = await tab.JobAsync();
        AssertJson("""[{"x":-40,"y":0},{"x":0,"y":30},{"x":40,"y":0},{"x":50,"y":50,"coupler":90}]""", job, "targets");
        AssertJson("""{"pivots":[{"point":[0,-50]}],"within":[{"circle":[0,0,80]}]}""", job, "space");
        foreach (var button in (string[])["Undo", "Undo", "Undo", "Undo", "Undo", "Redo"])
            await tab.PressAsync(button);
        await tab.Page.GetByLabel("Width (mm)", new() { Exact = true }).FillAsync("160");
        await tab.Page.Keyboard.PressAsync("Enter");
        AssertJson("""[{"x":-80,"y":0},{"x":0,"y":0},{"x":80,"y":0}]""", await tab.JobAsync(), "targets");
    }

    [Fact]
    public async Task A_new_tab_takes_up_the_work_that_was_edited_last()
    {
        await using var first = await studio.OpenAsync();
        async Task<StudioTab> AnotherAsync()
        {
            var tab = new StudioTab(await first.Page.Context.NewPageAsync(), studio.Url);
            await tab.LoadAsync();
            return tab;
        }

        var idle = await AnotherAsync();
        await first.Page.BringToFrontAsync();
        await first.StrokeAsync(StudioTab.Loop());
        await idle.LoadAsync();

        Assert.StartsWith("Draw a curve", await idle.TextAsync("#summary"));
        Assert.StartsWith("A closed curve", await (await AnotherAsync()).TextAsync("#summary"));
    }

    [Fact]
    public async Task The_keyboard_alone_places_moves_and_removes()
    {
        await using var tab = await studio.OpenAsync();
        while (!await tab.Page.EvaluateAsync<bool>("document.activeElement.id === 'canvas'"))
            await tab.Page.Keyboard.PressAsync("Tab");
        const string Points = "p Enter Shift+ArrowRight Enter Shift+ArrowUp Enter ArrowLeft Enter Delete";
        const string Zone = "k Shift+ArrowUp Enter ArrowLeft ArrowUp Enter";
        const string MoveFirst = "v n Enter ArrowDown Enter";
        foreach (var key in $"{Points} {Zone} {MoveFirst}".Split(' '))
            await tab.Page.Keyboard.PressAsync(key);
        await tab.AuditAsync("keyboard");

        var job = await tab.JobAsync();
        AssertJson("""[{"x":0,"y":-5},{"x":25,"y":0},{"x":25,"y":25}]""", job, "targets");
        AssertJson("""{"avoid":[{"box":[15,50,20,55]}]}""", job, "space");
    }

    [Fact]
    public async Task A_narrowed_window_keeps_the_drawing_in_sight()
    {
        await using var tab = await studio.OpenAsync();
        await tab.StrokeAsync(StudioTab.Loop(200));
        await tab.SeeAsync("#summary", "A closed curve");
        var curve = tab.Page.Locator(".targets .line");
        Assert.True((await curve.BoundingBoxAsync())!.Width > 360);

        await tab.Page.SetViewportSizeAsync(360, 740);

        await Wait.UntilAsync(
            async () => await curve.BoundingBoxAsync() is { X: > 0 } box && box.X + box.Width < 360,
            () => "the curve to fit the window");
    }

    [Fact]
    public async Task On_a_dark_phone_a_finger_draws_and_drags_and_two_zoom()
    {
        await using var tab = await studio.OpenAsync(new()
        {
            ViewportSize = new() { Width = 375, Height = 740 },
            HasTouch = true,
            IsMobile = true,
            ColorScheme = ColorScheme.Dark,
            ReducedMotion = ReducedMotion.Reduce,
        });
        var session = await tab.Page.Context.NewCDPSessionAsync(tab.Page);
        await tab.AuditAsync("phone-empty");
        await TouchAsync((await tab.OnScreenAsync(StudioTab.Loop(90))).Select(pixel => new[] { pixel }));
        await tab.SeeAsync("#summary", "A closed curve");
        var (summary, width) = (await tab.TextAsync("#summary"), await WidthAsync());
        await TouchAsync([await tab.OnScreenAsync(-80, 80), await tab.OnScreenAsync(-40, 40)]);
        await Wait.UntilAsync(async () => await WidthAsync() < 0.6 * width, () => "the view to shrink");
        Assert.Equal(summary, await tab.TextAsync("#summary"));

        await tab.SearchAsync();
        await tab.StopAsync();
        await tab.Page.Locator("header").ScrollIntoViewIfNeededAsync();
        await tab.AuditAsync("phone-found");
        var joint = await tab.JointOnScreenAsync("P");
        await TouchAsync([[joint], [joint + 20], [joint + 40]]);
        await tab.Page.Locator(".choices .chosen").WaitForAsync(new() { State = WaitForSelectorState.Detached });
        await tab.Button("Parts").ScrollIntoViewIfNeededAsync();
        await tab.AuditAsync("phone-verdict");
        await tab.PressAsync("Switch between light and dark");
        await tab.PressAsync("Examples");
        await tab.AuditAsync("phone-examples");

        async Task<float> WidthAsync() => (await tab.Page.Locator(".targets .line").BoundingBoxAsync())!.Width;

        async Task TouchAsync(IEnumerable<Complex[]> moments)
        {
            foreach (var (index, fingers) in ((Complex[][])[.. moments, []]).Index())
            {
                await session.SendAsync("Input.dispatchTouchEvent", new()
                {
                    ["type"] = index == 0 ? "touchStart" : fingers.Length > 0 ? "touchMove" : "touchEnd",
                    ["touchPoints"] = fingers.Select((at, id) => new { id, x = at.Real, y = at.Imaginary }).ToArray(),
                });
            }
        }
    }

    [Fact]
    public async Task The_accessibility_checker_finds_a_button_with_no_name()
    {
        await using var tab = await studio.OpenAsync();
        await tab.Button("Zoom in").EvaluateAsync("button => button.ariaLabel = button.title = ''");

        Assert.StartsWith("button-name", Assert.Single(await tab.AxeFindingsAsync()));
    }

    private static void AssertJson(string expected, JsonElement job, string key) =>
        Assert.Equal(expected, JsonSerializer.Serialize(job.GetProperty(key)));
}
