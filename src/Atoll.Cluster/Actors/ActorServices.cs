using System.Collections.Concurrent;
using Akka.Actor;
using Atoll.Cluster.Capacity;
using Atoll.Cluster.Diagnostics;
using Atoll.Cluster.Runs;
using Atoll.Cluster.Searching;
using Atoll.Cluster.StateMachines;
using Atoll.Cluster.Storage;

namespace Atoll.Cluster.Actors;

/// <summary>All that differs between a local run and a cluster's node, as the actors see it.</summary>
internal sealed class ActorServices(
    ActorSystem system, IRunStore runStore, SearchPool pool, SearchObserver observer, ProtocolTimings timings)
{
    public IRunStore RunStore { get; } = runStore;

    public SearchPool Pool { get; } = pool;

    public SearchObserver Observer { get; } = observer;

    public ProtocolTimings Timings { get; } = timings;

    public RunCache Runs { get; } = new(runStore.LoadPlanAsync);

    public CheckpointStore Checkpoints { get; init; } = new(system, runStore);

    public MemoryLedger Memory { get; init; } = new(long.MaxValue, threads: 1);

    /// <summary>Whether this process may hold the islands of a run with that outside program.</summary>
    public Func<string, bool> Offers { get; init; } = _ => true;

    /// <summary>Delivers an <see cref="Protocol.IToIsland"/>, creating the island if need be.</summary>
    public IActorRef Islands { get; set; } = ActorRefs.Nobody;

    /// <summary>Those in this process that have a run, with its serial number.</summary>
    public ConcurrentDictionary<IActorRef, long> Coordinators { get; } = [];

    /// <summary>The node is leaving, so no coordinator may take up a run here.</summary>
    public bool IsLeaving { get; set; }

    /// <summary>It is nobody's child, since it outlives the island that first needs it.</summary>
    public IActorRef NewGroup(long run) => system.ActorOf(Props.Create<GroupActor>(this, run));
}
