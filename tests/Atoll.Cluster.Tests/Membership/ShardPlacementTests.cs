using Atoll.Cluster.Membership;

namespace Atoll.Cluster.Tests.Membership;

public sealed class ShardPlacementTests
{
    [Theory]
    [InlineData(12, new[] { 1, 1 })]
    [InlineData(12, new[] { 2, 2, 2 })]
    [InlineData(16, new[] { 1, 3 })]
    [InlineData(13, new[] { 4, 1, 2 })]
    [InlineData(1024, new[] { 8, 64, 16, 32 })]
    public void Every_run_is_spread_in_proportion_to_threads_with_neighbours_together(int islands, int[] threads)
    {
        for (var run = 1; run <= ShardPlacement.Shards; run++)
        {
            var owners = Enumerable.Range(0, islands).Select(index => OwnerOf(run, index, islands, threads)).ToList();

            Assert.All(threads.Index(), node =>
                Assert.InRange(
                    owners.Count(owner => owner == node.Index) - (double)islands * node.Item / threads.Sum(), -1, 1));
            Assert.Equal(threads.Length, Enumerable.Range(0, islands).Count(
                index => owners[index] != owners[(index + 1) % islands]));
        }
    }

    [Fact]
    public void Runs_of_one_island_do_not_crowd_one_node()
    {
        var owners = Enumerable.Range(1, 40).Select(run => OwnerOf(run, 0, 1, [1, 1, 1, 1]))
            .CountBy(owner => owner).ToList();

        Assert.Equal(4, owners.Count);
        Assert.All(owners, owner => Assert.InRange(owner.Value, 8, 12));
    }

    private static int OwnerOf(int run, int index, int islands, int[] threads) =>
        ShardPlacement.OwnerOf(ShardPlacement.ShardOf(new() { Run = run, Index = index, Count = islands }), threads);
}
