namespace Atoll.Numerics.Tests;

public class SortingNetworkTests
{
    [Fact]
    public void EveryLaneIsSortedByItselfAtAnyLength()
    {
        var random = new RandomStream(4);
        foreach (var length in Enumerable.Range(0, 70).Append(1000))
        {
            var values = new Lanes[length];
            random.Fill(values);
            var before = values.ToArray();
            new SortingNetwork(length).Sort(values);
            for (var lane = 0; lane < Lanes.Count; lane++)
                Assert.Equal(before.Select(each => each[lane]).Order(), values.Select(each => each[lane]));
        }
    }
}
