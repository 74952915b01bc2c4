using Atoll.Cluster.Protocol;
using Atoll.Cluster.StateMachines;
using Atoll.Evolution.Plans;
using Atoll.Evolution.Runs;
using Google.Protobuf;

namespace Atoll.Cluster.Coordination;

/// <summary>One try at one stage, as its coordinator sees it: the islands' orders, reports and checkpoints.</summary>
/// <param name="checkpoint">What the islands start from; 0 for their seeds.</param>
internal sealed class StageAttempt(LeasedRun run, RunAggregator aggregator, long checkpoint, TimeSpan began)
{
    private static readonly TimeSpan ProgressInterval = TimeSpan.FromMilliseconds(100);

    private readonly ByteString stage = Payload.Pack(aggregator.Search.Start, StageStart.Write);
    private readonly ReportBuffer reports = new(aggregator);

    /// <summary>The state of each island that is between two nodes.</summary>
    private readonly Dictionary<int, IslandMoving> inTransit = [];
    private FlowControl flow = new(1, aggregator.Epoch, began);
    private TimeSpan progressShown;

    /// <summary>The count at the last tick; null before the first.</summary>
    private int? countedAtTick;

    public LeasedRun Run { get; } = run;

    public long Number { get; } = run.NextNumber();

    public RunAggregator Aggregator { get; } = aggregator;

    public long Checkpoint { get; } = checkpoint;

    /// <summary>The checkpoint that is being taken, if any.</summary>
    public CheckpointRound? Round { get; private set; }

    /// <summary>It counts no more epochs, and is taking its last checkpoint.</summary>
    public bool IsPausing { get; private set; }

    public bool StageIsOver => reports.StageIsOver;

    private int Islands => Run.Plan.Settings.Islands;

    public RunProgress ProgressAt(TimeSpan now) =>
        RunProgress.Of(Aggregator.Outcome, Run.Plan.Settings.Stop, Run.Clock.SecondsAt(now));

    public void StartIslands(Transition step)
    {
        step.Emit(new ShareStage(stage, Aggregator.Search));
        var orders = NewOrders();
        for (var island = 0; island < Islands; island++)
            Start(island, orders, step);
    }

    public void StartIsland(int island, Transition step) => Start(island, NewOrders(), step);

    public void StopIslands(Transition step)
    {
        for (var island = 0; island < Islands; island++)
            step.Emit(new SendToIsland(new StopIsland { To = AddressOf(island), Attempt = Number }));
    }

    /// <summary>An island's state is kept until a later report shows that its new node has it.</summary>
    public void Move(IslandMoving moving, Transition step)
    {
        inTransit[moving.Island] = moving;
        StartIsland(moving.Island, step);
    }

    public void Take(EpochReports taken)
    {
        reports.Take(taken);
        if (inTransit.TryGetValue(taken.Island, out var moving) && taken.FirstEpoch + taken.Epochs.Count > moving.Epoch)
            inTransit.Remove(taken.Island);
    }

    public void Take(EpochFailed failure) => reports.Take(failure);

    /// <summary>Counts every epoch that is whole, up to the end of the stage.</summary>
    /// <returns>Why the run is over, or null if it is not.</returns>
    public StopReason? Fold(Transition step)
    {
        while (!IsPausing && reports.TryFold())
        {
            var timeIsUp = Run.Clock.SecondsAt(step.Now) >= Run.Plan.Settings.Stop.Seconds;
            if (Aggregator.Stop is not null || timeIsUp)
                return Aggregator.Stop ?? StopReason.Time;
            if (StageIsOver)
                return null;
            if (Aggregator.Epoch == 1 || step.Now - progressShown >= ProgressInterval)
                ShowProgress(step);
            if (Round is null && Run.IsCheckpointDue(step.Now))
                BeginCheckpoint(step);
        }

        if (flow.AreOrdersDue(Aggregator.Epoch))
        {
            flow = flow.Refitted(Aggregator.Epoch, step.Now, Run.Timings.ReportInterval);
            SendOrders(stalled: false, step);
        }

        return null;
    }

    /// <summary>Repeats the orders, and says so if nothing has been counted since the last tick.</summary>
    public void Tick(Transition step)
    {
        SendOrders(stalled: countedAtTick == Aggregator.Epoch, step);
        countedAtTick = Aggregator.Epoch;
    }

    public void Pause(Transition step)
    {
        IsPausing = true;
        Run.Clock = Run.Clock.Stopped(step.Now);
        BeginCheckpoint(step);
    }

    /// <summary>Ends the run at the epoch that was counted last.</summary>
    public void Halt(StopReason reason, Transition step)
    {
        Run.Clock = Run.Clock.Stopped(step.Now);
        Aggregator.Halt(reason);
        ShowProgress(step);
    }

    public void EndCheckpoint(string? error, Transition step)
    {
        Run.EndCheckpoint(Round!, error, step);
        Round = null;
    }

    public void ShowProgress(Transition step)
    {
        var (runId, progress) = (Run.Lease.RunId, ProgressAt(step.Now));
        var outcome = Aggregator.Outcome with { Share = progress.Share };
        progressShown = step.Now;
        step.Emit(new NotifyObserver(observer => observer.RunAdvanced(runId, outcome)));
        if (outcome.Epochs > 0)
            step.Emit(new ShowProgress(progress));
    }

    private void BeginCheckpoint(Transition step)
    {
        Round = new(Run.Record(Aggregator, Run.NextNumber(), step.Now), Aggregator.Epoch, step.Now);
        SendOrders(stalled: false, step);
        step.Emit(new RenewLease(Run.Lease, ProgressAt(step.Now)));
    }

    private void Start(int island, Orders orders, Transition step) => step.Emit(new SendToIsland(new StartIsland
    {
        To = AddressOf(island),
        Orders = orders,
        Stage = stage,
        HandedOver = inTransit.GetValueOrDefault(island)?.Record,
        Checkpoint = Checkpoint,
    }));

    private void SendOrders(bool stalled, Transition step)
    {
        var orders = NewOrders();
        for (var island = 0; island < Islands; island++)
            step.Emit(
                new SendToIsland(new UpdateOrders { To = AddressOf(island), Orders = orders, Stalled = stalled }));
    }

    private Orders NewOrders() => new()
    {
        Attempt = Number,
        Number = Run.NextNumber(),
        Folded = Aggregator.Epoch,
        Horizon = IsPausing ? 0 : Aggregator.Epoch + flow.EpochsAhead,
        Stride = flow.Stride,
        Checkpoint = Round?.Number ?? 0,
        CheckpointFolded = Round?.Folded ?? 0,
        Committed = Run.Committed,
    };

    private IslandAddress AddressOf(int island) => new() { Run = Run.Lease.Run, Index = island, Count = Islands };
}
