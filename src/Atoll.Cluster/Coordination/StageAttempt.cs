using Atoll.Cluster.Protocol;
using Atoll.Cluster.StateMachines;
using Atoll.Evolution.Plans;
using Atoll.Evolution.Runs;
using Google.Protobuf;

namespace Atoll.Cluster.Coordination;

/// <summary>One try at one stage, as its coordinator sees it: the islands' orders, reports and checkpoints.</summary>
/// <param name="from">The checkpoint that the islands start from; null for their seeds.</param>
internal sealed class StageAttempt(LeasedRun run, RunAggregator aggregator, CoordinatorRecord? from, TimeSpan began)
{
    private static readonly TimeSpan ProgressInterval = TimeSpan.FromMilliseconds(100);

    /// <summary>Well within the minute after which sharding stops an entity that it has had no message for.</summary>
    private static readonly TimeSpan DirectOrdersInterval = TimeSpan.FromSeconds(20);

    private readonly ByteString stage = Payload.Pack(aggregator.Search.Start, StageStart.Write);
    private readonly ReportBuffer reports = new(aggregator);
    private readonly OrderRoutes routes = new(run.Lease.Run, run.Plan.Settings.Islands, run.Plan.Size.Program);
    private readonly string?[] batchOf = BatchesIn(from, run.Plan.Settings.Islands);

    /// <summary>The state of each island that is between two nodes.</summary>
    private readonly Dictionary<int, IslandMoving> inTransit = [];
    private FlowControl flow = new(1, aggregator.Epoch, began);
    private StallWatch stall = new(began);
    private TimeSpan progressShown, orderedDirectly = began;

    public LeasedRun Run { get; } = run;

    public long Number { get; } = run.NextNumber();

    public RunAggregator Aggregator { get; } = aggregator;

    public long Checkpoint { get; } = from?.Checkpoint ?? 0;

    /// <summary>The checkpoint that is being taken, if any.</summary>
    public CheckpointRound? Round { get; private set; }

    /// <summary>It counts no more epochs, and is taking its last checkpoint.</summary>
    public bool IsPausing { get; private set; }

    public bool StageIsOver => reports.StageIsOver;

    private int Islands => Run.Plan.Settings.Islands;

    public RunProgress ProgressAt(TimeSpan now) =>
        RunProgress.Of(Aggregator.Outcome, Run.Plan.Stop, Run.Clock.SecondsAt(now));

    /// <summary>Null without a time limit, in a pause, or before the first epoch, which every result needs.</summary>
    public double? SecondsLeftAt(TimeSpan now) => IsPausing || Aggregator.Search.Start.Epochs + Aggregator.Epoch == 0
        ? null
        : Run.Plan.Stop.Seconds - Run.Clock.SecondsAt(now);

    /// <summary>It is empty before the run's first epoch.</summary>
    public ProgressAnswer Answer(AskProgress question, TimeSpan now)
    {
        if (Aggregator.Outcome is not { Epochs: > 0 } outcome)
            return new();
        var answer = new ProgressAnswer { Progress = ProgressAt(now).ToRecord() };
        if (question.WantsOutcome)
            answer.Outcome = Payload.Wrap(outcome.Save());
        return answer;
    }

    public void StartIslands(Transition step)
    {
        step.Emit(new ShareStage(stage, Aggregator.Search));
        var orders = NewOrders();
        for (var island = 0; island < Islands; island++)
            Start(island, orders, step);
    }

    public void StartIsland(int island, Transition step)
    {
        routes.Place(island, default);
        Start(island, NewOrders(), step);
    }

    public void StopIslands(Transition step)
    {
        for (var island = 0; island < Islands; island++)
            step.Emit(new SendToIsland(new StopIsland { To = routes.AddressOf(island), Attempt = Number }));
    }

    /// <summary>
    /// An island's state is kept until a later epoch is counted, which its new node must have run. If there is no room
    /// to keep it and it is lost on the way, the run rolls back.
    /// </summary>
    public void Move(IslandMoving moving, Transition step)
    {
        inTransit[moving.Island] = moving;
        StartIsland(moving.Island, step);
        if ((long)inTransit.Count * moving.CalculateSize() > SearchFootprint.MovingBytes)
            inTransit.Remove(moving.Island);
    }

    public void Take(GroupReports taken, Peer group)
    {
        reports.Take(taken);
        foreach (var island in taken.Islands)
            routes.Place(island, group);
    }

    public void Take(EpochReports taken) => reports.Take(taken);

    public void Take(EpochFailed failure) => reports.Take(failure);

    /// <summary>Counts every epoch that is whole, up to the end of the stage.</summary>
    /// <returns>Why the run is over, or null if it is not.</returns>
    public StopReason? Fold(Transition step)
    {
        var before = Aggregator.Epoch;
        while (!IsPausing && reports.TryFold())
        {
            if (Aggregator.Stop is not null || SecondsLeftAt(step.Now) <= 0)
                return Aggregator.Stop ?? StopReason.Time;
            if (StageIsOver)
                return null;
            if (Aggregator.Epoch == 1 || step.Now - progressShown >= ProgressInterval)
                ShowProgress(step);
            if (Round is null && Run.IsCheckpointDue(step.Now))
                BeginCheckpoint(step);
        }

        if (Aggregator.Epoch == before)
            return null;
        stall = stall.Counted(step.Now);
        foreach (var (island, moving) in inTransit)
        {
            if (moving.Epoch < Aggregator.Epoch)
                inTransit.Remove(island);
        }

        if (flow.AreOrdersDue(Aggregator.Epoch))
        {
            flow = flow.Refitted(Aggregator.Epoch, step.Now, Run.Timings.ReportInterval);
            routes.Send(NewOrders(), step);
        }

        return null;
    }

    /// <summary>Repeats the orders, and says so if nothing has been counted for a while.</summary>
    public void Tick(Transition step)
    {
        var isStalled = stall.IsStalled(step.Now, Run.Timings.Tick);
        if (isStalled || step.Now - orderedDirectly >= DirectOrdersInterval)
        {
            routes.SendToEach(NewOrders(), isStalled, step);
            orderedDirectly = step.Now;
        }
        else
        {
            routes.Send(NewOrders(), step);
        }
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
        step.Emit(new RenewLease(Run.Lease, ProgressAt(step.Now), Run.EndCheckpoint(Round!, error, step)));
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

    private static string?[] BatchesIn(CoordinatorRecord? record, int islands)
    {
        var names = new string?[islands];
        foreach (var batch in record?.Batches ?? [])
        {
            foreach (var island in batch.Islands)
                names[island] = batch.Name;
        }

        return names;
    }

    private void BeginCheckpoint(Transition step)
    {
        Round = new(Run.Record(Aggregator, Run.NextNumber(), step.Now), Aggregator.Epoch, step.Now);
        routes.Send(NewOrders(), step);
    }

    private void Start(int island, Orders orders, Transition step) => step.Emit(new SendToIsland(new StartIsland
    {
        To = routes.AddressOf(island),
        Orders = orders,
        Stage = stage,
        HandedOver = inTransit.GetValueOrDefault(island)?.Record,
        Checkpoint = Checkpoint,
        Batch = batchOf[island] ?? $"{island}",
    }));

    private Orders NewOrders() => new()
    {
        Attempt = Number,
        Number = Run.NextNumber(),
        Folded = Aggregator.Epoch,
        Horizon = IsPausing ? 0 : Aggregator.Epoch + flow.EpochsAhead,
        Stride = flow.Stride,
        Checkpoint = Round?.Number ?? 0,
        CheckpointFolded = Round?.Folded ?? 0,
    };
}
