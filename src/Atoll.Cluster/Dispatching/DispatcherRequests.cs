using Atoll.Cluster.Capacity;
using Atoll.Cluster.Protocol;
using Atoll.Cluster.Runs;
using Atoll.Cluster.StateMachines;

namespace Atoll.Cluster.Dispatching;

/// <summary>Creates the coordinator if there is none.</summary>
internal sealed record SendToCoordinator(IToCoordinator Message) : Effect;

/// <param name="Sweep">First delete the checkpoints that ended runs have left behind.</param>
internal sealed record ReadQueue(bool Sweep) : Request;

/// <param name="Unfinished">Oldest first.</param>
internal sealed record QueueRead(ReadQueue Request, IReadOnlyList<UnfinishedRun> Unfinished) : EffectResult(Request);

/// <summary>It is repeated for as long as the run is still running.</summary>
internal sealed record RequeueRun(long Run, string RunId) : Request;

internal sealed record RunRequeued(RequeueRun Request) : EffectResult(Request);

/// <summary>An input, which the host gives before any other that may change what runs.</summary>
internal sealed record CapacityRead(ClusterCapacity Capacity);
