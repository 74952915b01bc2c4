using Atoll.Cluster.StateMachines;
using Atoll.Evolution.Plans;
using Google.Protobuf;

namespace Atoll.Cluster.Islands;

/// <summary>Builds a stage of the island's run from its job. It fails while the node has no room for it.</summary>
/// <param name="Stage">A <see cref="StageStart"/>.</param>
internal sealed record OpenStage(ByteString Stage) : Request;

internal sealed record StageOpened(OpenStage Request, StageSearch Search) : EffectResult(Request);

/// <summary>
/// Takes an epoch back if no thread has begun it, and then <see cref="EpochWithdrawn"/> is the epoch's one answer.
/// Otherwise it does nothing.
/// </summary>
internal sealed record WithdrawEpoch(RunEpoch Request) : Effect;

internal sealed record EpochWithdrawn(RunEpoch Request) : EffectResult(Request);
