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
        using var document = await JsonBody.ReadAsync(request, limits);
        var job = limits.Admit(Job.FromJson(document.RootElement.GetRawText()));
        return HasSeed(document.RootElement)
            ? job
            : job.With(new Dictionary<string, object?> { [SearchSettings.SeedSetting.Key] = SeedOf(runId) });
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
