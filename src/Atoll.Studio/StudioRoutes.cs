using System.Text.Json;
using Atoll.Cluster.Api;
using Atoll.Cluster.Http;
using Atoll.Jobs.Documents;
using Atoll.Studio.Answers;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;

namespace Atoll.Studio;

/// <summary>The studio's page, and the routes of the public API that read, check and export for it.</summary>
internal sealed class StudioRoutes
{
    private const string Json = "application/json";
    private const int SmallBytes = 64 << 10;

    /// <summary>Large ones take megabytes, as even a short upload or export may. No small one waits for them.</summary>
    private static readonly RequestTurns Large = new(1), Small = new(4);

    private static readonly RequestTurns Previews = new(1);

    private readonly ApiRoutes routes;
    private readonly RecentJobs jobs = new();

    private StudioRoutes(ApiRoutes routes) => this.routes = routes;

    public static void Map(ApiRoutes routes)
    {
        var studio = new StudioRoutes(routes);
        routes.Root.MapGet(HttpRoutes.Page, (HttpResponse response) =>
        {
            WarmUp.Begin();
            return PageFiles.Serve("index.html", response);
        }).ExcludeFromDescription();
        routes.Root.MapGet($"{HttpRoutes.PageFiles}/{{**name}}", PageFiles.Serve).ExcludeFromDescription();

        routes.Api.MapPost("/read", studio.ReadAsync)
            .Describe("readFiles", "Reads any file that `atoll run` reads, and returns its job.", 400, 413, 415, 422)
            .WithMetadata(new JsonBody("`files`, each a `name` and its `content` in base64; `set` gives job keys."))
            .Produces<JsonElement>();
        routes.Api.MapPost("/evaluate", studio.EvaluateAsync)
            .Describe("evaluateDesign", "Checks a design, as `atoll evaluate` does.", 400, 413, 415, 422)
            .WithMetadata(new JsonBody("A `job`, and a `design` unless the job draws one."))
            .Produces<JsonElement>();
        routes.Api.MapPost("/motion", studio.MoveAsync)
            .Describe("getMotion", "Returns every joint's place through the travel.", 400, 413, 415, 422)
            .WithMetadata(new JsonBody("A drawing as `linkage`, or else a `job` and a `design`; and how many `poses`."))
            .Produces<DesignMotion>();
        routes.Api.MapPost("/export", studio.ExportAsync)
            .Describe("exportDesign", "Returns a design's report, exports and parts.", 400, 413, 415, 422)
            .WithMetadata(new JsonBody("A `job`, a `design` unless the job draws one, and `only` one file or folder."))
            .Produces<byte[]>(contentType: DesignExport.Zip);
        routes.Api.MapGet("/runs/{runId}/best", studio.BestAsync)
            .Describe("getBest", "Returns the run's designs so far, checked: all, or the best `limit`.", 400, 404)
            .Produces<JsonElement>();
    }

    private Task<IResult> ReadAsync(HttpRequest request) =>
        AnswerAsync(request, Large, body => Answer(UploadedJob.Read(body, routes.Limits)));

    private Task<IResult> EvaluateAsync(HttpRequest request) => AnswerAsync(
        request, TurnsFor(request), body => Answer(DesignEvaluation.Of(new(body, jobs, routes.Limits))));

    private Task<IResult> MoveAsync(HttpRequest request) => AnswerAsync(
        request, TurnsFor(request),
        body => Results.Bytes(DesignMotion.Of(new DesignRequest(body, jobs, routes.Limits)).ToJson(), Json));

    private Task<IResult> ExportAsync(HttpRequest request) =>
        AnswerAsync(request, Large, body => DesignExport.Of(new(body, jobs, routes.Limits)));

    private Task<IResult> BestAsync(string runId, string? limit, HttpContext context) =>
        (limit is "1" ? Small : Previews).TakeAsync(context, async () => Answer(
            await BestSoFar.OfAsync(RunIds.Checked(runId), limit, routes.Runs(), jobs, context.RequestAborted)));

    private Task<IResult> AnswerAsync(HttpRequest request, RequestTurns turns, Func<JsonElement, IResult> answer) =>
        turns.TakeAsync(request.HttpContext, async () =>
        {
            using var body = await JsonBody.ReadAsync(request, routes.Limits);
            await answer(body.RootElement).ExecuteAsync(request.HttpContext);
            return Results.Empty;
        });

    private static RequestTurns TurnsFor(HttpRequest request) => request.ContentLength <= SmallBytes ? Small : Large;

    private static IResult Answer(JsonMap map) => Results.Text(JsonText.Write(map), Json);
}
