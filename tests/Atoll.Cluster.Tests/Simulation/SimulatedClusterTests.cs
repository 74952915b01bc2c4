using Atoll.Cluster.Protocol;
using Atoll.Cluster.StateMachines;
using Atoll.Cluster.Tests.Support;
using Atoll.Evolution.Plans;
using Atoll.Evolution.Runs;

namespace Atoll.Cluster.Tests.Simulation;

/// <summary>The whole protocol with no actor system, against the plain loop.</summary>
public sealed class SimulatedClusterTests
{
    private const int Seeds = 40;

    [Fact]
    public void Without_faults_nothing_is_rolled_back_or_asked_for_again()
    {
        var plan = Searches.Small(100).Plan;
        var cluster = new SimulatedCluster(plan, new(seed: 1));

        Assert.Equal(PlainLoop.Run(plan).Bits(), cluster.Run()?.Outcome?.Bits());
        Assert.Equal(0, cluster.Observer["rollbacks"]);
        Assert.True(cluster.Observer["checkpoints"] > 1);
        Assert.DoesNotContain(cluster.Trace, step => step.Input == typeof(ResendMigrants));
    }

    [Theory]
    [InlineData("ring", 2)]
    [InlineData("ring", 1)]
    [InlineData("two-way-ring", 5)]
    [InlineData("full", 2)]
    [InlineData("none", 2)]
    public void No_fault_changes_the_answer(string topology, int lag) =>
        AssertPlainLoopsAnswer(Searches.Small(150, ("topology", topology), ("migration.lag", lag)).Plan);

    [Fact]
    public void No_fault_changes_the_answer_of_a_run_in_stages() => AssertPlainLoopsAnswer(Searches.Staged(36_000));

    [Fact]
    public void A_seed_replays_step_for_step()
    {
        var traces = new[] { 7, 7, 8 }.Select(seed =>
        {
            var cluster = new SimulatedCluster(Searches.Small(60).Plan, EveryFault(seed));
            cluster.Run();
            return cluster.Trace;
        }).ToList();

        Assert.Equal(traces[0], traces[1]);
        Assert.NotEqual(traces[0], traces[2]);
    }

    private static FaultSchedule EveryFault(int seed) =>
        new(seed) { Lost = 0.03, Repeated = 0.1, Late = 0.03, StorageFails = 0.03, Failovers = 12 };

    private static void AssertPlainLoopsAnswer(SearchPlan plan)
    {
        var expected = PlainLoop.Run(plan).Bits();
        var (rollbacks, checkpointsRead) = (0L, 0);
        for (var seed = 0; seed < Seeds; seed++)
        {
            var cluster = new SimulatedCluster(plan, EveryFault(seed));

            var ending = cluster.Run();

            Assert.True(ending is { Failure: null }, $"Seed {seed}: {ending?.Failure?.ToString() ?? "no end"}");
            Assert.True(expected == ending?.Outcome?.Bits(), $"Seed {seed} gave another answer.");

            // Beginning again would give the same answer, but means that a checkpoint was counted and not stored.
            var beganAgain = cluster.Log.Exists(entry => entry.Template.Contains("begins again"));
            Assert.False(beganAgain, $"Seed {seed} began again.");
            rollbacks += cluster.Observer["rollbacks"];
            checkpointsRead += cluster.Trace.Count(
                step => step.Input == typeof(CheckpointLoaded) && step.Receiver == "0");
        }

        Assert.True(rollbacks > Seeds && checkpointsRead > Seeds, $"{rollbacks} rollbacks, {checkpointsRead} reads");
    }
}
