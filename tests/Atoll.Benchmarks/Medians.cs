using Atoll.Jobs.Studies.Statistics;

namespace Atoll.Benchmarks;

internal static class Medians
{
    public static double Median(this IEnumerable<double> values) => Quantile.Of([.. values.Order()], 0.5);

    public static double Median<T>(this IEnumerable<T> items, Func<T, double> value) => items.Select(value).Median();
}
