using Atoll.Cluster.Protocol;
using Atoll.Evolution.Plans;
using Google.Protobuf;

namespace Atoll.Cluster.Searching;

/// <summary>The runs that have an actor in this process. A run is forgotten with its last actor.</summary>
internal sealed class OpenRuns(Func<long, Task<SearchPlan>> load)
{
    private readonly Dictionary<long, OpenRun> runs = [];

    public int Count
    {
        get
        {
            lock (runs)
                return runs.Count;
        }
    }

    public OpenRun Enter(long serial)
    {
        lock (runs)
        {
            if (!runs.TryGetValue(serial, out var run))
                runs[serial] = run = new(() => load(serial));
            run.Users++;
            return run;
        }
    }

    public void Leave(long serial)
    {
        lock (runs)
        {
            if (--runs[serial].Users == 0)
                runs.Remove(serial);
        }
    }
}

/// <summary>
/// What a run's actors in one process share, so that its job is read and each stage is built only once.
/// </summary>
internal sealed class OpenRun(Func<Task<SearchPlan>> load)
{
    private readonly Lock gate = new();
    private Task<SearchPlan>? plan;
    private ByteString? stage;
    private Task<Search>? search;

    public SearchPool.Account Account { get; } = new();

    internal int Users { get; set; }

    public Task<SearchPlan> PlanAsync()
    {
        lock (gate)
            return plan = plan is { IsFaulted: false, IsCanceled: false } ? plan : load();
    }

    /// <param name="start">A <see cref="StageStart"/>.</param>
    public Task<Search> SearchAsync(ByteString start)
    {
        lock (gate)
        {
            if (start != stage || search is not { IsFaulted: false, IsCanceled: false })
                (stage, search) = (start, Task.Run(() => OpenAsync(start)));
            return search;
        }
    }

    /// <summary>Spares the islands in this process from building a stage that the coordinator has built.</summary>
    public void Share(ByteString start, Search built)
    {
        lock (gate)
            (stage, search) = (start, Task.FromResult(built));
    }

    private async Task<Search> OpenAsync(ByteString start) => (await PlanAsync()).Open(start.Unpack(StageStart.Read))
        ?? throw new InvalidDataException("The job has no such stage.");
}
