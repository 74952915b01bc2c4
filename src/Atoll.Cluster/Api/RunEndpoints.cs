using System.Text.Json;
using Atoll.Cluster.Http;
using Atoll.Cluster.Runs;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.Logging;

namespace Atoll.Cluster.Api;

/// <summary>The routes under /runs.</summary>
/// <param name="service">Throws a <see cref="RequestRefusedException"/> while the node cannot serve.</param>
internal sealed partial class RunEndpoints(
    Func<IRunService> service, ApiLimits limits, ILogger logger, CancellationToken stopping)
{
    public const int LargestPage = 200;

    private const string Json = "application/json";
    private const int UsualPage = 50, SmallJobBytes = 32 << 10;

    private static readonly RequestTurns SmallJobs = new(8), LargeJobs = new(1);

    /// <summary>Each holds a piece of a result, of some megabytes.</summary>
    private static readonly RequestTurns ResultReaders = new(2);

    public void Map(IEndpointRouteBuilder api)
    {
        api.MapGet("/runs", ListAsync)
            .Describe(
                "listRuns", $"Lists runs, newest first: {UsualPage} to a page, or `limit` up to {LargestPage}.", 400);

        var run = api.MapGroup("/runs/{runId}").AddEndpointFilter((call, next) =>
        {
            RunIds.Checked((string)call.HttpContext.GetRouteValue("runId")!);
            return next(call);
        });
        run.MapPut("", SubmitAsync)
            .Describe("submitRun", "Stores a job and starts it, once only.", 400, 409, 413, 415, 422, 429)
            .WithMetadata(new JsonBody("A job file as JSON, with its targets inline."))
            .Produces<RunStatus>(StatusCodes.Status201Created).Produces<RunStatus>();
        run.MapGet("", StatusAsync).Describe("getRun", "Says where a run stands.", 400, 404);
        run.MapGet("/progress", FollowAsync)
            .Describe("followRun", "Sends the run's status as server-sent `status` events until it ends.", 400, 404)
            .Produces<RunStatus>(contentType: "text/event-stream");
        run.MapGet("/job", JobAsync)
            .Describe("getJob", "Returns the job with every default filled in.", 400, 404).Produces<JsonElement>();
        run.MapGet("/result", ResultAsync)
            .Describe("getResult", "Returns result.json, once the run has ended.", 400, 404, 409)
            .Produces<JsonElement>();
        run.MapPost("/cancel", CancelAsync)
            .Describe("cancelRun", "Ends the run with its best design so far.", 400, 404);
        run.MapPost("/resume", ResumeAsync)
            .Describe("resumeRun", "Has a failed run go on from its last checkpoint.", 400, 404);
        run.MapDelete("", DeleteAsync)
            .Describe("deleteRun", "Removes a run and its result, cancelling it if need be.", 400, 404)
            .Produces(StatusCodes.Status204NoContent);
    }

    private async Task<IResult> SubmitAsync(string runId, HttpRequest request, CancellationToken cancellation)
    {
        switch (await StoreAsync(runId, request, cancellation))
        {
            case SubmissionOutcome.Accepted:
                LogRequest(logger, runId, "submitted");
                return Results.Created($"{HttpRoutes.Api}/runs/{runId}", await StatusAsync(runId, cancellation));
            case SubmissionOutcome.Repeated:
                return Results.Ok(await StatusAsync(runId, cancellation));
            case SubmissionOutcome.Conflict:
                throw new RequestRefusedException(
                    StatusCodes.Status409Conflict, "id-taken",
                    $"A run named {runId} exists with another job. Choose another id.");
            default:
                throw new RequestRefusedException(
                    StatusCodes.Status429TooManyRequests, "queue-full",
                    $"The queue is full at {limits.QueuedRuns} runs. Try again once one has ended, or cancel one.");
        }
    }

    /// <summary>A job takes many times its text's size while it is resolved, so a crowd of them take turns.</summary>
    private Task<SubmissionOutcome> StoreAsync(string runId, HttpRequest request, CancellationToken cancellation) =>
        (request.ContentLength <= SmallJobBytes ? SmallJobs : LargeJobs).TakeAsync(request.HttpContext, async () =>
        {
            var job = await SubmittedJob.ReadAsync(request, runId, limits);
            return await service().SubmitAsync(runId, job.ToJson(), cancellation);
        });

    private async Task<RunPage> ListAsync(string? after, string? limit, CancellationToken cancellation)
    {
        var size = UsualPage;
        if ((limit is not null && !int.TryParse(limit, out size)) || size is < 1 or > LargestPage)
            throw RequestRefusedException.BadRequest($"limit must be from 1 to {LargestPage}.");
        if (after is not null)
            RunIds.Checked(after);

        // One more than the page tells whether another follows.
        var runs = await service().ListAsync(after, size + 1, cancellation);
        return new([.. runs.Take(size)], runs.Count > size ? runs[size - 1].RunId : null);
    }

    private async Task<RunStatus> StatusAsync(string runId, CancellationToken cancellation) =>
        await service().StatusAsync(runId, cancellation) ?? throw RequestRefusedException.NoSuchRun(runId);

    private async Task<IResult> FollowAsync(string runId, HttpResponse response, CancellationToken cancellation)
    {
        var first = await StatusAsync(runId, cancellation);

        // Otherwise nginx, and the ingresses built on it, hold events back until a buffer is full.
        response.Headers["X-Accel-Buffering"] = "no";
        return TypedResults.ServerSentEvents(
            ProgressStream.FollowAsync(service(), first, stopping, cancellation), "status");
    }

    private async Task<IResult> JobAsync(string runId, CancellationToken cancellation) =>
        Results.Text(
            await service().JobAsync(runId, cancellation) ?? throw RequestRefusedException.NoSuchRun(runId), Json);

    private async Task<IResult> ResultAsync(string runId, HttpContext context, CancellationToken cancellation)
    {
        var status = await StatusAsync(runId, cancellation);
        Task WriteAsync(string piece)
        {
            if (!context.Response.HasStarted)
                context.Response.ContentType = Json;
            return context.Response.WriteAsync(piece, cancellation);
        }

        return await ResultReaders.TakeAsync(context, () => service().CopyResultAsync(runId, WriteAsync, cancellation))
            ? Results.Empty
            : throw new RequestRefusedException(
                StatusCodes.Status409Conflict, "no-result",
                $"Run {runId} has no result: it is {status.State.Word()}. {status.Error}".Trim());
    }

    private async Task<RunStatus> CancelAsync(string runId, CancellationToken cancellation)
    {
        var status = await service().CancelAsync(runId, cancellation) ?? throw RequestRefusedException.NoSuchRun(runId);
        LogRequest(logger, runId, "asked to cancel");
        return status;
    }

    private async Task<RunStatus> ResumeAsync(string runId, CancellationToken cancellation)
    {
        var status = await service().ResumeAsync(runId, cancellation) ?? throw RequestRefusedException.NoSuchRun(runId);
        LogRequest(logger, runId, "asked to resume");
        return status;
    }

    private async Task<IResult> DeleteAsync(string runId, CancellationToken cancellation)
    {
        if (!await service().DeleteAsync(runId, cancellation))
            throw RequestRefusedException.NoSuchRun(runId);
        LogRequest(logger, runId, "deleted");
        return Results.NoContent();
    }

    [LoggerMessage(LogLevel.Information, "Run {RunId} was {Action}.")]
    private static partial void LogRequest(ILogger logger, string runId, string action);
}
