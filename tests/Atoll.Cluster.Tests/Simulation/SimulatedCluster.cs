using Atoll.Cluster.Coordination;
using Atoll.Cluster.Dispatching;
using Atoll.Cluster.Islands;
using Atoll.Cluster.Protocol;
using Atoll.Cluster.Runs;
using Atoll.Cluster.StateMachines;
using Atoll.Cluster.Tests.Support;
using Atoll.Evolution.Plans;

namespace Atoll.Cluster.Tests.Simulation;

/// <summary>
/// The real state machines of a dispatcher, a coordinator and its islands, wired together on one thread. As under
/// sharding, a message creates the entity that it is for.
/// </summary>
internal sealed class SimulatedCluster(SearchPlan plan, FaultSchedule faults)
{
    private const string CoordinatorName = "coordinator";

    private static readonly ProtocolTimings Timings = new(
        TimeSpan.FromMilliseconds(50), TimeSpan.FromMilliseconds(20), TimeSpan.FromMilliseconds(100))
    {
        PauseTimeout = TimeSpan.FromMilliseconds(500),
    };

    private readonly Dictionary<string, SimulatedActor> entities = [];

    public SearchPlan Plan { get; } = plan;

    public FaultSchedule Faults { get; } = faults;

    public SimulatedClock Clock { get; } = new();

    public SimulatedDatabase Database { get; } = new();

    public RecordingObserver Observer { get; } = new();

    /// <summary>Without the entries of fenced actors, whose decisions no longer count.</summary>
    public List<WriteLog> Log { get; } = [];

    /// <summary>Every input that a machine has been given.</summary>
    public List<(TimeSpan Time, string Receiver, Type Input)> Trace { get; } = [];

    /// <summary>Null if the run does not end within ten simulated minutes.</summary>
    public RunEnding? Run()
    {
        Spawn("dispatcher", new DispatcherStateMachine(maxRunning: 1, Timings.Tick));
        ScheduleFailovers(Faults.Failovers);
        Clock.RunUntil(() => Database.Ending is not null, TimeSpan.FromMinutes(10));
        return Database.Ending;
    }

    /// <param name="receiver">Asked when the message arrives, by when the entity may have moved.</param>
    public void Send(object message, Func<SimulatedActor?> receiver, SimulatedActor? sender)
    {
        foreach (var delay in Faults.Deliveries())
            Clock.After(delay, () => receiver()?.Receive(message, sender));
    }

    public SimulatedActor Island(IslandAddress address) =>
        Find($"{address.Index}") ?? Spawn($"{address.Index}", new IslandStateMachine(address, Timings, true));

    public SimulatedActor Coordinator() =>
        Find(CoordinatorName) ?? Spawn(CoordinatorName, new CoordinatorStateMachine(1, Timings, true));

    private SimulatedActor? Find(string name) =>
        entities.GetValueOrDefault(name) is { IsAlive: true } live ? live : null;

    private SimulatedActor Spawn(string name, StateMachine machine)
    {
        var actor = entities[name] = new(this, name, machine);
        actor.Receive(new MachineStarted());
        return actor;
    }

    private void ScheduleFailovers(int count)
    {
        if (count == 0)
            return;
        Clock.After(Faults.UpTo(600), () =>
        {
            Failover(Faults.Happens(0.3) ? CoordinatorName : $"{Faults.Below(Plan.Settings.Islands)}");
            ScheduleFailovers(count - 1);
        });
    }

    private void Failover(string name)
    {
        if (Find(name) is not { } victim)
            return;
        switch (Faults.Below(3))
        {
            case 0:
                victim.Kill();
                break;
            case 1:
                victim.Receive(new HandOver());
                break;
            default:
                // For a while there are two of it, and both are heard.
                victim.IsFenced = true;
                entities.Remove(name);
                Clock.After(Faults.UpTo(500), victim.Kill);
                break;
        }
    }
}
