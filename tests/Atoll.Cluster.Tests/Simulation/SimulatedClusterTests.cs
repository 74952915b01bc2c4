using Atoll.Cluster.Protocol;

namespace Atoll.Cluster.Tests.Simulation;

/// <summary>A share of the schedules of <c>scripts/benchmark.sh simulation</c>, which also replays one.</summary>
public sealed class SimulatedClusterTests
{
    private const int Seeds = 56;

    [Fact]
    public async Task Without_faults_nothing_is_rolled_back_and_reports_come_from_groups()
    {
        var simulation = await FaultSimulation.RunAsync(seed: 2, faults: new(seed: 1));

        var counts = simulation.Cluster.Counts;
        Assert.Null(simulation.Fault);
        Assert.DoesNotContain("rollbacks", counts);
        Assert.DoesNotContain("nodes put out", counts);
        Assert.True(counts["checkpoints"] > 1);
        Assert.True(counts[nameof(GroupReports)] > 3 * counts.GetValueOrDefault(nameof(EpochReports)));
    }

    [Fact]
    public async Task No_fault_changes_the_answer_or_lets_two_clusters_write()
    {
        Dictionary<string, long> totals = [];
        for (var seed = 0; seed < Seeds; seed++)
        {
            var simulation = await FaultSimulation.RunAsync(seed);

            Assert.True(simulation.Fault is null, $"Seed {seed}: {simulation.Fault}");
            foreach (var (what, count) in simulation.Cluster.Counts)
                totals[what] = totals.GetValueOrDefault(what) + count;
        }

        Assert.All(
            ["rollbacks", "failed checkpoints", "fenced writes", "nodes put out", "CheckpointLoaded", "IslandMoving"],
            what => Assert.InRange(totals.GetValueOrDefault(what), 10, long.MaxValue));
    }

    [Theory]
    [InlineData(PlantedBug.AcknowledgesBeforeStoring, "checkpoint")]
    [InlineData(PlantedBug.DownsWithoutEvicting, "Two clusters wrote")]
    [InlineData(PlantedBug.TakesRepeatForNews, "another answer")]
    public async Task A_planted_bug_is_caught(PlantedBug bug, string words)
    {
        string? fault = null;
        for (var seed = 0; seed < Seeds && fault is null; seed++)
            fault = (await FaultSimulation.RunAsync(seed, bug)).Fault;

        Assert.Contains(words, fault);
    }

    [Fact]
    public async Task A_seed_replays_step_for_step()
    {
        int[] seeds = [4, 5, 6, 7];

        var runs = await Task.WhenAll(seeds.Concat(seeds).Select(seed => FaultSimulation.RunAsync(seed)));

        var traces = Array.ConvertAll(runs, run => run.Cluster.TraceHash);
        Assert.Equal(traces[..4], traces[4..]);
        Assert.Distinct(traces[..4]);
    }
}
