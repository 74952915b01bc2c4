using System.Text.Json;
using System.Text.Json.Serialization;
using Atoll.Cluster.Runs;

namespace Atoll.Cluster.Api;

/// <param name="Next">What to pass as <c>after</c> for the following page; null on the last.</param>
internal sealed record RunPage(IReadOnlyList<RunStatus> Runs, string? Next);

internal sealed record MemberList(IReadOnlyList<MemberStatus> Members);

/// <summary>The API's documents, for the node and its client alike. Other programs read them, so keys stay.</summary>
[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true,
    Converters = [typeof(RunStateConverter)])]
[JsonSerializable(typeof(RunStatus))]
[JsonSerializable(typeof(RunPage))]
[JsonSerializable(typeof(MemberList))]
[JsonSerializable(typeof(ApiLimits))]
internal sealed partial class ApiJsonContext : JsonSerializerContext;

internal sealed class RunStateConverter()
    : JsonStringEnumConverter<RunState>(JsonNamingPolicy.CamelCase, allowIntegerValues: false);

internal static class RunStates
{
    public static bool HasEnded(this RunState state) => state is not (RunState.Queued or RunState.Running);

    /// <summary>As the API spells it.</summary>
    public static string Word(this RunState state) => JsonNamingPolicy.CamelCase.ConvertName(state.ToString());
}
