using Atoll.Evolution.Settings;
using Atoll.Jobs.Diagnostics;
using Atoll.Jobs.Files;

namespace Atoll.Jobs.Documents;

/// <summary>The limits and rules that hold for a document in either syntax.</summary>
internal sealed class DocumentValidator
{
    public long Values { get; private set; }

    /// <summary>Call before building a node, or with the size of what an alias stands for.</summary>
    public void CheckLimits(InputLocation location, int depth, long values = 1)
    {
        if (depth > InputLimits.Nesting)
            throw location.Refuse(
                $"lists and maps are nested more than {InputLimits.Nesting} deep, the most that is allowed.");
        if ((Values += values) > InputLimits.Values)
            throw location.Refuse(
                $"there are more than {InputLimits.Values:N0} values, counting aliases in full; no more are allowed.");
    }

    /// <summary>Under these keys stand the names of a user's own problem, where d and D are two.</summary>
    public static StringComparer ComparerUnder(string? key) =>
        key?.ToLowerInvariant() is "variables" or "let" or "design" or "figures"
            ? StringComparer.Ordinal
            : StringComparer.OrdinalIgnoreCase;

    /// <param name="key">The one that it stands under, if any.</param>
    public static MapNode Map(InputLocation location, List<MapEntry> entries, string? key)
    {
        var seen = new Dictionary<string, MapEntry>(ComparerUnder(key));
        foreach (var entry in entries)
        {
            if (!seen.TryAdd(entry.Key, entry))
                throw RepeatedKey(entry, seen[entry.Key]);
        }

        return new(location, entries);
    }

    public static Exception RepeatedKey(MapEntry again, MapEntry first) => again.Location.Refuse(
        $"the key {MessageText.Quote(again.Key)} is given again after line {first.Location.Line}, "
        + "but may be given only once.",
        again.Key);
}
