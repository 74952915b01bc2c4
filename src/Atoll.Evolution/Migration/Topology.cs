namespace Atoll.Evolution.Migration;

/// <summary>Which islands send migrants to which. Lists are in rising order and never hold the island itself.</summary>
internal sealed class Topology(string name, int islands)
{
    private int[]? counts;

    public static IReadOnlyList<string> Names { get; } = ["ring", "two-way-ring", "torus", "full", "none"];

    public IReadOnlyList<int> Destinations(int island) => Neighbours(island, 1);

    public int CountOfDestinations(int island) => (counts ??= CountAll())[island];

    public IReadOnlyList<int> Sources(int island) => Neighbours(island, -1);

    private int[] CountAll() =>
        [.. Enumerable.Range(0, islands).Select(island => name == "full" ? islands - 1 : Destinations(island).Count)];

    private int[] Neighbours(int island, int direction)
    {
        IEnumerable<int> neighbours = name switch
        {
            "ring" => [(island + islands + direction) % islands],
            "two-way-ring" => [(island + 1) % islands, (island + islands - 1) % islands],
            "torus" => OnTorus(island),
            "full" => Enumerable.Range(0, islands),
            _ => [],
        };
        return [.. new SortedSet<int>(neighbours).Where(other => other != island)];
    }

    /// <summary>The grid is as near to square as the count allows; a prime count gives a two-way ring.</summary>
    private int[] OnTorus(int island)
    {
        var width = (int)Math.Sqrt(islands);
        while (islands % width != 0)
            width--;
        var rowStart = island - island % width;
        return
        [
            rowStart + (island + 1) % width,
            rowStart + (island + width - 1) % width,
            (island + width) % islands,
            (island + islands - width) % islands,
        ];
    }
}
