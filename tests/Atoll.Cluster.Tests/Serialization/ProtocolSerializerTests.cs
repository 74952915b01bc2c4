using System.Runtime.Serialization;
using System.Text;
using Akka.Actor;
using Akka.Dispatch.SysMsg;
using Akka.Remote.Serialization;
using Akka.Serialization;
using Atoll.Cluster.Hosting;
using Atoll.Cluster.Protocol;
using Atoll.Cluster.Serialization;
using Atoll.Cluster.Storage;
using Atoll.Cluster.Tests.Support;
using Atoll.Testing;
using Google.Protobuf;
using Microsoft.Extensions.Logging.Abstractions;

namespace Atoll.Cluster.Tests.Serialization;

/// <summary>The serializers of a node's own actor system.</summary>
public sealed class ProtocolSerializerTests : IAsyncLifetime, IDisposable
{
    private readonly TemporaryFolder folder = new();
    private readonly RecordingObserver observer = new();
    private readonly Database database;
    private readonly ExtendedActorSystem system;

    public ProtocolSerializerTests()
    {
        var settings = TestNode.Settings(folder.PathOf("atoll.db"));
        database = Database.Open(settings.Database, "token");
        system = (ExtendedActorSystem)NodeActorSystem.Create(
            settings, database, "token", observer, NullLoggerFactory.Instance);
    }

    [Fact]
    public void Every_message_is_written_by_Atolls_serializer_and_read_back()
    {
        Type[] parts =
        [
            typeof(IslandAddress), typeof(Orders), typeof(ProgressRecord), typeof(FrontRecord), typeof(BatchContents),
            typeof(FootprintRecord),
        ];
        var kinds = MessagesReflection.Descriptor.MessageTypes.Concat(RecordsReflection.Descriptor.MessageTypes);

        Assert.All(kinds.Where(kind => !parts.Contains(kind.ClrType)), kind =>
        {
            var message = kind.Parser.ParseFrom(ByteString.Empty);
            var serializer = Assert.IsType<ProtocolSerializer>(system.Serialization.FindSerializerFor(message));
            Assert.Matches("^[a-z-]+/1$", serializer.Manifest(message));
            Assert.Equal(message, system.Serialization.Deserialize(
                serializer.ToBinary(message), ProtocolSerializer.Id, serializer.Manifest(message)));
        });
    }

    [Fact]
    public void The_bytes_of_a_message_are_fixed_and_each_is_checked()
    {
        var to = new IslandAddress { Run = 1, Index = 2, Count = 3 };
        var message = new Migrants { To = to, Attempt = 4, Source = 5, Epoch = 6, Batch = Payload.Wrap([7]) };

        var bytes = system.Serialization.Serialize(message);

        Assert.Equal("0A060801100218031004180520062A0107", Convert.ToHexString(bytes[..^4]));
        Assert.Equal(bytes.Length, observer["migrants bytes"]);
        Assert.All(Enumerable.Range(0, bytes.Length), place =>
        {
            byte[] damaged = [.. bytes[..place], (byte)(bytes[place] ^ 1), .. bytes[(place + 1)..]];
            Assert.Throws<InvalidDataException>(
                () => system.Serialization.Deserialize(damaged, ProtocolSerializer.Id, "migrants/1"));
        });
    }

    [Fact]
    public void No_message_can_name_a_type_for_the_node_to_build()
    {
        var json = new NewtonSoftJsonSerializer(system).ToBinary(new StringBuilder());
        var failure = new MiscMessageSerializer(system).ToBinary(new Status.Failure(new TimeoutException()));
        var recreate = new SystemMessageSerializer(system).ToBinary(new Recreate(new TimeoutException()));
        (byte[] Bytes, int Serializer, string Manifest)[] messages =
        [
            (json, 1, ""),
            ([], 2, "Google.Protobuf.WellKnownTypes.Empty, Google.Protobuf"),
            ([], 3, ""),
            (failure, 16, "STF"),
            (recreate, 22, nameof(Recreate)),
        ];

        Assert.All(messages, sent => Assert.Contains("no part of the protocol", Assert.Throws<SerializationException>(
            () => system.Serialization.Deserialize(sent.Bytes, sent.Serializer, sent.Manifest)).Message));
        Assert.Throws<InvalidDataException>(
            () => system.Serialization.Deserialize([], ProtocolSerializer.Id, typeof(Migrants).FullName));
        Assert.Throws<SerializationException>(() => system.Serialization.Serialize(new StringBuilder()));
    }

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync()
    {
        await system.Terminate();
        await database.DisposeAsync();
    }

    public void Dispose() => folder.Dispose();
}
