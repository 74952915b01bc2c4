using System.Collections.Concurrent;
using Akka.Actor;
using Atoll.Cluster.Hosting;
using Atoll.Cluster.Searching;
using Atoll.Evolution.Plans;
using Atoll.Evolution.Runs;

namespace Atoll.Cluster.Actors;

/// <summary>All that differs between a local run and a cluster's node, as the actors see it.</summary>
internal sealed class Venue(IRunOffice office, SearchPool pool, SearchObserver observer, Pace pace)
{
    public IRunOffice Office { get; } = office;

    public SearchPool Pool { get; } = pool;

    public SearchObserver Observer { get; } = observer;

    public Pace Pace { get; } = pace;

    public OpenRuns Runs { get; } = new(office.PlanAsync);

    /// <summary>Delivers an <see cref="Protocol.IToIsland"/>, creating the island if need be.</summary>
    public IActorRef Islands { get; set; } = ActorRefs.Nobody;

    /// <summary>Those in this process that have a run, with its serial number.</summary>
    public ConcurrentDictionary<IActorRef, long> Coordinators { get; } = [];

    /// <summary>The node is leaving, so no coordinator may take up a run here.</summary>
    public bool Closing { get; set; }
}

/// <param name="Tick">How often a coordinator repeats its orders, and so how soon it mends a lost message.</param>
/// <param name="ReportEvery">How much search an island gathers into one message to its coordinator.</param>
internal sealed record Pace(TimeSpan Tick, TimeSpan ReportEvery, TimeSpan CheckpointEvery)
{
    /// <summary>How long a run that must stop waits for the next sign of life from its last checkpoint.</summary>
    public TimeSpan Patience { get; init; } = TimeSpan.FromSeconds(15);
}

/// <summary>A coordinator's right to a run.</summary>
/// <param name="Term">Higher than that of any coordinator which may still be alive.</param>
/// <param name="Resumes">There may be a checkpoint.</param>
internal sealed record Claim(long Run, string RunId, long Term, bool Resumes);

/// <param name="Failure">Why, if the stop reason is <see cref="StopReason.Failed"/>.</param>
/// <param name="Outcome">Null if the run failed before its search began.</param>
internal sealed record Ending(RunOutcome? Outcome, double Seconds, Exception? Failure = null);

/// <summary>Where runs come from, and where their ends are recorded.</summary>
internal interface IRunOffice
{
    /// <summary>
    /// Nobody is there to mend storage. An outage is then waited out, and a run whose checkpoint is damaged begins
    /// again; otherwise either ends the run.
    /// </summary>
    bool Unattended { get; }

    Task<SearchPlan> PlanAsync(long run);

    /// <summary>Null if the run has ended or is gone.</summary>
    Task<Claim?> ClaimAsync(long run);

    /// <summary>Called before each use of the snapshot store, on a thread that may block.</summary>
    void PrepareStorage();

    /// <summary>Called some ten times a second.</summary>
    void Show(RunProgress progress);

    /// <summary>Called with each checkpoint. False if the claim has lapsed.</summary>
    Task<bool> RenewAsync(Claim claim, RunProgress progress);

    Task CloseAsync(Claim claim, Ending ending);
}
