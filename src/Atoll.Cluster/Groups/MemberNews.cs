using Atoll.Cluster.Protocol;
using Atoll.Cluster.StateMachines;
using Atoll.Evolution.Plans;
using Google.Protobuf;

namespace Atoll.Cluster.Groups;

/// <summary>An island's newest orders, and the coordinator that gave them.</summary>
internal sealed record ReceivedOrders(Orders Orders, Peer Coordinator);

/// <summary>What an island tells its group. It never leaves the node, and so arrives once and in order.</summary>
internal abstract record MemberNews(int Island, ReceivedOrders Latest);

/// <param name="Epoch">The first that it will report.</param>
internal sealed record MemberJoined(int Island, ReceivedOrders Latest, int Epoch, SearchSettings Settings)
    : MemberNews(Island, Latest);

internal sealed record MemberReported(int Island, ReceivedOrders Latest, int FirstEpoch, ByteString[] Reports)
    : MemberNews(Island, Latest);

/// <summary>Its state, for the checkpoint of its orders.</summary>
/// <param name="Record">Null if it no longer has all the reports that this checkpoint needs.</param>
internal sealed record MemberSaved(int Island, ReceivedOrders Latest, IslandRecord? Record)
    : MemberNews(Island, Latest);

internal sealed record MemberLeft(int Island, ReceivedOrders Latest) : MemberNews(Island, Latest);

internal sealed record SendToGroup(MemberNews News) : Effect;
