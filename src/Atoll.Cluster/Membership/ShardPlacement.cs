using System.Collections.Immutable;
using System.Globalization;
using Akka.Actor;
using Akka.Cluster;
using Akka.Cluster.Sharding;
using Atoll.Cluster.Protocol;

namespace Atoll.Cluster.Membership;

/// <summary>
/// Decides where entities live. The shards lie on a circle, of which each node has an arc in proportion to its threads.
/// A run's islands are spaced evenly round it, so every run is spread in that proportion, and most neighbours in a
/// topology are neighbours on one node. Each outside program has a circle of its own, of the nodes that offer it.
/// </summary>
/// <param name="rebalances">Shards move when the arcs do; otherwise only when their node is gone.</param>
internal sealed class ShardPlacement(Akka.Cluster.Cluster cluster, bool rebalances) : IShardAllocationStrategy
{
    /// <summary>Also the most nodes that can be given islands. It divides evenly in many ways.</summary>
    public const int Shards = 1200;

    /// <summary>A tenth of a run at most, since the islands that move all pass through its coordinator.</summary>
    private const int MostMovesAtOnce = 24;

    /// <summary>
    /// Near the golden section of the circle, so that runs of few islands do not meet on the same nodes.
    /// </summary>
    private const int RunOffset = 745;

    public static IMessageExtractor Islands { get; } = new EntityExtractor(
        message => message is IToIsland { To: var to } ? $"{to.Run}-{to.Index}-{to.Count}-{to.Program}" : null,
        id => IslandOf(id) is { Program.Length: > 0 } island
            ? $"{ShardOf(island)}-{island.Program}"
            : $"{ShardOf(IslandOf(id))}");

    public static IMessageExtractor Coordinators { get; } = new EntityExtractor(
        message => message is IToCoordinator addressed ? $"{addressed.Run}" : null,
        id => $"{ShardOf(new() { Run = Number(id), Count = 1 })}");

    public static long Number(string text) => long.Parse(text, CultureInfo.InvariantCulture);

    public static IslandAddress IslandOf(string entityId) =>
        entityId.Split('-', 4) is [var run, var index, var count, var program]
            ? new() { Run = Number(run), Index = (int)Number(index), Count = (int)Number(count), Program = program }
            : throw new FormatException($"'{entityId}' names no island.");

    /// <summary>
    /// A run uses one shard in this many. Each that is in use costs time when its node is lost, and only the largest
    /// runs are spread over enough nodes to need them all.
    /// </summary>
    public static int SpacingFor(int islands) => islands > 1024 ? 1 : 5;

    public static int ShardOf(IslandAddress island)
    {
        var place = (int)((island.Run * RunOffset + (long)island.Index * Shards / island.Count) % Shards);
        return place - place % SpacingFor(island.Count);
    }

    /// <returns>An index into <paramref name="threads"/>.</returns>
    public static int OwnerOf(int shard, IReadOnlyList<int> threads)
    {
        var place = (long)shard * threads.Sum() / Shards;
        var owner = 0;
        while ((place -= threads[owner]) >= 0)
            owner++;
        return owner;
    }

    public Task<IActorRef> AllocateShard(
        IActorRef requester, string shardId,
        IImmutableDictionary<IActorRef, IImmutableList<string>> currentShardAllocations) =>
        Task.FromResult(Owners(currentShardAllocations.Keys)(shardId) ?? requester);

    public Task<IImmutableSet<string>> Rebalance(
        IImmutableDictionary<IActorRef, IImmutableList<string>> currentShardAllocations,
        IImmutableSet<string> rebalanceInProgress)
    {
        var ownerOf = Owners(currentShardAllocations.Keys);

        // A move needs every node's consent, so it would hang while one is unreachable.
        var misplaced = rebalances && cluster.State.Unreachable.IsEmpty
            ? currentShardAllocations.SelectMany(held => held.Value.Where(
                shard => !rebalanceInProgress.Contains(shard) && ownerOf(shard)?.Equals(held.Key) == false))
            : [];
        return Task.FromResult<IImmutableSet<string>>(
            misplaced.Take(MostMovesAtOnce - rebalanceInProgress.Count).ToImmutableHashSet());
    }

    /// <summary>Finds the region that a shard belongs in, or null if no node can take it.</summary>
    private Func<string, IActorRef?> Owners(IEnumerable<IActorRef> regions)
    {
        Dictionary<string, (IActorRef[] Regions, int[] Threads)> circles = [];
        return shard =>
        {
            var parts = shard.Split('-', 2);
            var program = parts.ElementAtOrDefault(1) ?? "";
            if (!circles.TryGetValue(program, out var arcs))
                circles[program] = arcs = Arcs(regions, program);
            return arcs.Regions.Length > 0 ? arcs.Regions[OwnerOf((int)Number(parts[0]), arcs.Threads)] : null;
        };
    }

    private (IActorRef[] Regions, int[] Threads) Arcs(IEnumerable<IActorRef> regions, string program)
    {
        var byAddress = regions.ToLookup(
            region => region.Path.Address.HasGlobalScope ? region.Path.Address : cluster.SelfAddress);
        Member[] hosts =
        [
            .. cluster.State.Members.Where(host => host.Status == MemberStatus.Up && byAddress.Contains(host.Address)
                && (program.Length == 0 || host.Programs().Contains(program))),
        ];
        return (
            Array.ConvertAll(hosts, host => byAddress[host.Address].First()),
            Array.ConvertAll(hosts, MemberRoles.Threads));
    }

    private sealed class EntityExtractor(Func<object, string?> entityOf, Func<string, string> shardOf)
        : IMessageExtractor
    {
        public string? EntityId(object message) => entityOf(message);

        public object EntityMessage(object message) => message;

        public string? ShardId(object message) => entityOf(message) is { } id ? ShardId(id) : null;

        public string ShardId(string entityId, object? messageHint = null) => shardOf(entityId);
    }
}
