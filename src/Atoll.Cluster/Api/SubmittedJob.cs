using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using Atoll.Cluster.Http;
using Atoll.Evolution.Plans;
using Atoll.Evolution.Settings;
using Atoll.Jobs;
using Microsoft.AspNetCore.Http;

namespace Atoll.Cluster.Api;

/// <summary>Turns a request's body into a resolved job within the node's limits.</summary>
internal static class SubmittedJob
{
    /// <exception cref="RequestRefusedException">The body is not JSON, or is over a limit.</exception>
    /// <exception cref="InputException">It is no job.</exception>
    public static async Task<Job> ReadAsync(HttpRequest request, string runId, ApiLimits limits)
    {
        if (!request.HasJsonContentType())
            throw new RequestRefusedException(
                StatusCodes.Status415UnsupportedMediaType, "not-json", "Send the job as application/json.");

        using var document = await ParseAsync(request, limits);
        var job = Job.FromJson(document.RootElement.GetRawText());
        if (limits.Excess(job) is { } excess)
            throw new RequestRefusedException(StatusCodes.Status422UnprocessableEntity, "over-limit", excess);
        return HasSeed(document.RootElement)
            ? job
            : job.With(new Dictionary<string, object?> { [SearchSettings.SeedSetting.Key] = SeedOf(runId) });
    }

    private static async Task<JsonDocument> ParseAsync(HttpRequest request, ApiLimits limits)
    {
        try
        {
            using var reader = new StreamReader(request.Body, new UTF8Encoding(false, throwOnInvalidBytes: true));
            return JsonDocument.Parse(await reader.ReadToEndAsync(request.HttpContext.RequestAborted));
        }
        catch (Exception fault) when (fault is JsonException or DecoderFallbackException)
        {
            throw new RequestRefusedException(
                StatusCodes.Status400BadRequest, "bad-job", $"The job is not JSON in UTF-8. {fault.Message}");
        }
        catch (BadHttpRequestException fault) when (fault.StatusCode == StatusCodes.Status413PayloadTooLarge)
        {
            throw new RequestRefusedException(
                fault.StatusCode, "over-limit", $"A request may hold at most {limits.RequestBytes} bytes.");
        }
    }

    private static bool HasSeed(JsonElement job) => IsGiven(job, SearchSettings.SeedSetting.Key, out _)
        || (IsGiven(job, "search", out var search) && IsGiven(search, "seed", out _));

    private static bool IsGiven(JsonElement map, string key, out JsonElement value)
    {
        value = default;
        return map.ValueKind == JsonValueKind.Object && map.TryGetProperty(key, out value)
            && value.ValueKind != JsonValueKind.Null;
    }

    /// <summary>A random seed would make a repeated request into another job, on this node or any other.</summary>
    private static long SeedOf(string runId) =>
        BinaryPrimitives.ReadUInt32LittleEndian(SHA256.HashData(Encoding.UTF8.GetBytes(runId)));
}
