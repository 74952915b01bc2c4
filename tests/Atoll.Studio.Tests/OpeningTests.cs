using System.Text;
using Atoll.Studio.Tests.Support;
using Atoll.Testing;

namespace Atoll.Studio.Tests;

[Collection(nameof(SharedStudio))]
public sealed class OpeningTests(StudioFixture studio)
{
    private const string Markup = "<img src=x onerror=alert(1)>";

    [Fact]
    public async Task A_drawing_of_two_curves_asks_which_and_its_names_stay_text()
    {
        await using var tab = await studio.OpenAsync();
        var name = Markup.Replace("<", "&lt;");
        await tab.DropAsync(Text($"{Markup}.svg", $"""
            <svg xmlns="http://www.w3.org/2000/svg" width="100mm" height="100mm" viewBox="0 0 100 100"
              onload="alert(2)">
              <script>alert(3)</script>
              <rect id="frame" width="90" height="90"/><ellipse id="{name}" cx="50" cy="50" rx="40" ry="20"/>
            </svg>
            """));
        await tab.AuditAsync("question");
        await tab.Page.Locator("dialog button", new() { HasText = Markup }).ClickAsync();
        await tab.SeeAsync("#summary", "A closed curve, 80 × 40");
        await tab.SeeAsync(".notice", Markup);
        await tab.AuditAsync("read");

        await tab.Page.EvaluateAsync(
            """
            text => {
              const clipboardData = new DataTransfer();
              clipboardData.setData("text/plain", text);
              document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
            }
            """,
            $"label\tx (in)\ty (in)\tangle\n{Markup}\t0\t0\t0\nb\t0,5\t1\t45\nc\t0,8\t2\t90\n");
        await tab.SeeAsync("#summary", "3 poses, 0.8 × 2");
        await tab.SeeAsync("#targets text", Markup);
        Assert.Equal("in", (await tab.JobAsync()).GetProperty("units").GetString());
        await tab.DropAsync(Text("notes.csv", $"x,y\n0,0\n1,{Markup}\n"));
        await tab.SeeAsync(".notice.bad", "line 3");
        await tab.AuditAsync("refused");
        Assert.StartsWith("3 poses", await tab.TextAsync("#summary"));
        Assert.Equal(0, await tab.Page.Locator("main img, dialog img").CountAsync());
    }

    [Fact]
    public async Task A_job_opens_with_its_table_and_a_drawing_moves_without_any()
    {
        await using var tab = await studio.OpenAsync();
        await tab.DropAsync(Example("leg.yaml"));
        await tab.SeeAsync(".notice.bad", "leg.csv");
        await tab.DropAsync(Example("leg.csv"), Example("leg.yaml"));
        var job = await tab.JobAsync();
        Assert.Equal(
            ("watt-1", 13), (job.GetProperty("layout").GetString(), job.GetProperty("targets").GetArrayLength()));
        Assert.False(job.TryGetProperty("input", out _));

        await tab.DropAsync(Example("drawings/scissor-lift.yaml"));
        await tab.SeeAsync(".verdict", "Feasible");
        await tab.Page.Locator("#linkage .actuator").WaitForAsync();
        var standing = await tab.Page.Locator("#linkage").InnerHTMLAsync();
        await tab.PressAsync("Play");
        await Wait.UntilAsync(
            async () => await tab.Page.Locator("#linkage").InnerHTMLAsync() != standing, () => "the lift to move");
        await tab.AuditAsync("drawing");

        await tab.DropAsync(Example("formulas/welded-beam.yaml"));
        await tab.SearchAsync();
        await tab.StopAsync();
        await tab.SeeAsync(".verdict", "The objective is");
        await tab.AuditAsync("formulas");
    }

    [Fact]
    public async Task A_picture_lies_under_the_grid_and_survives_a_reload()
    {
        await using var tab = await studio.OpenAsync();
        await tab.DropAsync(
            ("leg.png", "image/png", File.ReadAllBytes(Repository.PathOf("docs/images/leg-report.png"))));
        await tab.StrokeAsync(StudioTab.Loop(60));
        await tab.LoadAsync();

        await tab.Page.Locator("#picture image").WaitForAsync();
        Assert.Equal("200", await tab.Page.GetByLabel("Picture width").InputValueAsync());
        Assert.StartsWith("A closed curve", await tab.TextAsync("#summary"));
        await tab.AuditAsync("picture");
    }

    private static (string, string, byte[]) Text(string name, string text) => (name, "", Encoding.UTF8.GetBytes(text));

    private static (string, string, byte[]) Example(string path) =>
        (Path.GetFileName(path), "", File.ReadAllBytes(Repository.PathOf($"examples/{path}")));
}
