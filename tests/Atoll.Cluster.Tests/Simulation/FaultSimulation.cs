using Atoll.Cluster.Diagnostics;
using Atoll.Cluster.Tests.Support;
using Atoll.Evolution.Plans;
using Atoll.Evolution.Runs;

namespace Atoll.Cluster.Tests.Simulation;

/// <summary>One run under the faults of one seed, which also picks the search and the number of machines.</summary>
internal sealed class FaultSimulation : SearchObserver
{
    private static readonly TimeSpan Limit = TimeSpan.FromHours(1);

    private static readonly (SearchPlan Plan, string Answer)[] Cases = Array.ConvertAll(
        [
            Searches.Small(200, ("islands", 6), ("topology", "ring"), ("migration.lag", 2)).Plan,
            Searches.Small(200, ("islands", 5), ("topology", "ring"), ("migration.lag", 1)).Plan,
            Searches.Small(200, ("islands", 8), ("topology", "two-way-ring"), ("migration.lag", 5)).Plan,
            Searches.Small(150, ("islands", 4), ("topology", "full")).Plan,
            Searches.Small(200, ("islands", 9), ("topology", "none")).Plan,
            Searches.Staged(60_000),
            Searches.Staged(48_000, stages: 40),
        ],
        plan => (plan, PlainLoop.Run(plan).Bits()));

    private readonly string answer;
    private int incidents;

    private FaultSimulation(int seed, FaultSchedule faults, PlantedBug bug)
    {
        (var plan, answer) = Cases[seed % Cases.Length];
        var costs = new SimulatedCosts([0.01, 0.05, 0.1, 0.1, 0.2, 0.4]) { IsCrowded = seed % 5 == 0 };
        Cluster = new(plan, faults, costs, machines: 2 + seed % 4) { Bug = bug, Observer = this };
    }

    public SimulatedCluster Cluster { get; }

    /// <summary>Null if the run gave the plain loop's answer, and nothing happened that must not.</summary>
    public string? Fault { get; private set; }

    public static Task<FaultSimulation> RunAsync(int seed, PlantedBug bug = default, FaultSchedule? faults = null) =>
        Task.Run(() => new FaultSimulation(seed, faults ?? FaultSchedule.OfEveryKind(seed), bug).Run());

    public override void RolledBack(string runId) => Cluster.Count("rollbacks");

    public override void CheckpointEnded(string runId, TimeSpan took, bool stored) =>
        Cluster.Count(stored ? "checkpoints" : "failed checkpoints");

    private FaultSimulation Run()
    {
        var (clock, faults) = (Cluster.Clock, Cluster.Faults);
        for (var machine = 0; machine < Cluster.Machines; machine++)
            Cluster.Start(machine, faults.UpTo(1));
        clock.After(TimeSpan.FromSeconds(5), () => Cluster.IsSubmitted = true);
        clock.After(faults.UpTo(15), Strike);
        clock.RunUntil(() => Cluster.Database.Ending is not null || Cluster.Violations.Count > 0, Limit);
        Fault = Cluster.Violations.FirstOrDefault() ?? Cluster.Database.Ending switch
        {
            null => "The run did not end.",
            { Failure: { } failure } => $"The run failed: {failure}",
            { Outcome: var outcome } => outcome!.Bits() == answer ? null : "The run gave another answer.",
        };
        return this;
    }

    private void Strike()
    {
        var faults = Cluster.Faults;
        if (incidents++ == faults.Incidents)
            return;
        Cluster.Clock.After(faults.UpTo(16), Strike);
        if (Cluster.Nodes.Count > 0)
            Cluster.Count(Strike(Cluster.Nodes[faults.Below(Cluster.Nodes.Count)], faults.UpTo(30)));
    }

    /// <returns>What kind of incident it was.</returns>
    private string Strike(SimulatedNode node, TimeSpan time)
    {
        var (faults, database) = (Cluster.Faults, Cluster.Machines);
        switch (faults.Below(12))
        {
            case 0 or 1:
                Cluster.End(node, closesSockets: faults.Happens(0.6));
                return "kills";
            case 2:
                Cluster.Nodes.ToList().ForEach(each => Cluster.End(each));
                return "kills of all";
            case 3 or 4:
                node.Clock.FreezeFor(time / 2);
                return "freezes";
            case 5 or 6:
                node.Clock.Do(node.Leave);
                return "leaves";
            case 7:
                Split(time, bothWays: true);
                return "partitions";
            case 8:
                Split(time, bothWays: false);
                return "one-way partitions";
            case 9:
                Cluster.Cut(node.Machine, faults.Below(Cluster.Machines), time);
                return "cut links";
            case 10:
                Cluster.Cut(node.Machine, database, time);
                return "nodes without the database";
            default:
                for (var machine = 0; machine < database; machine++)
                    Cluster.Cut(machine, database, time);
                return "database outages";
        }
    }

    private void Split(TimeSpan time, bool bothWays)
    {
        var sides = Enumerable.Range(0, Cluster.Machines).ToLookup(_ => Cluster.Faults.Happens(0.5));
        foreach (var (one, other) in sides[true].SelectMany(_ => sides[false], (one, other) => (one, other)))
        {
            Cluster.Cut(one, other, time);
            if (bothWays)
                Cluster.Cut(other, one, time);
        }
    }
}
