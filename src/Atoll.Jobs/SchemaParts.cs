using Atoll.Jobs.Documents;

namespace Atoll.Jobs;

/// <summary>The pieces that a JSON Schema is put together from.</summary>
internal static class SchemaParts
{
    public static JsonMap Typed(string description, params string[] types) =>
        new() { ["description"] = description, ["type"] = types is [var type] ? type : types };

    public static JsonMap Choice(string description, params object[] choices) =>
        new() { ["description"] = description, ["enum"] = choices };

    public static JsonMap With(JsonMap schema, JsonMap more) =>
        JsonMap.Of(schema.Concat(more), pair => pair.Key, pair => pair.Value);
}
