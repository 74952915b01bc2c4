using System.Runtime.Serialization;
using Akka.Actor;
using Akka.Serialization;

namespace Atoll.Cluster.Protocol;

/// <summary>Takes the place, and the number, of one of Akka's serializers that build whatever type a message names.</summary>
internal abstract class RefusedSerializer(ExtendedActorSystem system, int identifier) : SerializerWithStringManifest(system)
{
    public override int Identifier => identifier;

    public override string Manifest(object o) => "";

    public override byte[] ToBinary(object obj) => throw new SerializationException($"{obj.GetType()} is no part of the protocol.");

    public override object FromBinary(byte[] bytes, string manifest) =>
        throw new SerializationException($"A message for serializer {identifier} is no part of the protocol.");
}

internal sealed class RefusedJson(ExtendedActorSystem system) : RefusedSerializer(system, 1);

internal sealed class RefusedProtobuf(ExtendedActorSystem system) : RefusedSerializer(system, 2);

internal sealed class RefusedDeployment(ExtendedActorSystem system) : RefusedSerializer(system, 3);
