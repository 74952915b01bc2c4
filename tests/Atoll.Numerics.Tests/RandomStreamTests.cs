namespace Atoll.Numerics.Tests;

public class RandomStreamTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void NumbersAreUniformAndUnrelatedToTheirNeighbours(bool coarse)
    {
        var values = new Lanes[20_001];
        if (coarse)
            new RandomStream(1).FillCoarsely(values);
        else
            new RandomStream(1).Fill(values);

        // Pairs from one lane in a row, and from two lanes side by side, each on a grid of 10 by 10.
        int[] inTime = new int[100], across = new int[100];
        for (var index = 1; index < values.Length; index++)
        {
            for (var lane = 0; lane < Lanes.Count; lane++)
            {
                inTime[(int)(10 * values[index][lane]) * 10 + (int)(10 * values[index - 1][lane])]++;
                across[(int)(10 * values[index][lane]) * 10 + (int)(10 * values[index][(lane + 1) % Lanes.Count])]++;
            }
        }

        // Chi-squared with 99 degrees of freedom lies in this range with chance 0.9998.
        Assert.All(
            [inTime, across], cells => Assert.InRange(cells.Sum(count => Math.Pow(count - 1600, 2) / 1600), 55, 160));
    }

    [Fact]
    public void NormalNumbersHaveUnitVariance()
    {
        var random = new RandomStream(2);
        var values = Enumerable.Range(0, 50_000).Select(index => random.Normal()[index % 8]).ToList();
        Assert.Equal(0, values.Average(), 0.02);
        Assert.Equal(1, values.Average(value => value * value), 0.03);
    }

    [Fact]
    public void ChoicesCoverTheirRangeAndNoMore()
    {
        var random = new RandomStream(3);
        Assert.Equal([0, 1, 2, 3, 4], Enumerable.Range(0, 200).Select(_ => random.Below(5)).Distinct().Order());
    }

    [Fact]
    public void DerivedSeedsAllDiffer()
    {
        var seeds =
            from seed in Enumerable.Range(0, 100)
            from index in Enumerable.Range(0, 100)
            select RandomStream.Derive((ulong)seed, index);
        Assert.Equal(10_000, seeds.Distinct().Count());
    }
}
