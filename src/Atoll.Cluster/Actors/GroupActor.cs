using Atoll.Cluster.Groups;

namespace Atoll.Cluster.Actors;

/// <summary>Hosts a <see cref="GroupStateMachine"/>, for as long as its run has an actor on this node.</summary>
internal sealed class GroupActor(ActorServices services, long serial)
    : RunActor(new GroupStateMachine($"{Random.Shared.NextInt64():x}", services.Timings), services, serial);
