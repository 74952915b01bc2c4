using Atoll.Cluster.Diagnostics;
using Atoll.Cluster.Hosting;
using Atoll.Cluster.Membership;
using Atoll.Cluster.StateMachines;
using Atoll.Cluster.Tests.Simulation;
using Atoll.Cluster.Tests.Support;
using Atoll.Evolution.Runs;
using static Atoll.Benchmarks.MarkdownTable;

namespace Atoll.Benchmarks.Clusters;

/// <summary>One run on many nodes, from measured costs: on paper, and by simulating the real protocol.</summary>
internal sealed class ScaleModel(SimulatedCosts costs, int nodes) : SearchObserver
{
    public const int ThreadsOnNode = 8, IslandsOnNode = 4 * ThreadsOnNode;

    private static readonly ProtocolTimings Timings = ProtocolTimings.OfCluster(new NodeSettings().CheckpointInterval);

    private readonly double epochsOnNode = ThreadsOnNode / costs.Epochs.Average();
    private int counted;

    public void Print()
    {
        // A group reports and gets orders once in a stride, which is a power of two and so up to twice too often.
        var (rounds, interval) = (epochsOnNode / IslandsOnNode, Timings.CheckpointInterval.TotalSeconds);
        var exchanges = 4 / Timings.ReportInterval.TotalSeconds + 1 / Timings.Tick.TotalSeconds;
        var node = epochsOnNode * costs.Report + (2 * rounds + exchanges) * costs.Message
            + IslandsOnNode * costs.Record / interval;
        var coordinator = nodes * (rounds * costs.Summary + exchanges * costs.Message);
        var requests = nodes / interval + nodes / RenewalPace.Resting.TotalSeconds
            + RenewalPace.Witnesses / RenewalPace.OfWitness.TotalSeconds + 1 / Timings.Tick.TotalSeconds;
        var database = requests * costs.Request + nodes * IslandsOnNode * costs.Record / interval;

        // Islands keep in step, so all go at the pace of the coordinator's node.
        var efficiency = Math.Min(1 - (node + coordinator) / ThreadsOnNode, 1 / Math.Max(coordinator, database));
        var simulated = Simulate();
        PrintTitle($"One run on {nodes} nodes of {ThreadsOnNode} threads and {IslandsOnNode} islands");
        PrintHeadings("Figure", "On paper", "Simulated");
        PrintRow("The coordinator, in cores", $"{coordinator:F2}", $"{simulated.Coordinator:F2}");
        PrintRow("The database, in cores", $"{database:F2}", $"{simulated.Database:F2}");
        PrintRow("Most connections at once", "", $"{simulated.Connections}");
        PrintRow("Efficiency", $"{efficiency:P1}", $"{simulated.Efficiency:P1}");
        Console.WriteLine(
            $"\nFrom {costs.Epochs.Average() * 1e3:F2} ms for an epoch, {costs.Report * 1e6:F2} µs to add a report, "
            + $"{costs.Summary * 1e6:F1} µs to count a summary, {costs.Message * 1e6:F0} µs at each end of a message, "
            + $"{costs.Request * 1e3:F1} ms for a request on a new connection and {costs.Record * 1e3:F2} ms to store "
            + "an island.");
    }

    public override void RunAdvanced(string runId, RunOutcome outcome) => counted = outcome.Epochs;

    /// <summary>Over one checkpoint interval, in which the first one begins. The search itself is a toy.</summary>
    private (double Efficiency, double Coordinator, double Database, int Connections) Simulate()
    {
        var plan = Searches.Small(
            null, ("islands", nodes * IslandsOnNode), ("population", 8), ("migration.interval", 8)).Plan;
        var cluster = new SimulatedCluster(plan, new(seed: 1), costs, nodes) { Timings = Timings, Observer = this };
        var (clock, limit) = (cluster.Clock, TimeSpan.FromMinutes(1));
        for (var machine = 0; machine < nodes; machine++)
            cluster.Start(machine, cluster.Faults.UpTo(5));
        clock.RunUntil(() => cluster.Nodes.Count(node => node.IsReady) == nodes, limit);
        cluster.IsSubmitted = true;
        clock.RunUntil(() => counted > 0, limit);
        var coordinator = cluster.Nodes[0].HomeOfCoordinator!.Coordinator()!;
        (TimeSpan Time, int Epochs, TimeSpan Coordinator, TimeSpan Database) ReadAfter(TimeSpan time)
        {
            var end = clock.Now + time;
            clock.RunUntil(() => clock.Now >= end, limit);
            var before = counted;
            clock.RunUntil(() => counted > before, limit);
            return (clock.Now, counted, coordinator.Mailbox.Busy, cluster.Server.Busy);
        }

        var from = ReadAfter(TimeSpan.FromSeconds(2.5));
        cluster.Server.MostAtOnce = 0;
        var to = ReadAfter(Timings.CheckpointInterval);
        var span = to.Time - from.Time;
        return (
            (to.Epochs - from.Epochs) * IslandsOnNode / (epochsOnNode * span.TotalSeconds),
            (to.Coordinator - from.Coordinator) / span, (to.Database - from.Database) / span,
            cluster.Server.MostAtOnce);
    }
}
