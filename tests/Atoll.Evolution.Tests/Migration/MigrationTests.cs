using Atoll.Evolution.Algorithms;
using Atoll.Evolution.Migration;
using Atoll.Evolution.Plans;
using Atoll.Evolution.Problems;
using Atoll.Evolution.Runs;
using Atoll.Evolution.Settings;

namespace Atoll.Evolution.Tests.Migration;

public class MigrationTests
{
    [Theory]
    [InlineData("ring", 12, 11, new[] { 0 })]
    [InlineData("two-way-ring", 12, 0, new[] { 1, 11 })]
    [InlineData("two-way-ring", 2, 0, new[] { 1 })]
    [InlineData("torus", 12, 0, new[] { 1, 2, 3, 9 })]
    [InlineData("torus", 7, 3, new[] { 2, 4 })]
    [InlineData("full", 4, 2, new[] { 0, 1, 3 })]
    [InlineData("none", 4, 2, new int[0])]
    [InlineData("ring", 1, 0, new int[0])]
    public void ATopologyNamesItsDestinations(string name, int islands, int island, int[] expected) =>
        Assert.Equal(expected, new Topology(name, islands).Destinations(island));

    [Fact]
    public void SourcesAreExactlyThoseThatSend()
    {
        var sizes = Enumerable.Range(1, 20);
        foreach (var (name, count) in from name in Topology.Names from count in sizes select (name, count))
        {
            var topology = new Topology(name, count);
            var islands = Enumerable.Range(0, count).ToList();
            Assert.All(islands, island =>
                Assert.Equal(
                    islands.Where(other => topology.Destinations(other).Contains(island)), topology.Sources(island)));
        }
    }

    [Fact]
    public void TheBestLeaveAndAKnownOptimumCountsAmongThem()
    {
        var (context, ranks) = Populated();
        Candidate optimum = new([1, 1, 1, 1], new(0, 0));

        var migrants = new MigrationPolicy(SettingValues.Empty.With(MigrationPolicy.Count, 3))
            .Select(context, [optimum]);

        Assert.Equal([optimum.Rank, .. ranks.Order().Take(2)], migrants.Select(migrant => migrant.Rank));
    }

    [Fact]
    public void ATournamentSendsBetterMembersThanChance()
    {
        var (context, _) = Populated();
        double Mean(string selection) => Enumerable.Range(0, 100)
            .SelectMany(_ => new MigrationPolicy(
                    SettingValues.Empty.With(MigrationPolicy.Count, 8).With(MigrationPolicy.Selection, selection))
                .Select(context, []))
            .Average(migrant => migrant.Rank.Objective);

        Assert.True(Mean("tournament") < 0.9 * Mean("random"));
    }

    [Fact]
    public void AMigrantReplacesTheWorstOnceAndOnlyIfItIsBetter()
    {
        var (context, ranks) = Populated();
        var policy = new MigrationPolicy(SettingValues.Empty);
        Candidate good = new([1, 1, 1, 2], new(1, 0)), poor = new([5, 5, 5, 5], new(64, 0));

        Assert.Null(policy.Admit(context, poor));
        Assert.Equal(Array.IndexOf(ranks, ranks.Max()), policy.Admit(context, good));
        Assert.Null(policy.Admit(context, good));
    }

    [Theory]
    [InlineData("ring", 2, 2, false)]
    [InlineData("ring", 2, 3, true)]
    [InlineData("ring", 1, 2, true)]
    [InlineData("none", 1, 5, false)]
    public void MigrantsArriveAfterTheLag(string topology, int lag, int epochs, bool arrived)
    {
        var outcome = PlainLoop.Run(new TestProblem("rosenbrock", 30).Plan(
            (SearchSettings.TopologySetting, topology), (SearchSettings.LagSetting, lag),
            (SearchSettings.IntervalSetting, 64), (StoppingRule.EpochsSetting, epochs)));

        Assert.Equal(arrived, outcome.Stages[0].Standings.Any(standing => standing.MigrantsAccepted > 0));
    }

    private static (AlgorithmContext Context, Rank[] Ranks) Populated()
    {
        var problem = new TestProblem("sphere");
        var context = new AlgorithmContext(problem, problem.Box, 20, 3, long.MaxValue);
        context.Populate(problem.Box, guess: false);
        return (context, [.. Enumerable.Range(0, 20).Select(member => context.Population.RankOf(member))]);
    }
}
