namespace Atoll.Reports.Reviews;

internal static class Prose
{
    /// <summary>As in "a, b and c".</summary>
    public static string List(List<string> items) =>
        items.Count < 2 ? string.Concat(items) : $"{string.Join(", ", items[..^1])} and {items[^1]}";
}
