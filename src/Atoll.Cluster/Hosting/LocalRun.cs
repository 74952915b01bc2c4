using Akka.Actor;
using Atoll.Cluster.Actors;
using Atoll.Cluster.Coordination;
using Atoll.Cluster.Diagnostics;
using Atoll.Cluster.Protocol;
using Atoll.Cluster.Runs;
using Atoll.Cluster.Searching;
using Atoll.Cluster.StateMachines;
using Atoll.Evolution.Plans;
using Atoll.Evolution.Runs;
using Atoll.Evolution.Settings;

namespace Atoll.Cluster.Hosting;

/// <summary>Runs one search in this process, on the actors that a cluster uses. It opens no port.</summary>
internal static class LocalRun
{
    /// <summary>The SQLite file in the run's folder. It appears with the first checkpoint.</summary>
    public const string CheckpointFile = "checkpoint.db";

    private static readonly ProtocolTimings DefaultTimings = new(
        TimeSpan.FromSeconds(1), TimeSpan.FromMilliseconds(2), TimeSpan.FromSeconds(4));

    /// <summary>
    /// Carries on from the folder's checkpoint if it has one. An interrupt stores a checkpoint, and then gives the best
    /// so far. A checkpoint that cannot be written is told to the observer, and the search goes on.
    /// </summary>
    /// <param name="progress">Called some ten times a second, never twice at once; it must be quick.</param>
    /// <returns>The seconds are those of the search alone, with those up to the checkpoint that it resumed.</returns>
    /// <exception cref="InputException">The checkpoint cannot be read.</exception>
    public static async Task<(RunOutcome Outcome, double Seconds)> RunAsync(
        SearchPlan plan, string folder, int threads, Action<RunProgress> progress, SearchObserver observer,
        CancellationToken interrupt, TimeSpan? checkpointInterval = null)
    {
        using var pool = new SearchPool(Math.Min(threads, plan.Settings.Islands), observer);
        var runStore = new LocalRunStore(plan, folder, observer, progress, pool.Dispose);
        var timings = checkpointInterval is { } interval
            ? DefaultTimings with { CheckpointInterval = interval }
            : DefaultTimings;
        var system = await LocalActorSystem.TakeAsync();
        var services = new ActorServices(system, runStore, pool, observer, timings)
        {
            Checkpoints = new(system, runStore, runStore.Checkpoints),
        };
        services.Islands = system.ActorOf(Props.Create<LocalIslandRegion>(services), "islands");
        var coordinator = system.ActorOf(Props.Create<CoordinatorActor>(services, LocalRunStore.Run), "coordinator");
        coordinator.Tell(new WakeRun { Run = LocalRunStore.Run });
        using (interrupt.Register(() => coordinator.Tell(new InterruptRun())))
            await Task.WhenAny(runStore.Ended, coordinator.WatchAsync(CancellationToken.None));

        // Shutting down takes longer than many a search, and nothing depends on it.
        _ = Task.Run(system.Terminate, CancellationToken.None);
        var ending = runStore.Ended.IsCompleted
            ? await runStore.Ended
            : throw new SearchFailedException("The run's coordinator failed.");
        return ending.Failure switch
        {
            null => (ending.Outcome!, ending.Seconds),
            InvalidDataException damage when runStore.Resumes => throw new InputException(
                $"{runStore.Checkpoints.Path} cannot be read. {damage.Message} "
                + "Delete it to run the job again from its first epoch."),
            var failure => throw new SearchFailedException(failure.Message),
        };
    }
}
