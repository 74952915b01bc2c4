using System.Text.Json;

namespace Atoll.Benchmarks.Releases;

/// <summary>The runs that two checkouts made of one case with one seed.</summary>
internal sealed record RunPair(CaseRun Current, CaseRun Other)
{
    /// <summary>Relative to the larger of the two; infinite if only one run has an objective.</summary>
    public double ObjectiveDifference
    {
        get
        {
            var (current, other) = (Current.Objective, Other.Objective);
            var difference = Math.Abs(current - other) / Math.Max(Math.Abs(current), Math.Abs(other));
            return current.Equals(other) ? 0 : double.IsNaN(difference) ? double.PositiveInfinity : difference;
        }
    }

    /// <summary>
    /// The keys, at any depth, that only the other's result has, as paths such as <c>stages[].history</c>.
    /// </summary>
    public IEnumerable<string> MissingKeys =>
        KeysIn(Other.Result, "").Except(KeysIn(Current.Result, "")).Select(path => path.TrimStart('.'));

    /// <summary>Results hold numbers in full, so equal numbers there have equal bits.</summary>
    public bool AgreesOn(string key) => Current.Result.TryGetProperty(key, out var current)
        && JsonElement.DeepEquals(current, Other.Result.GetProperty(key));

    private static IEnumerable<string> KeysIn(JsonElement value, string path) => value.ValueKind switch
    {
        JsonValueKind.Object => value.EnumerateObject()
            .SelectMany(member => KeysIn(member.Value, $"{path}.{member.Name}").Prepend($"{path}.{member.Name}")),
        JsonValueKind.Array => value.EnumerateArray().SelectMany(item => KeysIn(item, $"{path}[]")),
        _ => [],
    };
}
