using System.Runtime.ExceptionServices;
using Atoll.Cluster.Protocol;
using Atoll.Cluster.StateMachines;

namespace Atoll.Cluster.Groups;

/// <summary>
/// The protocol of a group, which stands for one run's islands on one node. It passes orders on, adds reports up and
/// stores islands in batches, so that the coordinator and the database deal with nodes and not with islands. It mends
/// nothing: when a run stalls, the coordinator and its islands speak directly.
/// </summary>
/// <param name="name">No other group of the run has it, before or after.</param>
internal sealed class GroupStateMachine(string name, ProtocolTimings timings) : StateMachine
{
    private readonly Dictionary<int, Peer> members = [];
    private ReceivedOrders latest = new(new(), default);
    private ReportCombiner? reports;
    private CheckpointBatcher? batcher;
    private int batches;

    protected override void Apply(object input, Transition step)
    {
        switch (input)
        {
            case GroupOrders { Orders: var orders } when orders.Attempt >= latest.Orders.Attempt:
                var received = new ReceivedOrders(orders, step.Sender);
                foreach (var member in members.Values)
                    step.Emit(new SendToPeer(member, received));
                Note(received);
                break;
            case MemberNews news:
                Note(news.Latest);
                if (news.Latest.Orders.Attempt == latest.Orders.Attempt)
                    OnNews(news, step);
                break;
            case EffectResult { Effect: StoreCheckpoint store } result when store.Checkpoint == batcher?.Checkpoint:
                TellCoordinator(batcher.End(store.Name, (result as EffectFailed)?.Cause.Message), step);
                break;
            case TimerFired when batcher is not null:
                // It waits no longer for an island in a long epoch, and repeats what may have been lost.
                batcher.StoreOpenBatch(step);
                batcher.Outcomes.ForEach(saved => TellCoordinator(saved, step));
                step.Emit(new SetTimer(timings.Tick));
                break;
            case EffectFailed { Effect: not Request } failed:
                ExceptionDispatchInfo.Throw(failed.Cause);
                break;
        }
    }

    private void Note(ReceivedOrders received)
    {
        if (received.Orders.Number <= latest.Orders.Number)
            return;
        if (received.Orders.Attempt != latest.Orders.Attempt)
        {
            members.Clear();
            reports = null;
        }

        latest = received;
        batcher = batcher?.Checkpoint == received.Orders.Checkpoint ? batcher : null;
    }

    private void OnNews(MemberNews news, Transition step)
    {
        switch (news)
        {
            case MemberJoined joined:
                members[news.Island] = step.Sender;
                (reports ??= new(latest.Orders.Attempt, joined.Settings)).Join(news.Island, joined.Epoch);
                return;
            case MemberSaved saved when saved.Latest.Orders.Checkpoint == latest.Orders.Checkpoint:
                Store(saved, step);
                return;
            case MemberReported reported:
                reports?.Add(reported);
                break;
            case MemberLeft when members.TryGetValue(news.Island, out var member) && member == step.Sender:
                members.Remove(news.Island);
                reports?.Leave(news.Island);
                break;
        }

        reports?.TakeWhole().ForEach(whole => TellCoordinator(whole, step));
    }

    private void Store(MemberSaved saved, Transition step)
    {
        if (batcher is null)
            step.Emit(new SetTimer(timings.Tick));
        batcher ??= new(latest.Orders.Attempt, latest.Orders.Checkpoint, () => $"{name}-{++batches}");
        if (saved.Record is { } record)
            batcher.Add(saved.Island, record, members.Keys, step);
        else
            TellCoordinator(batcher.End(null, $"Island {saved.Island} moved meanwhile."), step);
    }

    private void TellCoordinator(IAttemptNews news, Transition step) =>
        step.Emit(new SendToPeer(latest.Coordinator, news));
}
