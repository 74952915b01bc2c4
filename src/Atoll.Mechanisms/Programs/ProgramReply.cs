using System.Text.Json;
using System.Text.RegularExpressions;
using Atoll.Evolution.Outputs;
using Atoll.Evolution.Settings;

namespace Atoll.Mechanisms.Programs;

/// <summary>A program's line for one point.</summary>
/// <param name="Failure">Why the point failed, in which case there are no numbers; or null.</param>
internal sealed partial record ProgramReply(double[] Objectives, double[] Constraints, string? Failure = null)
{
    private static readonly string[] Keys = ["objective", "objectives", "constraints", "failed", "error"];

    /// <exception cref="FormatException">It is no answer. The message says why.</exception>
    public static ProgramReply Read(string line, int objectives)
    {
        using var document = Parse(line);
        Dictionary<string, JsonElement> given = [];
        foreach (var member in document.RootElement.EnumerateObject())
        {
            // Other keys are the program's own business, but a constraint must not be lost to a slip.
            var meant = member.Name.EndsWith("equalities", StringComparison.Ordinal) ? "constraints"
                : MessageText.Nearest(member.Name, Keys[..3]);
            if (!Keys.Contains(member.Name) && meant is not null)
                throw new FormatException($"the key {MessageText.Quote(member.Name)} must be '{meant}'");
            given[member.Name] = member.Value;
        }

        foreach (var key in Keys[3..])
        {
            // A number under 'error' is more likely a measure than a fault.
            if (given.TryGetValue(key, out var reason) && (key == "failed" || reason.ValueKind == JsonValueKind.String)
                && reason.GetRawText() is not ("null" or "false" or "0" or "\"\""))
            {
                return new([], [], reason.ToString());
            }
        }

        if (!given.TryGetValue("objective", out var stated) && !given.TryGetValue("objectives", out stated))
            throw new FormatException("it has no 'objective'");
        var values = NumbersIn(stated, "objective");
        var limits = given.GetValueOrDefault("constraints") is { ValueKind: not JsonValueKind.Undefined } list
            && list.ValueKind != JsonValueKind.Null ? NumbersIn(list, "constraints") : [];
        if (!values.Concat(limits).All(double.IsFinite))
            return new([], [], "a value is null or not finite");
        if (values.Length != objectives)
            throw new FormatException($"its objectives number {values.Length}, and the job's {objectives}");
        return limits.Length <= SlowProblem.MostConstraints
            ? new(values, limits)
            : throw new FormatException($"it has more than {SlowProblem.MostConstraints} constraints");
    }

    private static JsonDocument Parse(string line)
    {
        try
        {
            return JsonDocument.Parse(line.StartsWith('{') ? NotFinite().Replace(line, "$1null") : "");
        }
        catch (JsonException)
        {
            throw new FormatException(
                """it must be one line of JSON, such as {"objective": 0.25}, and anything else go to standard error""");
        }
    }

    private static double[] NumbersIn(JsonElement value, string key) =>
    [
        .. (value.ValueKind == JsonValueKind.Array ? [.. value.EnumerateArray()] : (JsonElement[])[value])
            .Select(item => item.ValueKind switch
            {
                JsonValueKind.Number => item.TryGetDouble(out var number) ? number : double.NaN,
                JsonValueKind.Null => double.NaN,
                _ => throw new FormatException($"'{key}' must be a number or a list of numbers"),
            }),
    ];

    /// <summary>As Python and C print them, though JSON has no such numbers.</summary>
    [GeneratedRegex(@"([:,\[] ?)-?(?:nan|infinity|inf)(?= ?[,\]}])", RegexOptions.IgnoreCase)]
    private static partial Regex NotFinite();
}
