using Akka.Actor;
using Atoll.Cluster.Protocol;
using Atoll.Evolution.Plans;
using Google.Protobuf;

namespace Atoll.Cluster.Searching;

/// <summary>
/// What a run's actors in one process share, so that its job is read and each stage is built only once.
/// </summary>
internal sealed class CachedRun(Func<Task<SearchPlan>> load)
{
    private readonly Lock gate = new();
    private Task<SearchPlan>? plan;
    private ByteString? stage;
    private Task<StageSearch>? search;

    public SearchPool.RunQueue Queue { get; } = new();

    /// <summary>The name of its outside program; null until its job has been read.</summary>
    public string? Program => plan is { IsCompletedSuccessfully: true } read ? read.Result.Size.Program : null;

    internal int Users { get; set; }

    /// <summary>Stands for the run's islands in this process; null until one of them needs it.</summary>
    internal IActorRef? Group { get; private set; }

    public IActorRef GroupOr(Func<IActorRef> create)
    {
        lock (gate)
            return Group ??= create();
    }

    public Task<SearchPlan> PlanAsync()
    {
        lock (gate)
            return plan = plan is { IsFaulted: false, IsCanceled: false } ? plan : load();
    }

    /// <param name="start">A <see cref="StageStart"/>.</param>
    public Task<StageSearch> SearchAsync(ByteString start)
    {
        lock (gate)
        {
            if (start != stage || search is not { IsFaulted: false, IsCanceled: false })
                (stage, search) = (start, Task.Run(() => OpenAsync(start)));
            return search;
        }
    }

    /// <summary>Spares the islands in this process from building a stage that the coordinator has built.</summary>
    public void Share(ByteString start, StageSearch built)
    {
        lock (gate)
            (stage, search) = (start, Task.FromResult(built));
    }

    private async Task<StageSearch> OpenAsync(ByteString start) =>
        (await PlanAsync()).Open(start.Unpack(StageStart.Read))
        ?? throw new InvalidDataException("The job has no such stage.");
}
