using Atoll.Cluster.Diagnostics;
using Atoll.Cluster.Protocol;
using Atoll.Cluster.StateMachines;
using Atoll.Evolution.Plans;
using Google.Protobuf;

namespace Atoll.Cluster.Tests.Simulation;

/// <summary>
/// Machines, the links between them and their database, on one thread and with the real timings. A supervisor starts
/// each machine's node again whenever it ends.
/// </summary>
internal sealed class SimulatedCluster
{
    private readonly Dictionary<ByteString, StageSearch> stages = [];

    /// <summary>How many faults hold each direction of a link shut. The database is after the last machine.</summary>
    private readonly int[,] cuts;
    private int starts;

    public SimulatedCluster(SearchPlan plan, FaultSchedule faults, SimulatedCosts costs, int machines)
    {
        (Plan, Faults, Costs, Machines) = (plan, faults, costs, machines);
        (Database, Server, cuts) = (new(this), new(Clock), new int[machines + 1, machines + 1]);
    }

    public SearchPlan Plan { get; }

    public FaultSchedule Faults { get; }

    public SimulatedCosts Costs { get; }

    public int Machines { get; }

    public ProtocolTimings Timings { get; init; } = ProtocolTimings.OfCluster(TimeSpan.FromSeconds(2));

    public PlantedBug Bug { get; init; }

    public SearchObserver Observer { get; init; } = new();

    public SimulatedClock Clock { get; } = new();

    public SimulatedDatabase Database { get; }

    /// <summary>The database's processor.</summary>
    public SerialServer Server { get; }

    /// <summary>Those that are running.</summary>
    public List<SimulatedNode> Nodes { get; } = [];

    public bool IsSubmitted { get; set; }

    public List<string> Violations { get; } = [];

    /// <summary>How often each kind of incident and of input has occurred.</summary>
    public Dictionary<string, long> Counts { get; } = [];

    /// <summary>Of every input that a machine has been given, with its time and its node.</summary>
    public long TraceHash { get; private set; }

    public void Count(string what) => Counts[what] = Counts.GetValueOrDefault(what) + 1;

    public void Note(SimulatedNode node, object input)
    {
        var kind = input.GetType().Name;
        Count(kind);
        TraceHash = 1_000_003 * TraceHash + 8191 * Clock.Now.Ticks + 127 * node.Machine + kind.Length + kind[^3];
    }

    public StageSearch Open(ByteString stage) =>
        stages.TryGetValue(stage, out var search) ? search : stages[stage] = Plan.Open(stage.Unpack(StageStart.Read))!;

    public void Start(int machine, TimeSpan delay) => Clock.After(delay, () =>
    {
        Nodes.Add(new(this, machine, ++starts));
        _ = Nodes[^1].ServeAsync();
    });

    /// <param name="closesSockets">Its process has ended, and not its machine.</param>
    public void End(SimulatedNode node, bool closesSockets = true)
    {
        if (!Nodes.Remove(node))
            return;
        node.Clock.HasEnded = true;
        foreach (var other in Nodes.Where(other => closesSockets && IsOpen(node, other)))
            other.Membership.NoteHangUp(node);
        Start(node.Machine, Faults.UpTo(20));
    }

    public void Cut(int from, int to, TimeSpan time)
    {
        cuts[from, to]++;
        Clock.After(time, () => cuts[from, to]--);
    }

    public bool IsOpen(SimulatedNode from, SimulatedNode to) => from == to || cuts[from.Machine, to.Machine] == 0;

    public bool ReachesDatabase(SimulatedNode node) => cuts[node.Machine, Machines] == 0;

    /// <param name="receiver">Asked when the message arrives, by when the entity may have moved.</param>
    public void Send(
        SimulatedActor sender, SimulatedNode? to, object message, Func<SimulatedNode, SimulatedActor?> receiver)
    {
        if (to is null || !IsOpen(sender.Node, to))
            return;
        foreach (var delay in to == sender.Node ? [TimeSpan.Zero] : Faults.Deliveries())
        {
            to.Clock.After(delay, () =>
            {
                if (to == sender.Node || (to.IsReady && !to.Membership.Shuns(sender.Node)))
                    receiver(to)?.Receive(message, sender);
            });
        }
    }
}
