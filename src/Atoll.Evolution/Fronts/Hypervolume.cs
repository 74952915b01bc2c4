namespace Atoll.Evolution.Fronts;

/// <summary>The share of the unit square or cube that some places beat, where less is better on every axis.</summary>
internal static class Hypervolume
{
    /// <param name="places">Of two or three coordinates each. What lies outside the unit box counts as on it.</param>
    public static double Of(IEnumerable<double[]> places)
    {
        var sorted = places.Select(place => Array.ConvertAll(place, share => Math.Clamp(share, 0, 1)))
            .OrderBy(place => place[0]).ToList();
        if (sorted is [] or [{ Length: 2 }, ..])
            return Area(sorted);

        var levels = sorted.Select(place => place[2]).Append(1).Distinct().Order().ToList();
        var volume = 0.0;
        for (var level = 1; level < levels.Count; level++)
            volume += (levels[level] - levels[level - 1]) * Area(sorted.FindAll(place => place[2] < levels[level]));
        return volume;
    }

    private static double Area(List<double[]> sorted)
    {
        double area = 0, ceiling = 1;
        foreach (var place in sorted)
        {
            if (place[1] < ceiling)
                (area, ceiling) = (area + (1 - place[0]) * (ceiling - place[1]), place[1]);
        }

        return area;
    }
}
