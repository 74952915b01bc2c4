using System.Runtime.Serialization;
using Akka.Actor;
using Akka.Configuration;
using Akka.Dispatch.SysMsg;
using Akka.Remote.Serialization;
using Akka.Serialization;

namespace Atoll.Cluster.Serialization;

/// <summary>
/// Takes the place, and the number, of one of Akka's serializers that build whatever type a message names.
/// </summary>
internal abstract class RefusedSerializer(ExtendedActorSystem system, int identifier)
    : SerializerWithStringManifest(system)
{
    public override int Identifier => identifier;

    public override string Manifest(object o) => "";

    public override byte[] ToBinary(object obj) =>
        throw new SerializationException($"{obj.GetType()} is no part of the protocol.");

    public override object FromBinary(byte[] bytes, string manifest) =>
        throw new SerializationException($"A message for serializer {identifier} is no part of the protocol.");
}

internal sealed class RefusedJson : RefusedSerializer
{
    /// <remarks>Akka passes the settings of the serializer that this replaces.</remarks>
    public RefusedJson(ExtendedActorSystem system, Config _) : base(system, 1)
    {
    }
}

internal sealed class RefusedProtobuf(ExtendedActorSystem system) : RefusedSerializer(system, 2);

internal sealed class RefusedDeployment(ExtendedActorSystem system) : RefusedSerializer(system, 3);

/// <summary>Of Akka's assorted messages, lets through those that a cluster needs, none of which names a type.</summary>
internal sealed class GuardedMiscMessages(ExtendedActorSystem system) : SerializerWithStringManifest(system)
{
    /// <summary>
    /// Identify, ActorIdentity, an actor's reference, and the remote watcher's heartbeat and its answer.
    /// </summary>
    private static readonly string[] Allowed = ["ID", "AID", "AR", "RWHB", "RWHR"];

    private readonly MiscMessageSerializer inner = new(system);

    public override int Identifier => inner.Identifier;

    public override string Manifest(object o) => inner.Manifest(o);

    public override byte[] ToBinary(object obj) => inner.ToBinary(obj);

    public override object FromBinary(byte[] bytes, string manifest) => Allowed.Contains(manifest)
        ? inner.FromBinary(bytes, manifest)
        : throw new SerializationException($"A message of kind '{manifest}' is no part of the protocol.");
}

/// <summary>
/// Lets through the system messages of a death watch. The others carry exceptions, which name their types.
/// </summary>
internal sealed class GuardedSystemMessages(ExtendedActorSystem system) : SerializerWithStringManifest(system)
{
    private static readonly Type[] Allowed = [typeof(Watch), typeof(Unwatch), typeof(DeathWatchNotification)];

    private readonly SystemMessageSerializer inner = new(system);

    public override int Identifier => inner.Identifier;

    public override string Manifest(object o) => o.GetType().Name;

    public override byte[] ToBinary(object obj) => inner.ToBinary(obj);

    public override object FromBinary(byte[] bytes, string manifest) => inner.FromBinary(
        bytes,
        Array.Find(Allowed, type => type.Name == manifest)
            ?? throw new SerializationException($"A system message of kind '{manifest}' is no part of the protocol."));
}
