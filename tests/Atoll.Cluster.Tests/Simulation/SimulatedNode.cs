using Atoll.Cluster.Coordination;
using Atoll.Cluster.Dispatching;
using Atoll.Cluster.Groups;
using Atoll.Cluster.Islands;
using Atoll.Cluster.Membership;
using Atoll.Cluster.Protocol;
using Atoll.Cluster.StateMachines;
using Atoll.Cluster.Storage;
using Microsoft.Extensions.Logging.Abstractions;

namespace Atoll.Cluster.Tests.Simulation;

/// <summary>
/// One start of one node, with the real admission, roster and resolver. It places entities by its own view of the
/// members, so while views differ there may be two of one, which is harsher than Akka's sharding.
/// </summary>
internal sealed class SimulatedNode
{
    private readonly SimulatedCluster cluster;
    private readonly Roster roster;
    private readonly Dictionary<int, SimulatedActor> islands = [];
    private SimulatedActor? coordinator, dispatcher;
    private Task? job;

    /// <summary>The members round the circle of shards, with their threads; null once they have changed.</summary>
    private (SimulatedNode[] Nodes, int[] Threads, SimulatedNode?[] Homes)? circle;

    public SimulatedNode(SimulatedCluster cluster, int machine, int start)
    {
        (this.cluster, Machine, Token) = (cluster, machine, $"{machine}.{start}");
        Clock = new(cluster.Clock);
        (Membership, Database, Threads) = (new(cluster, this), new(cluster, this), new(cluster, Clock));
        roster = new(Database, Token);
        Group = new(cluster, this, new GroupStateMachine(Token, cluster.Timings));
    }

    public int Machine { get; }

    public string Token { get; }

    public string Address => $"machine {Machine}";

    public NodeClock Clock { get; }

    public SimulatedMembership Membership { get; }

    public DatabaseLink Database { get; }

    public SimulatedThreads Threads { get; }

    public SimulatedActor Group { get; }

    public bool IsReady { get; private set; }

    public bool IsLeaving { get; private set; }

    public SimulatedNode? HomeOfCoordinator => HomeOf(new() { Run = 1, Count = 1 });

    public async Task ServeAsync()
    {
        Membership.Beat();
        var admission = new ClusterAdmission(Membership, roster, "", [], Clock, _ => { }, NullLogger.Instance);
        try
        {
            await admission.EnterAsync(default);
            IsReady = true;
            ViewChanged();
            var resolver = new PartitionResolver(Membership, roster, Clock);
            await await Task.WhenAny(admission.KeepRenewingAsync(default), resolver.RunAsync(default));
        }
        catch (NodeExcludedException)
        {
            cluster.Count("nodes put out");
            cluster.End(this);
        }
        catch (Exception exception)
        {
            cluster.Violations.Add($"{Token} failed: {exception}");
        }
    }

    /// <summary>Once for all its islands, unless that fails.</summary>
    public Task ReadJobAsync() => job = job is { IsFaulted: false } ? job : Database.AskAsync(() => true);

    /// <summary>As on SIGTERM.</summary>
    public void Leave()
    {
        IsLeaving = true;
        coordinator?.Receive(new HandOver());
        Clock.After(cluster.Faults.UpTo(2), () =>
        {
            foreach (var member in Membership.View.FindAll(member => cluster.IsOpen(this, member)))
                member.Clock.Do(() => member.Membership.Remove(this));
            Clock.After(cluster.Faults.UpTo(2), () =>
            {
                _ = roster.ResignAsync(isOrderly: true, default);
                cluster.End(this);
            });
        });
    }

    public SimulatedNode? HomeOf(IslandAddress island)
    {
        var (nodes, threads, homes) = circle ??= (
            [.. Membership.View.OrderBy(node => node.Machine)], [.. Membership.View.Select(_ => 1)],
            new SimulatedNode?[ShardPlacement.Shards]);
        var shard = ShardPlacement.ShardOf(island);
        return nodes.Length == 0 ? null : homes[shard] ??= nodes[ShardPlacement.OwnerOf(shard, threads)];
    }

    /// <summary>As under sharding, a message creates its entity. Null if that belongs elsewhere.</summary>
    public SimulatedActor? Island(IslandAddress address) => HomeOf(address) != this ? null
        : islands.GetValueOrDefault(address.Index) is { IsAlive: true } island ? island
        : islands[address.Index] = Spawn(new IslandStateMachine(address, cluster.Timings, isUnattended: true));

    public SimulatedActor? Coordinator() => HomeOfCoordinator != this ? null
        : coordinator is { IsAlive: true } ? coordinator
        : coordinator = Spawn(new CoordinatorStateMachine(1, cluster.Timings, isUnattended: true));

    public void ViewChanged()
    {
        circle = null;
        Clock.After(TimeSpan.Zero, () =>
        {
            var first = new IslandAddress { Run = 1, Count = cluster.Plan.Settings.Islands };
            foreach (var (_, island) in islands.Where(each => HomeOf(first.Sibling(each.Key)) != this))
                island.Receive(new HandOver());
            if (coordinator is not null && HomeOfCoordinator != this)
                coordinator.Receive(new HandOver());
            if (IsReady && Membership.View is [var oldest, ..] && oldest == this)
                dispatcher ??= Spawn(new DispatcherStateMachine(maxRunning: 1, cluster.Timings.Tick));
        });
    }

    private SimulatedActor Spawn(StateMachine machine)
    {
        var actor = new SimulatedActor(cluster, this, machine);
        actor.Receive(new MachineStarted());
        return actor;
    }
}
