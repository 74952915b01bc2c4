using Atoll.Cluster.Runs;
using Atoll.Cluster.StateMachines;
using Atoll.Evolution.Plans;
using Atoll.Evolution.Runs;
using Google.Protobuf;

namespace Atoll.Cluster.Coordination;

/// <summary>An input: ends a local run with its best so far, after a checkpoint from which it can be resumed.</summary>
internal sealed record InterruptRun;

internal sealed record AcquireLease(long Run) : Request;

/// <param name="Lease">Null if the run has ended or is gone.</param>
internal sealed record LeaseAnswered(AcquireLease Request, RunLease? Lease) : EffectResult(Request);

/// <summary>The host's node is leaving its cluster, so the lease was not asked for.</summary>
internal sealed record LeaseDeclined(AcquireLease Request) : EffectResult(Request);

internal sealed record RenewLease(RunLease Lease, RunProgress Progress, CheckpointOutcome Checkpoint) : Request;

/// <param name="IsHeld">False if another coordinator has the run now, or nobody does.</param>
internal sealed record RenewalAnswered(RenewLease Request, bool IsHeld) : EffectResult(Request);

internal sealed record LoadPlan : Request;

internal sealed record PlanLoaded(LoadPlan Request, SearchPlan Plan) : EffectResult(Request);

internal sealed record StoreResult(RunLease Lease, RunEnding Ending) : Request;

internal sealed record ResultStored(StoreResult Request) : EffectResult(Request);

/// <summary>Spares the islands on this node from building a stage that the coordinator has built.</summary>
/// <param name="Stage">The <see cref="StageStart"/> of the search.</param>
internal sealed record ShareStage(ByteString Stage, StageSearch Search) : Effect;

internal sealed record ShowProgress(RunProgress Progress) : Effect;
