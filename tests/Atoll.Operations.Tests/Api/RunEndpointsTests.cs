using System.Net;
using System.Net.Sockets;
using System.Text.Json;
using System.Text.Json.Nodes;
using Atoll.Cluster.Client;
using Atoll.Cluster.Runs;
using Atoll.Jobs;
using Atoll.Testing;

namespace Atoll.Operations.Tests.Api;

public sealed class RunEndpointsTests(TestNode node) : IClassFixture<TestNode>
{
    private static readonly string Endless = TestNode.Job("\"time\": 100000");

    private RunningApi Api => node.Open;

    [Fact]
    public async Task A_repeated_request_starts_nothing_and_another_job_may_not_take_its_id()
    {
        Assert.Equal(HttpStatusCode.Created, (await Api.SendAsync("PUT /api/v1/runs/twice", TestNode.Job())).Status);
        var first = await Api.Client.FollowAsync("twice", null);

        var again = await Api.SendAsync("PUT /api/v1/runs/twice", TestNode.Job());

        Assert.Equal((HttpStatusCode.OK, "finished"), (again.Status, again.Json.GetProperty("state").GetString()));
        Assert.Equal(first, await Api.Client.StatusAsync("twice"));
        (await Api.SendAsync("PUT /api/v1/runs/twice", TestNode.Job("\"epochs\": 3"))).Problem(409, "id-taken");
    }

    [Fact]
    public async Task A_given_seed_is_kept_and_the_stream_ends_with_the_run()
    {
        await Api.SendAsync("PUT /api/v1/runs/streamed", TestNode.Job("\"epochs\": 5, \"seed\": 7"));

        var stream = await Api.SendAsync("GET /api/v1/runs/streamed/progress");

        Assert.Equal("text/event-stream", stream.Type);
        var last = JsonElement.Parse(stream.Body.Split("event: status\ndata: ")[^1]);
        var result = await Api.Client.ResultAsync("streamed");
        Assert.Equal("finished", last.GetProperty("state").GetString());
        Assert.Equal(result.Evaluations, last.GetProperty("progress").GetProperty("evaluations").GetInt64());
        Assert.Equal((5, 7), (result.Epochs, (await Api.Client.JobAsync("streamed")).Search.Seed));
    }

    [Fact]
    public async Task The_stream_shows_a_front_and_the_effort_by_links()
    {
        var brief = new Dictionary<string, object?> { ["search.epochs"] = 3L, ["search.islands"] = 2L };
        await Api.Client.SubmitAsync(JobLoader.Load("fish", brief), "front");

        var stream = await Api.SendAsync("GET /api/v1/runs/front/progress");

        var front = JsonElement.Parse(stream.Body.Split("event: status\ndata: ")[^1]).GetProperty("progress")
            .GetProperty("front");
        var result = await Api.Client.ResultAsync("front");
        Assert.Equal(result.Stages[^1].Front!.Now.Designs, front.GetProperty("designs").GetInt32());
        Assert.Equal(result.Hypervolume!.Value, front.GetProperty("hypervolume").GetDouble(), 0.005);
        Assert.Equal(
            result.Stages[^1].Front!.Effort.Select(part => (part.Complexity, part.Evaluations)),
            front.GetProperty("effort").EnumerateArray().Select(part =>
                (part.GetProperty("links").GetInt32(), part.GetProperty("evaluations").GetInt64())));
    }

    [Fact]
    public async Task Pages_list_each_run_once_newest_first()
    {
        foreach (var id in new[] { "page-a", "page-b", "page-c" })
            await Api.Client.RunAsync(Job.FromJson(TestNode.Job()), id, null, default);

        var first = await Api.Client.ListAsync(limit: 2);
        var rest = await Api.Client.ListAsync(first.Next, 200);

        Assert.Equal(["page-c", "page-b"], first.Runs.Select(run => run.RunId));
        Assert.Equal(("page-a", null), (rest.Runs[0].RunId, rest.Next));
    }

    [Fact]
    public async Task A_full_queue_refuses_at_once_and_cancelling_keeps_the_best_so_far()
    {
        await Api.SendAsync("PUT /api/v1/runs/running", Endless);
        await Api.SendAsync("PUT /api/v1/runs/queued", Endless);
        (await Api.SendAsync("PUT /api/v1/runs/surplus", Endless)).Problem(429, "queue-full");
        await Wait.UntilAsync(
            async () => (await Api.Client.StatusAsync("running")).Progress?.Objective is not null, () => "progress");
        (await Api.SendAsync("GET /api/v1/runs/running/result")).Problem(409, "no-result");

        await Api.Client.DeleteAsync("queued");
        Assert.Equal(RunState.Cancelled, (await Api.Client.CancelAsync("running")).State);

        var result = await Api.Client.ResultAsync("running");
        Assert.Equal("cancelled", result.Status);
        Assert.NotNull(result.Design);
        Assert.Equal(
            "no-such-run", (await Assert.ThrowsAsync<ServerException>(() => Api.Client.StatusAsync("queued"))).Code);
    }

    [Theory]
    [InlineData("GET /api/v1/runs/absent", 404, "no-such-run")]
    [InlineData("GET /api/v1/runs/absent/progress", 404, "no-such-run")]
    [InlineData("GET /api/v1/runs/absent/result", 404, "no-such-run")]
    [InlineData("GET /api/v1/runs/absent/job", 404, "no-such-run")]
    [InlineData("POST /api/v1/runs/absent/cancel", 404, "no-such-run")]
    [InlineData("DELETE /api/v1/runs/absent", 404, "no-such-run")]
    [InlineData("GET /api/v1/runs/a%20b", 400, "bad-request")]
    [InlineData("GET /api/v1/runs?limit=0", 400, "bad-request")]
    [InlineData("GET /api/v1/runs?limit=many", 400, "bad-request")]
    [InlineData("GET /api/v1/runs?after=a'b", 400, "bad-request")]
    [InlineData("GET /api/v1/runs?after=absent", 400, "bad-request")]
    [InlineData("GET /api/v2/runs", 404, "no-such-route")]
    [InlineData("POST /api/v1/runs", 405, "no-such-route")]
    public async Task A_wrong_request_gets_problem_details(string request, int status, string code) =>
        Assert.NotEmpty((await Api.SendAsync(request)).Problem(status, code));

    [Theory]
    [InlineData("", "not JSON")]
    [InlineData("targets: []", "not JSON")]
    [InlineData("[1]", "job")]
    [InlineData("{}", "targets")]
    [InlineData("""{"\ud800": 1}""", "")]
    [InlineData("""{"targets": [{"x": 0, "y": 1e999}]}""", "1e999")]
    [InlineData("""{"targets": [{"x": 0, "y": 0}], "search": {"islands": 0}}""", "search.islands")]
    public async Task A_bad_job_is_refused_with_its_reason(string body, string reason) =>
        Assert.Contains(reason, (await Api.SendAsync("PUT /api/v1/runs/bad", body)).Problem(400, "bad-job"));

    [Theory]
    [InlineData("\"islands\": 13", "13 islands, but this node accepts at most 12")]
    [InlineData("\"islands\": 1, \"population\": 65", "65 candidates on each island, but this node accepts at most 64")]
    [InlineData(
        "\"islands\": 12, \"population\": 64",
        "768 candidates on all islands together, but this node accepts at most 700")]
    public async Task A_search_beyond_a_stated_limit_is_refused(string search, string reason)
    {
        await using var strict = await node.StartApiAsync(
            api => api with { Limits = new() { Islands = 12, Population = 64, Candidates = 700 } });

        Assert.Contains(reason, (await strict.SendAsync("PUT /api/v1/runs/large", TestNode.Job(search))).Problem(
            422, "over-limit"));
        Assert.Equal(12, (await strict.SendAsync("GET /api/v1/limits")).Json.GetProperty("islands").GetInt32());
    }

    [Fact]
    public async Task Too_many_targets_or_bytes_are_refused()
    {
        await using var strict = await node.StartApiAsync(
            api => api with { Limits = new() { Targets = 3, RequestBytes = 1024 } });

        Assert.Contains(
            "4 targets", (await strict.SendAsync("PUT /api/v1/runs/large", TestNode.Job())).Problem(422, "over-limit"));
        var padded = TestNode.Job().PadRight(1025);
        Assert.Contains(
            "1024 bytes", (await strict.SendAsync("PUT /api/v1/runs/large", padded)).Problem(413, "over-limit"));
    }

    [Fact]
    public async Task A_job_cannot_make_the_node_read_a_file_or_a_URL()
    {
        using var folder = new TemporaryFolder();
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        var table = folder.Write("private.csv", "x,y\n0,0\n1,1\n2,1\n3,0\n");

        foreach (var place in new[] { table, $"http://{listener.LocalEndpoint}/targets.csv" })
        {
            var answer = await Api.SendAsync(
                "PUT /api/v1/runs/reader", new JsonObject { ["targets"] = place }.ToJsonString());
            Assert.Contains($"targets is '{place[..12]}", answer.Problem(400, "bad-job"));
        }

        Assert.False(listener.Pending());
    }

    [Fact]
    public async Task A_node_that_has_not_joined_is_live_but_not_ready()
    {
        await using var early = await node.StartApiAsync(api => api, serving: false);

        Assert.Equal(HttpStatusCode.OK, (await early.SendAsync("GET /health/live")).Status);
        Assert.Contains("starting", (await early.SendAsync("GET /health/ready")).Problem(503, "unavailable"));
        (await early.SendAsync("GET /api/v1/runs")).Problem(503, "unavailable");
        Assert.Null(await Api.Client.NotReadyAsync());
    }

    /// <summary>Other programs are written against it, so a change here must be meant, and may only add.</summary>
    [Fact]
    public async Task The_OpenAPI_description_is_the_published_one()
    {
        var served = (await Api.SendAsync("GET /api/v1/openapi.json")).Body;

        var published = await File.ReadAllTextAsync(
            Repository.PathOf("tests/Atoll.Operations.Tests/Fixtures/openapi-v1.json"));
        Assert.Equal(JsonNode.Parse(published)!.ToJsonString(), JsonNode.Parse(served)!.ToJsonString());
    }
}
