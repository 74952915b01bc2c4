using System.Text;
using System.Text.Json;
using Atoll.Cluster.Http;
using Microsoft.AspNetCore.Http;

namespace Atoll.Cluster.Api;

/// <summary>Marks a route that reads a job, or a request about one, from its body.</summary>
/// <param name="Description">For the OpenAPI document.</param>
internal sealed record JsonBody(string Description)
{
    /// <exception cref="RequestRefusedException">The body is not JSON, or is too long.</exception>
    public static async Task<JsonDocument> ReadAsync(HttpRequest request, ApiLimits limits)
    {
        if (!request.HasJsonContentType())
            throw new RequestRefusedException(
                StatusCodes.Status415UnsupportedMediaType, "not-json", "Send the job as application/json.");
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
}
