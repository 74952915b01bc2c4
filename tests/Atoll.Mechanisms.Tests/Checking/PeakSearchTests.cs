using Atoll.Mechanisms.Checking;

namespace Atoll.Mechanisms.Tests.Checking;

public class PeakSearchTests
{
    [Fact]
    public void A_smooth_peak_is_found_to_the_last_digits_in_a_few_steps()
    {
        for (var top = -0.034; top < 0.035; top += 0.001)
        {
            double Hill(double input) => 2 + input - top - Math.Exp(input - top);

            var (at, value, steps) = Refine(Hill, -0.07, 0.07, 0);

            Assert.Equal(top, at, 1e-7);
            Assert.Equal(1, value, 1e-14);
            Assert.InRange(steps, 1, 15);
        }
    }

    [Theory]
    [InlineData(1.0)]
    [InlineData(7.0)]
    [InlineData(0.1)]
    public void A_pointed_peak_is_found_too(double fall)
    {
        for (var top = 0.01; top < 1; top += 0.0137)
        {
            double Roof(double input) => Math.Min(input - top, fall * (top - input));

            Assert.Equal(top, Refine(Roof, 1, 0, top + 0.004).At, 2e-6);
        }
    }

    [Fact]
    public void An_end_is_the_peak_only_if_the_quantity_falls_away_from_it()
    {
        Assert.Equal((1, 1, 1), Refine(input => input, 0, 1, 1));
        Assert.Equal(0.999, Refine(input => -Math.Pow(input - 0.999, 2), 0, 1, 1).At, 1e-7);
    }

    private static (double At, double Value, int Steps) Refine(
        Func<double, double> quantity, double one, double other, double best)
    {
        var steps = 0;
        var (at, value) = PeakSearch.Refine(Counted, one, other, best, quantity(best));
        return (at, value, steps);

        double Counted(double input)
        {
            steps++;
            return quantity(input);
        }
    }
}
