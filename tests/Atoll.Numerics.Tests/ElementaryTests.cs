namespace Atoll.Numerics.Tests;

public class ElementaryTests
{
    private static readonly double[] Samples =
    [
        0, 1e-300, -1e-9, Math.PI, -Math.PI / 2,
        .. Enumerable.Range(0, 20_000).Select(index => (index - 10_000) * 0.003791),
    ];

    [Fact]
    public void SineAndCosineAreGoodToTheLastFewBits()
    {
        foreach (var angle in Samples.Concat([1e6 + 0.1, -123456.789]))
        {
            var (sin, cos) = Real.SinCos(angle);
            Assert.Equal(Math.Sin(angle), sin.Value, 5e-16);
            Assert.Equal(Math.Cos(angle), cos.Value, 5e-16);
        }
    }

    [Fact]
    public void ArcTangentCoversAllQuadrantsAndTheOrigin()
    {
        var points = Samples.Select(angle => (3 * Math.Sin(angle), 0.7 * Math.Cos(angle)));
        foreach (var (y, x) in points.Append((0, 0)).Append((0, -2)))
            Assert.Equal(Math.Atan2(y, x), Real.Atan2(y, x).Value, 1e-15);
    }

    [Fact]
    public void ExponentialAndLogarithmAreGoodOverTheirRange()
    {
        foreach (var power in Samples.Select(sample => sample * 0.018 * 1000).Where(power => Math.Abs(power) < 700))
        {
            Assert.Equal(1, Real.Exp(power).Value / Math.Exp(power), 1e-15);
            Assert.Equal(
                Math.Log(Math.Exp(power)), Real.Log(Math.Exp(power)).Value, 4e-16 * Math.Max(1, Math.Abs(power)));
        }
    }

    [Fact]
    public void EveryNumberTypeGivesTheSameBits()
    {
        foreach (var sample in Samples)
        {
            var expected = Formula<Real>(sample).Value;
            Assert.Equal(expected, Formula<Lanes>(sample)[5]);
            Assert.Equal(expected, Formula<NativeLanes>(sample)[NativeLanes.Count - 1]);
            Assert.Equal(expected, Formula<Gradient>(sample).Value);
            Assert.Equal(expected, Formula<Dual<Real>>(sample).Value.Value);
        }
    }

    [Theory]
    [InlineData(double.NaN, 1.0)]
    [InlineData(1.0, double.NaN)]
    [InlineData(0.0, -0.0)]
    public void MinimumAndMaximumGiveTheRightOperandWhenUndecided(double left, double right)
    {
        double[] results =
        [
            Real.Min(left, right).Value, Real.Max(left, right).Value,
            Lanes.Min(left, right)[0], Lanes.Max(left, right)[7],
            NativeLanes.Min(left, right)[0], NativeLanes.Max(left, right)[0],
        ];
        Assert.All(
            results,
            result => Assert.Equal(BitConverter.DoubleToInt64Bits(right), BitConverter.DoubleToInt64Bits(result)));
    }

    [Theory]
    [InlineData(0.3)]
    [InlineData(-2.2)]
    [InlineData(4.1)]
    public void DualNumbersGiveTheFirstAndSecondDerivative(double at)
    {
        const double step = 1e-4;
        double below = Formula<Real>(at - step).Value, above = Formula<Real>(at + step).Value;
        var middle = Formula<Real>(at).Value;
        var nested = Formula(Dual<Dual<Real>>.Variable(Dual<Real>.Variable(at)));
        var gradient = Formula(new Gradient(at, Lanes.Indices));

        Assert.Equal((above - below) / (2 * step), nested.Derivative.Value.Value, 1e-6);
        Assert.Equal((above - 2 * middle + below) / (step * step), nested.Derivative.Derivative.Value, 1e-5);
        Assert.Equal(3 * nested.Derivative.Value.Value, gradient.Slopes[3], 1e-12);
    }

    internal static T Formula<T>(T x) where T : struct, IReal<T>
    {
        var (sin, cos) = T.SinCos(x);
        var root = T.Sqrt(T.MultiplyAdd(x, x, 2));
        return T.Atan2(sin, 0.5 * cos) / root + T.Max(T.Abs(x), 1) * T.Exp(-sin)
            - T.Min(T.Round(x), cos) + T.IfLess(x, 0, x, sin);
    }
}
