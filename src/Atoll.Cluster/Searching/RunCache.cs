using Akka.Actor;
using Atoll.Evolution.Plans;

namespace Atoll.Cluster.Searching;

/// <summary>The runs that have an actor in this process. A run is forgotten with its last actor.</summary>
internal sealed class RunCache(Func<long, Task<SearchPlan>> load)
{
    private readonly Dictionary<long, CachedRun> runs = [];

    public int Count
    {
        get
        {
            lock (runs)
                return runs.Count;
        }
    }

    public bool Uses(string program)
    {
        lock (runs)
            return runs.Values.Any(run => run.Program == program);
    }

    public CachedRun Enter(long serial)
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
            if (--runs[serial].Users == 0 && runs.Remove(serial, out var run))
                run.Group?.Tell(PoisonPill.Instance);
        }
    }
}
