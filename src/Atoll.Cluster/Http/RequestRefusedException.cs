using Atoll.Evolution.Settings;
using Microsoft.AspNetCore.Http;

namespace Atoll.Cluster.Http;

/// <summary>Ends a request with a problem-details answer (RFC 9457).</summary>
/// <param name="code">A lasting name for the kind of fault, which programs may match.</param>
internal sealed class RequestRefusedException(int status, string code, string detail) : Exception(detail)
{
    /// <summary>The job key at fault.</summary>
    public string? Key { get; init; }

    /// <summary>The ways to settle it, if one job key does.</summary>
    public IReadOnlyList<InputChoice> Choices { get; init; } = [];

    /// <summary>What to ask beside those, in the place of the detail, which names options of the command.</summary>
    public string? Question { get; init; }

    public static RequestRefusedException BadJob(InputException wrong) =>
        new(StatusCodes.Status400BadRequest, "bad-job", wrong.Message)
        {
            Key = wrong.Key,
            Choices = wrong.Choices,
            Question = wrong.Question,
        };

    public static RequestRefusedException BadRequest(string detail) =>
        new(StatusCodes.Status400BadRequest, "bad-request", detail);

    public static RequestRefusedException NoSuchRun(string runId) =>
        new(StatusCodes.Status404NotFound, "no-such-run", $"There is no run named {runId}.");

    public static RequestRefusedException Unavailable(string reason) =>
        new(StatusCodes.Status503ServiceUnavailable, "unavailable", reason);

    public Task WriteAsync(HttpContext context)
    {
        if (status is StatusCodes.Status429TooManyRequests or StatusCodes.Status503ServiceUnavailable)
            context.Response.Headers.RetryAfter = "2";
        if (status is StatusCodes.Status401Unauthorized)
            context.Response.Headers.WWWAuthenticate = "Bearer";
        var more = new Dictionary<string, object?> { ["code"] = code };
        if (Key is not null)
            more["key"] = Key;
        if (Choices.Count > 0)
            (more["choices"], more["question"]) = (Choices, Question ?? Message);
        return Results.Problem(Message, statusCode: status, extensions: more).ExecuteAsync(context);
    }
}
