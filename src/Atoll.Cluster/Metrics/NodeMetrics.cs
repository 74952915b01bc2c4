using System.Diagnostics.Metrics;
using System.Globalization;
using Atoll.Cluster.Diagnostics;
using Atoll.Cluster.Runs;
using Atoll.Evolution.Algorithms;
using Atoll.Evolution.Islands;
using Atoll.Evolution.Runs;

namespace Atoll.Cluster.Metrics;

/// <summary>
/// Turns what the actors do into metrics. No series belongs to an island, and those of a run are read off
/// <see cref="WatchedRuns"/> at each scrape, so they leave this node when the run does.
/// </summary>
internal sealed class NodeMetrics : SearchObserver, IDisposable
{
    private const string Within = "within_node", Between = "between_nodes";

    private static readonly string[] MemberStates =
        ["joining", "weaklyup", "up", "leaving", "exiting", "down", "unreachable"];

    private readonly LabelledCounter evaluations, epochs, restarts, searching, waiting;
    private readonly LabelledCounter sent, accepted, messages, bytes, ended;
    private readonly Histogram<double> checkpoints, requests;
    private long islands, busyThreads, waitingEpochs, checkpointFailures, rollbacks;
    private volatile int queuedRuns = -1;

    public NodeMetrics(int threads, TimeProvider? clock = null)
    {
        WatchedRuns = new(clock ?? TimeProvider.System);
        RunGauges.Register(Meter, WatchedRuns);
        RuntimeGauges.Register(Meter);

        const double tick = 1.0 / TimeSpan.TicksPerSecond;
        evaluations = ByAlgorithm(
            "atoll_evaluations_total", "Evaluations made here, whether or not a run counted them.");
        epochs = ByAlgorithm("atoll_epochs_total", "Epochs that islands ran here.");
        restarts = ByAlgorithm("atoll_restarts_total", "Islands that started afresh here.");
        searching = ByAlgorithm("atoll_search_seconds_total", "Time that search threads spent on epochs.", tick);
        waiting = ByAlgorithm(
            "atoll_migrant_wait_seconds_total", "Time that islands stood idle for want of migrants.", tick);
        string[] routes = [Within, Between], channels = ["migrants", "reports", "control", "database"];
        sent = new(Meter, "atoll_migrants_sent_total", "Migrants sent to islands here.", "route", routes);
        accepted = new(
            Meter, "atoll_migrants_accepted_total", "Migrants that islands here gave a place.", "route", routes);
        messages = new(
            Meter, "atoll_sent_messages_total", "Messages to other nodes and the database.", "channel", channels);
        bytes = new(Meter, "atoll_sent_bytes_total", "The size of those messages.", "channel", channels);
        ended = new(
            Meter, "atoll_runs_ended_total", "Runs that ended here.", "status", ["finished", "cancelled", "failed"]);

        Meter.CreateObservableGauge("atoll_islands", () => islands, null, "Islands on this node.");
        Meter.CreateObservableGauge("atoll_search_threads", () => threads, null, "Search threads on this node.");
        Meter.CreateObservableGauge(
            "atoll_busy_threads", () => busyThreads, null, "Search threads that are running an epoch.");
        Meter.CreateObservableGauge(
            "atoll_waiting_epochs", () => waitingEpochs, null, "Epochs that await a search thread.");
        Meter.CreateObservableGauge<int>(
            "atoll_queued_runs", () => queuedRuns is >= 0 and var count ? [new(count)] : [], null,
            "Runs that have not started.");
        Meter.CreateObservableCounter(
            "atoll_checkpoint_failures_total", () => checkpointFailures, null, "Checkpoints not stored.");
        Meter.CreateObservableCounter(
            "atoll_rollbacks_total", () => rollbacks, null, "Returns of a run to its last checkpoint.");
        checkpoints = Durations(
            "atoll_checkpoint_duration_seconds", "Time to store a checkpoint.", [0.01, 0.03, 0.1, 0.3, 1, 3, 10, 30]);
        requests = Durations(
            "atoll_http_request_duration_seconds", "Time to answer a request.", [0.005, 0.025, 0.1, 0.5, 2.5, 10]);
    }

    /// <summary>Its name is its own, so that two nodes in one process do not hear each other.</summary>
    public Meter Meter { get; } = new($"Atoll.{Guid.NewGuid():N}");

    public WatchedRuns WatchedRuns { get; }

    /// <summary>Adds the series that only a cluster's node has.</summary>
    public void Watch(Func<IReadOnlyList<MemberStatus>> members, Func<bool> ready)
    {
        Meter.CreateObservableGauge("atoll_ready", () => ready() ? 1 : 0, null, "1 while this node takes requests.");
        Meter.CreateObservableGauge("atoll_members", CountMembers, null, "The cluster's nodes, as this one sees them.");

        IEnumerable<Measurement<int>> CountMembers()
        {
            var states = members().Select(member => member.State).ToList();
            return MemberStates.Union(states).Select(
                state => new Measurement<int>(states.Count(state.Equals), MetricLabel.Of("state", state)));
        }
    }

    public void RequestEnded(string route, int status, TimeSpan took) =>
        requests.Record(
            took.TotalSeconds,
            MetricLabel.Of("route", route),
            MetricLabel.Of("code", status.ToString(CultureInfo.InvariantCulture)));

    public override void IslandsChanged(int change) => Interlocked.Add(ref islands, change);

    public override void BusyThreadsChanged(int change) => Interlocked.Add(ref busyThreads, change);

    public override void WaitingEpochsChanged(int change) => Interlocked.Add(ref waitingEpochs, change);

    public override void EpochRun(string algorithm, IslandReport report, TimeSpan searched, TimeSpan waited)
    {
        evaluations.Add(algorithm, report.Evaluations);
        epochs.Add(algorithm, 1);
        restarts.Add(algorithm, report.Restarts);
        searching.Add(algorithm, searched.Ticks);
        waiting.Add(algorithm, waited.Ticks);
    }

    public override void MigrantsArrived(int sent, int accepted, bool fromOtherNode)
    {
        this.sent.Add(fromOtherNode ? Between : Within, sent);
        this.accepted.Add(fromOtherNode ? Between : Within, accepted);
    }

    public override void RunAdvanced(string runId, RunOutcome outcome)
    {
        if (!WatchedRuns.Advance(runId, outcome))
            return;
        ended.Add(
            outcome.Stop switch
            {
                StopReason.Failed => "failed",
                StopReason.Cancelled or StopReason.Interrupted => "cancelled",
                _ => "finished",
            },
            1);
    }

    public override void CoordinatorStopped(string runId) => WatchedRuns.Release(runId);

    public override void CheckpointEnded(string runId, TimeSpan took, bool stored)
    {
        if (!stored)
        {
            Interlocked.Increment(ref checkpointFailures);
            return;
        }

        checkpoints.Record(took.TotalSeconds);
        WatchedRuns.Checkpointed(runId);
    }

    public override void RolledBack(string runId) => Interlocked.Increment(ref rollbacks);

    public override void QueueChanged(int? queuedRuns) => this.queuedRuns = queuedRuns ?? -1;

    public override void Transmitted(string channel, int bytes)
    {
        messages.Add(channel, 1);
        this.bytes.Add(channel, bytes);
    }

    public void Dispose() => Meter.Dispose();

    private LabelledCounter ByAlgorithm(string name, string help, double scale = 1) =>
        new(Meter, name, help, "algorithm", AlgorithmCatalog.All.Select(kind => kind.Name), scale);

    private Histogram<double> Durations(string name, string help, double[] buckets) =>
        Meter.CreateHistogram<double>(name, null, help, null, new() { HistogramBucketBoundaries = buckets });
}
