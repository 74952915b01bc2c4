using System.Collections;
using System.Globalization;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using Atoll.Evolution.Settings;

namespace Atoll.Jobs.Documents;

/// <summary>A JSON object to be written, whose keys keep their order.</summary>
internal sealed class JsonMap : OrderedDictionary<string, object?>
{
    public static JsonMap Of<T>(IEnumerable<T> items, Func<T, string> key, Func<T, object?> value)
    {
        var map = new JsonMap();
        foreach (var item in items)
            map[key(item)] = value(item);
        return map;
    }

    /// <summary>The map at the end of a path of keys, made if it is not there.</summary>
    public JsonMap Section(IEnumerable<string> path) =>
        path.Aggregate(this, (map, key) => (JsonMap)(map.GetValueOrDefault(key) ?? (map[key] = new JsonMap())));

    public JsonMap WithoutNulls() =>
        Of(this.Where(pair => pair.Value is not null), pair => pair.Key, pair => pair.Value);
}

/// <summary>
/// Writes JSON for people as well as programs: a target or a range takes one line. Numbers read back to the same
/// bits, and those that JSON cannot hold become null.
/// </summary>
internal static class JsonText
{
    private const int LongestInlineMap = 9;

    public static string Write(object? value)
    {
        var text = new StringBuilder();
        Append(text, value, 0);
        return text.Append('\n').ToString();
    }

    private static void Append(StringBuilder text, object? value, int depth)
    {
        switch (value)
        {
            case JsonMap map:
                AppendAll(text, "{}", [.. map.Keys], [.. map.Values], depth);
                break;
            case Interval range:
                Append(text, range.IsFixed ? range.Lower : new[] { range.Lower, range.Upper }, depth);
                break;
            case IEnumerable items and not string:
                AppendAll(text, "[]", null, [.. items.Cast<object?>()], depth);
                break;
            default:
                text.Append(Scalar(value));
                break;
        }
    }

    private static void AppendAll(StringBuilder text, string brackets, string[]? keys, object?[] values, int depth)
    {
        var inline = values.All(value => value is string or not (IEnumerable or Interval))
            && (keys is null || keys.Length == 0 || (depth > 1 && keys.Length <= LongestInlineMap));
        text.Append(brackets[0]);
        for (var index = 0; index < values.Length; index++)
        {
            text.Append(index == 0 ? "" : inline ? ", " : ",");
            if (!inline)
                text.Append('\n').Append(' ', 2 * depth + 2);
            if (keys is not null)
                text.Append(Scalar(keys[index])).Append(": ");
            Append(text, values[index], depth + 1);
        }

        if (!inline)
            text.Append('\n').Append(' ', 2 * depth);
        text.Append(brackets[1]);
    }

    private static string? Scalar(object? value) => value switch
    {
        null => "null",
        double number when !double.IsFinite(number) => "null",
        bool flag => flag ? "true" : "false",

        // The trip through UTF-8 mends half of a surrogate pair, which JSON cannot hold.
        string word =>
            $"\"{JsonEncodedText.Encode(Encoding.UTF8.GetBytes(word), JavaScriptEncoder.UnsafeRelaxedJsonEscaping)}\"",
        _ => Convert.ToString(value, CultureInfo.InvariantCulture),
    };
}
