namespace Atoll.Jobs.Studies.Statistics;

/// <summary>
/// Holm's step-down correction, which holds the chance of any false finding in a family of tests to the level.
/// </summary>
internal static class HolmCorrection
{
    /// <returns>The adjusted values, in the order given.</returns>
    public static double[] Adjust(IReadOnlyList<double> values)
    {
        var adjusted = new double[values.Count];
        var (left, largest) = (values.Count, 0.0);
        foreach (var (index, p) in values.Index().OrderBy(each => each.Item))
            adjusted[index] = largest = Math.Max(largest, Math.Min(1, left-- * p));
        return adjusted;
    }
}
