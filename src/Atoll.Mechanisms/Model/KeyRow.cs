namespace Atoll.Mechanisms.Model;

/// <summary>A row of a long table of targets that stands in for those around it.</summary>
/// <param name="Share">How many times its own weight it counts, so that it carries theirs too.</param>
internal readonly record struct KeyRow(int Row, double Share)
{
    /// <summary>Of rows that give the same columns, however few they are beside the others.</summary>
    private const int FewestOfKind = 4;

    /// <summary>
    /// About so many, in the table's order. Rows stand in only for those that give the same columns, so a short dwell
    /// or a lone angle is never lost.
    /// </summary>
    /// <param name="required">Rows that are wanted whatever they weigh; the first and the last always are.</param>
    public static KeyRow[] Of(IReadOnlyList<Target> targets, int count, params int[] required)
    {
        SortedDictionary<int, double> shares = [];
        foreach (var row in (int[])[0, targets.Count - 1, .. required])
            shares[row] = 0;
        var weighted = Enumerable.Range(0, targets.Count).Where(row => targets[row].Weight > 0);
        foreach (int[] rows in weighted.GroupBy(row => KindOf(targets[row])).Select(kind => kind.ToArray()))
        {
            var keys = Spaced(targets, rows, Math.Max(FewestOfKind, (int)((long)count * rows.Length / targets.Count)));
            var weights = new double[keys.Count];
            for (int index = 0, key = 0; index < rows.Length; index++)
            {
                key += key + 1 < keys.Count && keys[key + 1] - rows[index] < rows[index] - keys[key] ? 1 : 0;
                weights[key] += targets[rows[index]].Weight;
            }

            for (var key = 0; key < keys.Count; key++)
                shares[keys[key]] = weights[key] / targets[keys[key]].Weight;
        }

        return [.. shares.Select(pair => new KeyRow(pair.Key, pair.Value))];
    }

    public Target In(IReadOnlyList<Target> targets) => targets[Row] with { Weight = Share * targets[Row].Weight };

    private static int KindOf(Target target) => (target.X is null ? 0 : 1) | (target.Y is null ? 0 : 2)
        | (target.Crank is null ? 0 : 4) | (target.Coupler is null ? 0 : 8) | (target.Output is null ? 0 : 16)
        | (target.Dwell ? 32 : 0);

    /// <summary>
    /// Evenly by count, distance and weight together, so that no dense, sparse or heavy stretch goes unseen.
    /// </summary>
    private static List<int> Spaced(IReadOnlyList<Target> targets, int[] rows, int count)
    {
        double[] distances = new double[rows.Length], weights = new double[rows.Length];
        for (var index = 1; index < rows.Length; index++)
        {
            Target from = targets[rows[index - 1]], to = targets[rows[index]];
            double across = to.X - from.X ?? 0, up = to.Y - from.Y ?? 0, high = to.Z - from.Z ?? 0;
            distances[index] = distances[index - 1] + Math.Sqrt(across * across + up * up + high * high);
            weights[index] = weights[index - 1] + to.Weight;
        }

        int Stretch(int index)
        {
            var byCount = (double)index / (rows.Length - 1);
            var byDistance = distances[^1] > 0 ? distances[index] / distances[^1] : byCount;
            return (int)((byCount + byDistance + weights[index] / weights[^1]) / 3 * (count - 1));
        }

        return [.. rows.Where((_, index) =>
            rows.Length <= count || index == 0 || index == rows.Length - 1 || Stretch(index) > Stretch(index - 1))];
    }
}
