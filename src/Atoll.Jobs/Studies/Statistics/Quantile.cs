namespace Atoll.Jobs.Studies.Statistics;

internal static class Quantile
{
    /// <summary>Interpolates linearly, as NumPy does by default. Next to an infinite value it is infinite.</summary>
    /// <param name="sorted">Rising, not empty, and with no infinity but the positive one.</param>
    public static double Of(IReadOnlyList<double> sorted, double share)
    {
        var place = share * (sorted.Count - 1);
        double below = sorted[(int)Math.Floor(place)], above = sorted[(int)Math.Ceiling(place)];
        return below == above ? below : below + (above - below) * (place - Math.Floor(place));
    }
}
