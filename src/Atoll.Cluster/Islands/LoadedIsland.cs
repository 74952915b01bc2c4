using Atoll.Cluster.Groups;
using Atoll.Cluster.Protocol;
using Atoll.Cluster.StateMachines;
using Atoll.Evolution.Islands;
using Atoll.Evolution.Outputs;
using Atoll.Evolution.Plans;

namespace Atoll.Cluster.Islands;

/// <summary>An island's population during one attempt: its epochs, and what it exchanges with its neighbours.</summary>
internal sealed class LoadedIsland
{
    private readonly IslandAddress address;
    private readonly SearchSettings settings;
    private readonly Island island;
    private readonly MigrantInbox inbox;
    private readonly IslandOutbox outbox;
    private readonly IReadOnlyList<int> sources, destinations;
    private readonly bool isSlow;

    /// <summary>The state before the pending epoch, kept where that may take longer than anyone will wait.</summary>
    private byte[]? before;

    /// <param name="saved">Null to start from the seed.</param>
    /// <exception cref="InvalidDataException">The record is not of this search.</exception>
    public LoadedIsland(
        IslandAddress address, long attempt, StageSearch search, IslandRecord? saved, MigrantInbox inbox)
    {
        (this.address, Attempt, settings, this.inbox) = (address, attempt, search.Settings, inbox);
        (var index, isSlow) = (address.Index, search.Stage is { Problem: SlowProblem } or { OnlyPolishes: true });
        island = saved is null ? new(search, index) : Island.Load(search, index, saved.Island.Unwrap());
        sources = search.Awaited(index, settings.Lag);
        destinations = settings.Topology.Destinations(index);
        outbox = new(settings.Lag, saved, island.Epoch);
        inbox.Expect(attempt, ArrivingEpoch);
        Reported = Epoch;
    }

    public long Attempt { get; }

    /// <summary>The epoch that is to run next, or is running.</summary>
    public int Epoch => outbox.End;

    public EpochState NextEpoch { get; private set; } = new EpochState.NotRequested();

    /// <summary>The epoch that the host has not answered yet, if any.</summary>
    public RunEpoch? Pending => (NextEpoch as EpochState.Requested)?.Request;

    /// <summary>The reports of the epochs before this one have gone to its group.</summary>
    public int Reported { get; private set; }

    /// <summary>It can serve a coordinator that has counted this many epochs, or more.</summary>
    public int KeptFrom => outbox.KeptFrom;

    /// <summary>The epoch whose emigrants enter at the start of <see cref="Epoch"/>; negative at first.</summary>
    private int ArrivingEpoch => Epoch - settings.Lag;

    private IReadOnlyList<int> Awaited => ArrivingEpoch < 0 ? [] : sources;

    private IEnumerable<int> Missing => Awaited.Where(source => !inbox.Has(Attempt, ArrivingEpoch, source));

    /// <summary>Whether it can be saved now, for a coordinator that has counted so many epochs.</summary>
    public bool CanSaveFor(int counted) => Pending is null || (before is not null && Epoch >= counted);

    public IslandRecord Save() => outbox.ToRecord(before ?? island.Save());

    public void ForgetBefore(int counted) => outbox.ForgetBefore(counted);

    /// <summary>Has the next epoch run, unless it must wait for migrants.</summary>
    public void RequestEpoch(Transition step)
    {
        var since = (NextEpoch as EpochState.AwaitingMigrants)?.Since ?? step.Now;
        if (Missing.Any())
        {
            NextEpoch = new EpochState.AwaitingMigrants(since);
            return;
        }

        ReceivedBatch[] immigrants = [.. Awaited.Select(source => inbox.Get(ArrivingEpoch, source))];
        var request = new RunEpoch(
            island, Epoch, settings.AlgorithmOf(address.Index), immigrants, destinations.Count > 0, step.Now - since);
        (NextEpoch, before) = (new EpochState.Requested(request), isSlow ? before ?? island.Save() : null);
        step.Emit(request);
    }

    public void Withdraw(Transition step)
    {
        if (NextEpoch is not EpochState.Requested { IsWithdrawing: false } requested)
            return;
        NextEpoch = requested with { IsWithdrawing = true };
        step.Emit(new WithdrawEpoch(requested.Request));
    }

    /// <summary>Takes the answer to <see cref="Pending"/>. Only a finished epoch moves the island on.</summary>
    public void Accept(EffectResult result, Transition step)
    {
        NextEpoch = new EpochState.NotRequested();
        if (result is not EpochFinished finished)
            return;
        before = null;
        outbox.Add(finished.PackedReport, finished.PackedEmigrants);
        inbox.Expect(Attempt, ArrivingEpoch);
        SendEmigrants(Epoch - 1, step);
    }

    /// <summary>Sends those that are kept, from that epoch on, to one destination or to all.</summary>
    public void SendEmigrants(int fromEpoch, Transition step, int? onlyTo = null)
    {
        foreach (var (epoch, batch) in outbox.EmigrantsFrom(fromEpoch))
        {
            foreach (var destination in onlyTo is { } one ? [one] : destinations)
            {
                step.Emit(new SendToIsland(new Migrants
                {
                    To = address.Sibling(destination),
                    Attempt = Attempt,
                    Source = address.Index,
                    Epoch = epoch,
                    Batch = batch,
                }));
            }
        }
    }

    public void ReportToGroup(ReceivedOrders latest, Transition step)
    {
        var first = Math.Max(Reported, KeptFrom);
        Reported = Epoch;
        if (first >= Epoch)
            return;
        step.Emit(new SendToGroup(new MemberReported(address.Index, latest, first, [.. outbox.ReportsFrom(first)])));
    }

    /// <summary>Sends those that are kept, from that epoch on, straight to the coordinator.</summary>
    public void RepeatReports(int fromEpoch, Peer coordinator, Transition step)
    {
        var first = Math.Max(fromEpoch, KeptFrom);
        if (first >= Epoch)
            return;
        step.Emit(new SendToPeer(coordinator, new EpochReports
        {
            Attempt = Attempt,
            Island = address.Index,
            FirstEpoch = first,
            Epochs = { outbox.ReportsFrom(first) },
        }));
    }

    public void AskForMissingMigrants(Transition step)
    {
        foreach (var source in Missing)
        {
            step.Emit(new SendToIsland(new ResendMigrants
            {
                To = address.Sibling(source),
                Attempt = Attempt,
                Destination = address.Index,
                FromEpoch = ArrivingEpoch,
            }));
        }
    }
}
