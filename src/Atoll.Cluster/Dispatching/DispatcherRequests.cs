using Atoll.Cluster.Protocol;
using Atoll.Cluster.StateMachines;

namespace Atoll.Cluster.Dispatching;

/// <summary>Creates the coordinator if there is none.</summary>
internal sealed record SendToCoordinator(IToCoordinator Message) : Effect;

/// <param name="Sweep">First delete the checkpoints that ended runs have left behind.</param>
internal sealed record ReadQueue(bool Sweep) : Request;

/// <param name="Unfinished">Oldest first.</param>
internal sealed record QueueRead(ReadQueue Request, IReadOnlyList<WakeRun> Unfinished) : EffectResult(Request);
