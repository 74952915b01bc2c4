namespace Atoll.Jobs.Studies.Statistics;

/// <summary>Ranks from 1, the least value first. Equal values share the mean of their ranks.</summary>
/// <param name="Ties">Σ (t³ - t) over the groups of t equal values, which every tie correction needs.</param>
internal sealed record Ranking(IReadOnlyList<double> Ranks, double Ties)
{
    /// <param name="values">Infinities are ranked like any other value; NaN is not allowed.</param>
    public static Ranking Of(IReadOnlyList<double> values)
    {
        var ranks = new double[values.Count];
        double ties = 0, below = 0;
        foreach (var group in values.Index().GroupBy(each => each.Item).OrderBy(group => group.Key))
        {
            double size = group.Count();
            foreach (var (index, _) in group)
                ranks[index] = below + (size + 1) / 2;
            ties += size * size * size - size;
            below += size;
        }

        return new(ranks, ties);
    }
}
