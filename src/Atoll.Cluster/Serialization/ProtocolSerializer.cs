using System.Buffers.Binary;
using System.Numerics;
using Akka.Actor;
using Akka.Actor.Setup;
using Akka.Serialization;
using Atoll.Cluster.Diagnostics;
using Atoll.Cluster.Protocol;
using Google.Protobuf;

namespace Atoll.Cluster.Serialization;

/// <summary>
/// The wire and storage format: a manifest from the table below, and a protocol buffer followed by its CRC-32C.
/// Nothing outside the table is ever read.
/// </summary>
internal sealed class ProtocolSerializer(ExtendedActorSystem system) : SerializerWithStringManifest(system)
{
    public const int Id = 7011;

    public const string Hocon = """
        akka.actor.serializers.atoll = "Atoll.Cluster.Serialization.ProtocolSerializer, Atoll.Cluster"
        akka.actor.serialization-bindings { "Google.Protobuf.IMessage, Google.Protobuf" = atoll }
        """;

    private static readonly Lazy<MessageKind[]> Table = new(() =>
    [
        new("island/1", "database", typeof(IslandRecord), IslandRecord.Parser),
        new("islands/1", "database", typeof(IslandBatch), IslandBatch.Parser),
        new("coordinator/1", "database", typeof(CoordinatorRecord), CoordinatorRecord.Parser),
        new("migrants/1", "migrants", typeof(Migrants), Migrants.Parser),
        new("reports/1", "reports", typeof(EpochReports), EpochReports.Parser),
        new("group-reports/1", "reports", typeof(GroupReports), GroupReports.Parser),
        new("group-orders/1", "control", typeof(GroupOrders), GroupOrders.Parser),
        new("start/1", "control", typeof(StartIsland), StartIsland.Parser),
        new("direct/1", "control", typeof(UpdateOrders), UpdateOrders.Parser),
        new("dismiss/1", "control", typeof(StopIsland), StopIsland.Parser),
        new("repeat/1", "control", typeof(ResendMigrants), ResendMigrants.Parser),
        new("vacant/1", "control", typeof(IslandNotStarted), IslandNotStarted.Parser),
        new("stranded/1", "control", typeof(IslandCannotResume), IslandCannotResume.Parser),
        new("failed/1", "control", typeof(EpochFailed), EpochFailed.Parser),
        new("batch-saved/1", "control", typeof(BatchSaved), BatchSaved.Parser),
        new("parting/1", "control", typeof(IslandMoving), IslandMoving.Parser),
        new("wake/1", "control", typeof(WakeRun), WakeRun.Parser),
        new("drop/1", "control", typeof(DropRun), DropRun.Parser),
        new("ask/1", "control", typeof(AskProgress), AskProgress.Parser),
        new("progress/1", "control", typeof(ProgressAnswer), ProgressAnswer.Parser),
        new("queue/1", "control", typeof(QueueChanged), QueueChanged.Parser),
        new("hand-over/1", "control", typeof(HandOver), HandOver.Parser),
    ]);

    private readonly ObserverSetup setup = system.Settings.Setup.Get<ObserverSetup>().GetOrElse(new());

    public override int Identifier => Id;

    public override string Manifest(object o) => KindOf(o).Manifest;

    public override byte[] ToBinary(object obj) => Encode((IMessage)obj, setup.Observer).Bytes;

    public override object FromBinary(byte[] bytes, string manifest) => Decode(bytes, manifest);

    public static (byte[] Bytes, string Manifest) Encode(IMessage message, SearchObserver observer)
    {
        var (kind, bytes) = (KindOf(message), new byte[message.CalculateSize() + sizeof(uint)]);
        var body = bytes.AsSpan(..^sizeof(uint));
        message.WriteTo(body);
        BinaryPrimitives.WriteUInt32LittleEndian(bytes.AsSpan(body.Length), Checksum(body));
        observer.Transmitted(kind.Channel, bytes.Length);
        return (bytes, kind.Manifest);
    }

    /// <exception cref="InvalidDataException">The bytes are damaged, or come from a later release.</exception>
    public static IMessage Decode(byte[] bytes, string manifest)
    {
        var kind = Array.Find(Table.Value, each => each.Manifest == manifest)
            ?? throw new InvalidDataException($"A record is of kind '{manifest}', which this release cannot read.");
        var body = bytes.AsSpan(0, Math.Max(0, bytes.Length - sizeof(uint)));
        var hasChecksum = BinaryPrimitives.TryReadUInt32LittleEndian(bytes.AsSpan(body.Length), out var sum);
        if (!hasChecksum || sum != Checksum(body))
            throw new InvalidDataException($"A record of kind '{manifest}' does not match its checksum.");
        return kind.Parser.ParseFrom(body);
    }

    private static MessageKind KindOf(object message) => Array.Find(Table.Value, each => each.Type == message.GetType())
        ?? throw new ArgumentException($"{message.GetType()} is no part of the protocol.", nameof(message));

    private static uint Checksum(ReadOnlySpan<byte> bytes)
    {
        var sum = uint.MaxValue;
        for (; bytes.Length >= sizeof(ulong); bytes = bytes[sizeof(ulong)..])
            sum = BitOperations.Crc32C(sum, BinaryPrimitives.ReadUInt64LittleEndian(bytes));
        foreach (var last in bytes)
            sum = BitOperations.Crc32C(sum, last);
        return ~sum;
    }

    /// <summary>Names who is told of each message that is written.</summary>
    public sealed class ObserverSetup : Setup
    {
        public SearchObserver Observer { get; init; } = new();
    }

    private sealed record MessageKind(string Manifest, string Channel, Type Type, MessageParser Parser);
}
