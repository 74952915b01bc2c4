namespace Atoll.Evolution.Settings;

/// <summary>The wording that messages to the user share.</summary>
internal static class MessageText
{
    private const int LongestQuote = 60;
    private const int LongestList = 24;

    public static string Quote(string text) => $"'{Shorten(text)}'";

    public static string Shorten(string text) => text.Length <= LongestQuote ? text : text[..LongestQuote] + "...";

    public static string Count(long count, string noun) => count == 1 ? $"1 {noun}" : $"{count:N0} {noun}s";

    public static string List(IEnumerable<string> items)
    {
        var all = items.ToList();
        return string.Join(", ", all.Take(LongestList))
            + (all.Count > LongestList ? $" and {all.Count - LongestList} more" : "");
    }

    /// <summary>As in "a, b and c".</summary>
    public static string JoinWithAnd(IReadOnlyList<string> items) =>
        items.Count < 2 ? string.Concat(items) : $"{string.Join(", ", items.SkipLast(1))} and {items[^1]}";

    /// <summary>Such as "unknown key 'sead'. Did you mean 'seed'? Allowed: seed, islands."</summary>
    public static string Unknown(string what, string found, IReadOnlyCollection<string> known) =>
        $"unknown {what} {Quote(found)}.{Suggest(found, known)} Allowed: {List(known)}.";

    /// <summary>A question with a space before it, or nothing if no word is near.</summary>
    public static string Suggest(string found, IEnumerable<string> known) =>
        Nearest(found, known) is { } nearest ? $" Did you mean '{nearest}'?" : "";

    public static string? Nearest(string found, IEnumerable<string> known)
    {
        if (found.Length > LongestQuote)
            return null;
        var most = Math.Clamp(found.Length / 3, 1, 3);
        return known
            .Select(word => (Word: word, EditDistance: EditDistance(found.ToLowerInvariant(), word.ToLowerInvariant())))
            .Where(pair => pair.EditDistance <= most && pair.EditDistance < found.Length)
            .OrderBy(pair => pair.EditDistance)
            .Select(pair => pair.Word)
            .FirstOrDefault();
    }

    public static bool? ParseFlag(string text) => text.Trim().ToLowerInvariant() switch
    {
        "true" or "yes" or "on" or "1" => true,
        "false" or "no" or "off" or "0" => false,
        _ => null,
    };

    /// <summary>The fewest letters to add, drop, change or swap with a neighbour.</summary>
    private static int EditDistance(string first, string second)
    {
        var cost = new int[first.Length + 1, second.Length + 1];
        for (var i = 0; i <= first.Length; i++)
        {
            for (var j = 0; j <= second.Length; j++)
            {
                if (i == 0 || j == 0)
                {
                    cost[i, j] = i + j;
                    continue;
                }

                var changed = cost[i - 1, j - 1] + (first[i - 1] == second[j - 1] ? 0 : 1);
                cost[i, j] = Math.Min(changed, Math.Min(cost[i - 1, j], cost[i, j - 1]) + 1);
                if (i > 1 && j > 1 && first[i - 1] == second[j - 2] && first[i - 2] == second[j - 1])
                    cost[i, j] = Math.Min(cost[i, j], cost[i - 2, j - 2] + 1);
            }
        }

        return cost[first.Length, second.Length];
    }
}
