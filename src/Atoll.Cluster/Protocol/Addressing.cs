using Google.Protobuf;

namespace Atoll.Cluster.Protocol;

internal interface IToIsland : IMessage
{
    IslandAddress To { get; }
}

/// <summary>What an island or a group tells its coordinator.</summary>
internal interface IAttemptNews : IMessage
{
    long Attempt { get; }
}

internal interface IFromIsland : IAttemptNews
{
    int Island { get; }
}

internal interface IToCoordinator : IMessage
{
    /// <summary>The run's serial number, which unlike its id is never used again.</summary>
    long Run { get; }
}

internal sealed partial class StartIsland : IToIsland;

internal sealed partial class UpdateOrders : IToIsland;

internal sealed partial class StopIsland : IToIsland;

internal sealed partial class Migrants : IToIsland;

internal sealed partial class ResendMigrants : IToIsland;

internal sealed partial class EpochReports : IFromIsland;

internal sealed partial class IslandNotStarted : IFromIsland;

internal sealed partial class IslandCannotResume : IFromIsland;

internal sealed partial class EpochFailed : IFromIsland;

internal sealed partial class GroupReports : IAttemptNews;

internal sealed partial class BatchSaved : IAttemptNews;

internal sealed partial class IslandMoving : IFromIsland;

internal sealed partial class WakeRun : IToCoordinator;

internal sealed partial class DropRun : IToCoordinator;

internal sealed partial class AskProgress : IToCoordinator;

internal sealed partial class IslandAddress
{
    public IslandAddress Sibling(int index) => new(this) { Index = index };
}
