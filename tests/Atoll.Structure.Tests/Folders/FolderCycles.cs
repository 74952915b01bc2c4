using Atoll.Structure.Tests.Sources;

namespace Atoll.Structure.Tests.Folders;

internal static class FolderCycles
{
    /// <summary>
    /// Describes the shortest cycle through each folder that lies on one, with an example of each use.
    /// </summary>
    public static IReadOnlyList<string> In(SourceProject project)
    {
        var usesBy = FolderUses.In(project).ToLookup(use => use.From);
        return
        [
            .. usesBy.Select(uses => ShortestCycle(uses.Key, usesBy))
                .OfType<FolderUse[]>()
                .DistinctBy(cycle => string.Join(' ', cycle.Select(use => use.From).Order(StringComparer.Ordinal)))
                .Select(Describe),
        ];
    }

    private static FolderUse[]? ShortestCycle(string start, ILookup<string, FolderUse> usesBy)
    {
        var chains = new Queue<FolderUse[]>(usesBy[start].Select(use => new[] { use }));
        HashSet<string> reached = [];
        while (chains.TryDequeue(out var chain))
        {
            var end = chain[^1].To;
            if (end == start)
                return chain;
            foreach (var use in reached.Add(end) ? usesBy[end] : [])
                chains.Enqueue([.. chain, use]);
        }

        return null;
    }

    private static string Describe(FolderUse[] cycle) =>
        string.Join(" -> ", cycle.Select(use => use.From).Append(cycle[0].From))
        + string.Concat(cycle.Select(use => $"\n    {use.Example}"));
}
