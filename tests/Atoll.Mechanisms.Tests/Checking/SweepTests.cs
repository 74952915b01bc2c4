using Atoll.Mechanisms.Checking;

namespace Atoll.Mechanisms.Tests.Checking;

public class SweepTests
{
    [Fact]
    public void A_peak_between_samples_beats_a_lower_one_on_a_sample()
    {
        var (at, value) =
            Sweep.Greatest(input => Math.Max(1 - Math.Pow(input - 100, 2), 1.01 - Math.Pow(input - 200.25, 2)), 0, 360);
        Assert.Equal(200.25, at, 1e-5);
        Assert.Equal(1.01, value, 1e-10);
    }

    [Fact]
    public void The_first_crossing_depends_on_the_way_taken()
    {
        static double Hill(double input) => 1.0001 - Math.Pow(input - 200.25, 2);
        Assert.Equal(200.24, Sweep.FirstAt(Hill, 1, 0, 360)!.Value, 1e-9);
        Assert.Equal(200.26, Sweep.FirstAt(Hill, 1, 360, 0)!.Value, 1e-9);
        Assert.Null(Sweep.FirstAt(Hill, 1.1, 0, 360));
        Assert.Equal(90, Sweep.FirstAt(input => Math.Sqrt(90 - input), 100, 0, 360)!.Value, 1e-9);
    }
}
