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

    public JsonMap AddUnlessNull(string key, object? value)
    {
        if (value is not null)
            Add(key, value);
        return this;
    }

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

    /// <summary>Writes a value on another thread. What this returns stands for it, at that depth of another.</summary>
    public static object WriteAside(Func<object?> value, int depth) => Task.Run(() =>
    {
        var text = new StringBuilder();
        Append(text, value(), depth);
        return text;
    });

    private static void Append(StringBuilder text, object? value, int depth)
    {
        switch (value)
        {
            case double number when double.IsFinite(number):
                text.Append(CultureInfo.InvariantCulture, $"{number}");
                break;
            case null or double:
                text.Append("null");
                break;
            case bool flag:
                text.Append(flag ? "true" : "false");
                break;
            case string word:
                AppendQuoted(text, word);
                break;
            case JsonMap map:
                var isShort = map.Count == 0 || (depth > 1 && map.Count <= LongestInlineMap);
                AppendAll(text, "{}", map.Keys, map.Values, isShort, depth);
                break;
            case Task<StringBuilder> written:
                text.Append(written.GetAwaiter().GetResult());
                break;
            case Interval range:
                Append(text, range.IsFixed ? range.Lower : new[] { range.Lower, range.Upper }, depth);
                break;
            case IEnumerable items:
                AppendAll(text, "[]", null, items.Cast<object?>(), mayBeInline: true, depth);
                break;
            default:
                text.Append(Convert.ToString(value, CultureInfo.InvariantCulture));
                break;
        }
    }

    /// <summary>A long list of maps is never held whole: each is made as it is written.</summary>
    private static void AppendAll(
        StringBuilder text, string brackets, IReadOnlyList<string>? keys, IEnumerable<object?> values, bool mayBeInline,
        int depth)
    {
        var inline = mayBeInline && values.All(value => value is string or not (IEnumerable or Interval or Task));
        var index = 0;
        text.Append(brackets[0]);
        foreach (var value in values)
        {
            text.Append(index == 0 ? "" : inline ? ", " : ",");
            if (!inline)
                text.Append('\n').Append(' ', 2 * depth + 2);
            if (keys is not null)
                AppendQuoted(text, keys[index]).Append(": ");
            Append(text, value, depth + 1);
            index++;
        }

        if (!inline)
            text.Append('\n').Append(' ', 2 * depth);
        text.Append(brackets[1]);
    }

    /// <summary>The trip through UTF-8 mends half of a surrogate pair, which JSON cannot hold.</summary>
    private static StringBuilder AppendQuoted(StringBuilder text, string word)
    {
        var isPlain = !word.AsSpan().ContainsAnyExceptInRange(' ', '~') && !word.AsSpan().ContainsAny('"', '\\');
        return text.Append('"').Append(isPlain
            ? word
            : JsonEncodedText.Encode(Encoding.UTF8.GetBytes(word), JavaScriptEncoder.UnsafeRelaxedJsonEscaping).Value)
            .Append('"');
    }
}
