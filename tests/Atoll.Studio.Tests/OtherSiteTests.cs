using System.Collections.Concurrent;
using System.Net;
using System.Text;
using Atoll.Studio.Tests.Support;
using Atoll.Testing;

namespace Atoll.Studio.Tests;

[Collection(nameof(SharedStudio))]
public sealed class OtherSiteTests(StudioFixture studio)
{
    /// <summary>Another port of one host is the nearest that another origin can be.</summary>
    [Fact]
    public async Task A_page_from_elsewhere_can_neither_submit_nor_read_nor_frame_but_may_link()
    {
        var elsewhere = $"http://127.0.0.1:{Ports.Free()}/";
        using var server = new HttpListener { Prefixes = { elsewhere } };
        server.Start();
        var serving = Task.Run(async () =>
        {
            var response = (await server.GetContextAsync()).Response;
            response.ContentType = "text/html";
            response.Close(Encoding.UTF8.GetBytes($"""
                <link rel="icon" href="data:,"><a href="{studio.Url}">studio</a><iframe src="{studio.Url}"></iframe>
                <form method="post" action="{studio.Url}api/v1/runs/any/cancel" target="sink"></form>
                <iframe name="sink"></iframe>
                """), willBlock: true);
        });
        await using var tab = await studio.OpenAsync();
        var page = await tab.Page.Context.NewPageAsync();
        ConcurrentQueue<int> statuses = [];
        page.Response += (_, response) =>
        {
            if (response.Url.Contains("/api/", StringComparison.Ordinal))
                statuses.Enqueue(response.Status);
        };
        await page.GotoAsync(elsewhere);
        await serving;

        var answered = await page.EvaluateAsync<bool[]>(
            """
            api => Promise.all([
              fetch(`${api}runs`),
              fetch(`${api}runs`, { mode: "no-cors" }),
              fetch(`${api}runs/forged`, {
                method: "PUT", headers: { "Content-Type": "application/json" }, body: '{"targets": [[0, 0], [1, 1]]}',
              }),
            ].map(request => request.then(() => true, () => false)))
            """, $"{studio.Url}api/v1/");
        await page.EvaluateAsync("document.forms[0].submit()");
        await Wait.UntilAsync(() => !statuses.IsEmpty, () => "the form's answer");

        Assert.Equal([false, false, false], answered);
        Assert.All(statuses, status => Assert.Equal(403, status));
        Assert.Equal(404, (await page.APIRequest.GetAsync($"{studio.Url}api/v1/runs/forged")).Status);
        Assert.Equal(0, await page.Frames[1].Locator("#canvas").CountAsync());
        await page.GetByText("studio").ClickAsync();
        await page.Locator("#summary").WaitForAsync();
    }
}
