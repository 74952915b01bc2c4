using Atoll.Jobs.Studies.Statistics;

namespace Atoll.Jobs.Tests.Studies.Statistics;

public sealed class QuantileTests
{
    private const double Missed = double.PositiveInfinity;

    [Theory]
    [InlineData(2.0, new[] { 1, 2, Missed })]
    [InlineData(2.5, new[] { 1, 2, 3, Missed })]
    [InlineData(Missed, new[] { 1, 2, Missed, Missed })]
    [InlineData(Missed, new[] { 1, Missed, Missed })]
    [InlineData(Missed, new[] { Missed, Missed })]
    public void A_median_is_infinite_only_if_at_least_half_of_the_values_are(double median, double[] sorted) =>
        Assert.Equal(median, Quantile.Of(sorted, 0.5));
}
