using System.IO.Compression;
using System.Numerics;
using System.Text.Json;
using Atoll.Studio.Tests.Support;
using Atoll.Testing;
using Microsoft.Playwright;

namespace Atoll.Studio.Tests;

[Collection(nameof(SharedStudio))]
public sealed class JourneyTests(StudioFixture studio)
{
    [Fact]
    public async Task From_a_drawn_curve_to_parts_and_a_job_that_gives_the_same_design()
    {
        using var folder = new TemporaryFolder();
        await using var tab = await studio.OpenAsync();
        await tab.AuditAsync("empty");
        await tab.StrokeAsync(StudioTab.Loop());
        await tab.PressAsync("Keep out");
        await tab.StrokeAsync(new(-250, -140), new(250, -220));
        Assert.StartsWith("A closed curve", await tab.TextAsync("#summary"));
        await tab.Page.GetByText("Every key of the job").ClickAsync();
        var keys = tab.Page.GetByLabel("The job's keys");
        await keys.FillAsync((await keys.InputValueAsync()).Replace("\"time\"", "\"seed\": 1, \"time\""));
        await tab.Page.RunAndWaitForResponseAsync(() => keys.BlurAsync(), "**/read");
        await Wait.UntilAsync(
            async () => (await tab.JobAsync()).GetProperty("search").TryGetProperty("seed", out _), () => "the seed");
        var task = await tab.JobAsync();

        await tab.SearchAsync();
        await tab.LoadAsync();
        await tab.SeeAsync("#standing", "Searching");
        await tab.Designs.Nth(1).WaitForAsync();
        await tab.AuditAsync("searching");
        await tab.StopAsync();
        var repeated = await RunAsync(await tab.DownloadAsync("The search's job", folder));
        Assert.Equal(task.GetProperty("space").GetRawText(), (await tab.JobAsync()).GetProperty("space").GetRawText());
        Assert.Equal(JointsOf(await tab.JobAsync()), JointsOf(repeated));

        var other = tab.Page.Locator(".choices tbody tr:not(.chosen)").First;
        await other.ClickAsync();
        await tab.JudgedAsync();
        var picked = JointsOf(await tab.JobAsync());
        Assert.NotEqual(JointsOf(repeated), picked);
        Assert.Contains(picked, repeated.GetProperty("front").EnumerateArray().Select(JointsOf));
        await tab.AuditAsync("picked");
        using (var parts = ZipFile.OpenRead(await tab.DownloadAsync("Parts", folder)))
            Assert.Contains("parts/sheet.dxf", parts.Entries.Select(entry => entry.FullName));
        Assert.Contains("<h1>Untitled</h1>", File.ReadAllText(await tab.DownloadAsync("Report", folder)));

        var (path, verdict, joint) =
            (await tab.TracedPathAsync(), await tab.TextAsync(".verdict"), await tab.JointOnScreenAsync("P"));
        await tab.DragAsync(joint, joint + new Complex(10, 0), joint + new Complex(25, -20));
        await tab.JudgedAsync();
        await Wait.UntilAsync(async () => await tab.TracedPathAsync() != path, () => "the path to follow");
        Assert.NotEqual(verdict, await tab.TextAsync(".verdict"));
        await tab.AuditAsync("dragged");
        var dragged = await tab.JobAsync();
        var again = await RunAsync(await tab.DownloadAsync("Job file", folder));
        Assert.NotEqual(picked, JointsOf(dragged));
        Assert.Equal(JointsOf(dragged), JointsOf(again));
        Assert.Equal(
            again.GetProperty("feasible").GetBoolean(), (await tab.TextAsync(".verdict h2")).StartsWith('F'));

        await tab.PressAsync("Undo");
        Assert.Equal(picked, JointsOf(await tab.JobAsync()));
        await tab.DropAsync(("again.json", "", JsonSerializer.SerializeToUtf8Bytes(dragged)));
        await tab.PressAsync("Search on from this design");
        await tab.SeeAsync("#standing", "Searching");
        await tab.StopAsync();
        Assert.Equal(LinksOf(dragged), LinksOf(await tab.JobAsync()));
        Assert.Empty(tab.Complaints);

        async Task<JsonElement> RunAsync(string job) => (await ChildProcess.RunAtollAsync(
            folder.Path, "run", job, "--json", "--out", $"{Guid.NewGuid()}")).Json;
    }

    [Fact]
    public async Task A_node_asks_for_its_token_and_the_page_rides_out_its_restart()
    {
        const string Token = "right-token-0123456789";
        using var node = new NodeProcess
        {
            Arguments = ["--threads", "1", "--checkpoint-interval", "0.5"],
            Environment = { ["ATOLL_TOKEN"] = Token },
        };
        await node.Start().ReadyAsync();
        await using var tab = await studio.OpenAsync(node: node.Url);
        await GiveAsync("wrong-token-0123456789");
        await tab.SeeAsync("[role=alert]", "That is not its token.");
        await tab.AuditAsync("token");
        await GiveAsync(Token);
        await tab.DropAsync(("bomb.svgz", "", Packed(new byte[9 << 20])));
        await tab.SeeAsync(".notice.bad", "unpacks to more than 8 MB");
        await tab.PressAsync("Examples");
        await tab.AuditAsync("examples");
        await tab.Page.GetByText("Teardrop").ClickAsync();
        await tab.SearchAsync();

        node.Kill();
        await tab.SeeAsync(".notice", "The node does not answer.");
        await tab.AuditAsync("outage");
        node.Start();
        await tab.Page.Locator(".notice").WaitForAsync(new() { State = WaitForSelectorState.Detached });
        var standing = await tab.TextAsync("#standing");
        await Wait.UntilAsync(
            async () => await tab.TextAsync("#standing") is var now && now != standing && now.Contains("Searching"),
            () => "the search to go on");
        await tab.StopAsync();

        // More time goes on from the designs on the page.
        var designs = await tab.Designs.CountAsync();
        var request = await tab.Page.RunAndWaitForRequestAsync(
            () => tab.PressAsync("30 s more"), each => each.Method == "PUT");
        Assert.Equal(designs, request.PostDataJSON()!.Value.GetProperty("startingFront").GetArrayLength());
        await tab.SeeAsync("#standing", "Searching");
        await tab.StopAsync();
        var last = JointsOf(await tab.JobAsync());

        await tab.PressAsync("New");
        await tab.PressAsync("Runs");
        await tab.Page.Locator(".runs li").Nth(1).WaitForAsync();
        await tab.AuditAsync("runs");
        await tab.Page.Locator(".run").First.ClickAsync();
        await tab.JudgedAsync();
        Assert.Equal(last, JointsOf(await tab.JobAsync()));

        async Task GiveAsync(string token)
        {
            await tab.Page.GetByLabel("API token").FillAsync(token);
            await tab.PressAsync("Connect");
        }
    }

    private static byte[] Packed(byte[] content)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
            gzip.Write(content);
        return packed.ToArray();
    }

    private static string JointsOf(JsonElement design) => string.Join(' ',
        design.GetProperty("linkage").GetProperty("joints").EnumerateObject()
            .Select(joint => $"{joint.Name} {joint.Value[0].GetDouble():F7} {joint.Value[1].GetDouble():F7}"))
        .Replace("-0.0000000", "0.0000000");

    private static string[] LinksOf(JsonElement design) => [.. design.GetProperty("linkage").GetProperty("links")
        .EnumerateArray().Select(link => string.Concat(link.Deserialize<string[]>()!.Order())).Order()];
}
