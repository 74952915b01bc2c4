using Atoll.Jobs.Files;

namespace Atoll.Jobs.Documents;

/// <summary>The limits and rules that hold for a document in either syntax.</summary>
internal sealed class TreeBuilder
{
    public long Values { get; private set; }

    /// <summary>Call before building a node, or with the size of what an alias stands for.</summary>
    public void Admit(Origin origin, int depth, long values = 1)
    {
        if (depth > Limits.Nesting)
            throw origin.Refuse(
                $"lists and maps are nested more than {Limits.Nesting} deep, the most that is allowed.");
        if ((Values += values) > Limits.Values)
            throw origin.Refuse(
                $"there are more than {Limits.Values:N0} values, counting aliases in full; no more are allowed.");
    }

    public static MapNode Map(Origin origin, List<Entry> entries)
    {
        var seen = new Dictionary<string, Entry>(StringComparer.OrdinalIgnoreCase);
        foreach (var entry in entries)
        {
            if (!seen.TryAdd(entry.Key, entry))
                throw Repeated(entry, seen[entry.Key]);
        }

        return new(origin, entries);
    }

    public static Exception Repeated(Entry again, Entry first) => again.Origin.Refuse(
        $"the key {Words.Quote(again.Key)} is given again after line {first.Origin.Line}, but may be given only once.",
        again.Key);
}
