using Atoll.Cluster.Protocol;
using Atoll.Cluster.StateMachines;
using Atoll.Evolution.Plans;

namespace Atoll.Cluster.Islands;

/// <summary>How far an island has got in the attempt that it was started on; attempt 0 is none.</summary>
internal abstract record IslandState(long Attempt)
{
    /// <summary>Why it can go no further in this attempt; repeated whenever the run stalls.</summary>
    public IFromIsland? Failure { get; init; }

    public sealed record NotStarted() : IslandState(0);

    /// <summary>It awaits first its stage, and then its record if that is in a checkpoint.</summary>
    public sealed record Loading(StartIsland Start, Request Awaited, StageSearch? Search = null)
        : IslandState(Start.Orders.Attempt);

    /// <summary>Loading failed, and would fail again.</summary>
    public sealed record Unloadable(long Attempt) : IslandState(Attempt);

    public sealed record Loaded(LoadedIsland Island) : IslandState(Island.Attempt);
}
